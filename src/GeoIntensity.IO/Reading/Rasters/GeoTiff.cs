using BitMiracle.LibTiff.Classic;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>One band of a GeoTIFF, at its full resolution.</summary>
internal sealed class GeoTiff : IRaster
{
    /// <summary>Overviews and masks follow the image. No file has more of them than this.</summary>
    private const int MostDirectories = 100;

    /// <summary>Programs round the least float, their usual mark for no data, to as few as six digits.</summary>
    private const double LargestValue = 3.4e38;

    private static readonly double[] UsualNoData = [-9999, -32768, -32767, -99999];

    private readonly Func<Stream> open;
    private readonly int sample;
    private readonly (short Directory, int Sample)? mask;
    private readonly double scale;
    private readonly double offset;
    private readonly double? noData;

    private GeoTiff(ByteSource source, Func<Stream> open, int? band, CoordinateSystem? crs)
    {
        this.open = open;
        Name = source.Name;
        using var image = new TiffImage(Name, open());
        sample = (band ?? 1) - 1;
        if (sample < 0 || sample >= image.Samples)
        {
            throw RasterMessages.NoSuchBand(Name, sample + 1, image.Samples);
        }

        Width = image.Width;
        Height = image.Height;
        HasPalette = image.Whole(TiffTag.PHOTOMETRIC) == (int)Photometric.PALETTE;
        var extras = new GdalExtras(image, source, sample);
        (Crs, GeoTransform) = RasterPlace.Of(image, source, extras, crs);
        scale = extras.Scale;
        offset = extras.Offset;

        var bands = image.Samples - (HasAlpha(image) ? 1 : 0);
        mask = sample < bands && bands < image.Samples ? (0, bands) : MaskOf(image);
        using var values = OpenBand(0, sample);
        BlockSize = (values.Blocks.Width, values.Blocks.Height);
        var guessed = extras.NoData is null && mask is null ? InCorner(values) : null;
        noData = extras.NoData is { } stated ? values.Blocks.Pixels.AsStored(stated) : guessed;
        Diagnostic?[] notes =
        [
            band is null && bands > 1 ? RasterMessages.FirstBand(bands) : null,
            guessed is { } value ? RasterMessages.UndeclaredNoData(value) : null,
        ];
        Diagnostics = [.. notes.OfType<Diagnostic>()];
    }

    public string Name { get; }

    public CoordinateSystem? Crs { get; }

    public int Width { get; }

    public int Height { get; }

    public IReadOnlyList<double> GeoTransform { get; }

    public (int Width, int Height) BlockSize { get; }

    public bool HasPalette { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Reads the tags. The source gives the name and the side files, and each stream all the bytes.</summary>
    public static GeoTiff Open(ByteSource source, Func<Stream> open, int? band, CoordinateSystem? crs) =>
        Faults.GuardLibrary(source.Name, () => new GeoTiff(source, open, band, crs));

    public IRasterReader Open() => new Reader(this);

    private static bool HasAlpha(TiffImage image) =>
        image.Tiff.GetField(TiffTag.EXTRASAMPLES) is [_, var kinds] && kinds.ToShortArray() is [.., 1 or 2];

    /// <summary>The image of the same size that marks missing pixels with zero, if the file has one.</summary>
    private (short, int)? MaskOf(TiffImage image)
    {
        for (short directory = 1; directory < MostDirectories && image.Tiff.ReadDirectory(); directory++)
        {
            if (image.Whole(TiffTag.SUBFILETYPE) == (int)FileType.MASK && image.Width == Width && image.Height == Height)
            {
                return (directory, 0);
            }
        }

        return null;
    }

    private static double? InCorner(TiffBand values)
    {
        Span<double> corner = stackalloc double[1];
        values.Read(0, 0, 1, 1, corner, leftOut: 0);
        return UsualNoData.Contains(corner[0]) ? corner[0] : null;
    }

    private TiffBand OpenBand(short directory, int index) => new(new TiffImage(Name, open(), directory), index);

    private sealed class Reader(GeoTiff raster) : IRasterReader
    {
        private readonly TiffBand band = raster.OpenBand(0, raster.sample);
        private TiffBand? mask;
        private double[] marks = [];

        public void Read(int column, int row, int width, int height, Span<double> values)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(Math.Min(column, row), Math.Min(width, height)));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(width, raster.Width - column);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(height, raster.Height - row);
            values = values[..(width * height)];
            band.Read(column, row, width, height, values, leftOut: raster.noData ?? 0);
            var missing = raster.noData ?? double.NaN;
            var scale = raster.scale;
            var offset = raster.offset;
            foreach (ref var value in values)
            {
                value = value != missing && Math.Abs(value) < LargestValue ? (value * scale) + offset : double.NaN;
            }

            if (raster.mask is var (directory, sample))
            {
                mask ??= raster.OpenBand(directory, sample);
                marks = marks.Length < values.Length ? new double[values.Length] : marks;
                mask.Read(column, row, width, height, marks, leftOut: 0);
                for (var at = 0; at < values.Length; at++)
                {
                    values[at] = marks[at] == 0 ? double.NaN : values[at];
                }
            }
        }

        public void Dispose()
        {
            band.Dispose();
            mask?.Dispose();
        }
    }
}
