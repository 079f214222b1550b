namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>Reads windows of one band's numbers as they are stored. For one thread.</summary>
internal sealed class TiffBand : IDisposable
{
    private readonly TiffImage image;

    public TiffBand(TiffImage image, int sample)
    {
        this.image = image;
        try
        {
            Blocks = Faults.GuardLibrary(image.Name, () => new TiffBlocks(image, sample));
        }
        catch
        {
            image.Dispose();
            throw;
        }
    }

    public TiffBlocks Blocks { get; }

    /// <summary>Reads a window row by row. The pixels of a block that the file leaves out get the given value.</summary>
    public void Read(int column, int row, int width, int height, Span<double> values, double leftOut)
    {
        for (var top = row - (row % Blocks.Height); top < row + height; top += Blocks.Height)
        {
            for (var left = column - (column % Blocks.Width); left < column + width; left += Blocks.Width)
            {
                var block = Blocks.At(left, top);
                var first = Math.Max(left, column);
                var count = Math.Min(left + Blocks.Width, column + width) - first;
                for (var y = Math.Max(top, row); y < Math.Min(top + Blocks.Height, row + height); y++)
                {
                    var part = values.Slice(((y - row) * width) + first - column, count);
                    if (block.IsEmpty)
                    {
                        part.Fill(leftOut);
                    }
                    else
                    {
                        Blocks.Pixels.Read(block.Slice((y - top) * Blocks.RowBytes, Blocks.RowBytes), first - left, part);
                    }
                }
            }
        }
    }

    public void Dispose() => image.Dispose();
}
