namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>Reads windows of one band's numbers as they are stored. For one thread.</summary>
internal sealed class TiffBand(TiffLayout layout) : IDisposable
{
    private readonly TiffBlocks blocks = new(layout);

    /// <summary>Reads a window row by row. The pixels of a block that the file leaves out get the given value.</summary>
    public void Read(int column, int row, int width, int height, Span<double> values, double leftOut)
    {
        for (long top = row - (row % layout.Height); top < row + height; top += layout.Height)
        {
            for (long left = column - (column % layout.Width); left < column + width; left += layout.Width)
            {
                var block = blocks.At((int)left, (int)top);
                var first = (int)Math.Max(left, column);
                var count = (int)Math.Min(left + layout.Width, column + width) - first;
                for (var y = (int)Math.Max(top, row); y < Math.Min(top + layout.Height, row + height); y++)
                {
                    var part = values.Slice(((y - row) * width) + first - column, count);
                    if (block.IsEmpty)
                    {
                        part.Fill(leftOut);
                    }
                    else
                    {
                        var stored = block.Slice((int)(y - top) * layout.RowBytes, layout.RowBytes);
                        layout.Pixels.Read(stored, first - (int)left, part);
                    }
                }
            }
        }
    }

    public void Dispose() => blocks.Dispose();
}
