using System.Numerics;
using System.Runtime.InteropServices;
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

    /// <summary>As in GDAL, a float within four of a single float's steps of the mark for no data is that mark.</summary>
    private const double NoDataRounding = 4.0 / (1 << 23);

    private const int Palette = 3;
    private const int MaskSubfile = 4;

    private static readonly double[] UsualNoData = [-9999, -32768, -32767, -99999];

    private readonly TiffLayout layout;
    private readonly TiffLayout? mask;
    private readonly double scale;
    private readonly double offset;
    private readonly double? noData;
    private readonly double noDataTolerance;

    private GeoTiff(ByteSource source, Func<ByteSource, TiffImage> open, int? band, CoordinateSystem? crs)
    {
        Name = source.Name;
        var image = open(source);
        var sample = (band ?? 1) - 1;
        if (sample < 0 || sample >= image.Samples)
        {
            throw image.Samples > 0 ? RasterMessages.NoSuchBand(Name, sample + 1, image.Samples) : image.Malformed();
        }

        layout = new TiffLayout(image, sample);
        HasPalette = image.Whole(Tag.Photometric) == Palette;
        var keys = new GeoKeys(image);
        var extras = new GdalExtras(image, keys, source, sample);
        (Crs, GeoTransform) = RasterPlace.Of(image, keys, source, extras, crs);
        scale = extras.Scale;
        offset = extras.Offset;

        // GDAL labels any fourth band of bytes as alpha, and so heeds alpha only where no value stands for no data.
        var hasAlpha = extras.NoData is null && image.Numbers(Tag.ExtraSamples) is [.., 1 or 2];
        var bands = image.Samples - (hasAlpha ? 1 : 0);
        mask = hasAlpha && sample < bands ? new TiffLayout(image, bands) : MaskOf(image, source, open);
        var guessed = extras.NoData is null && mask is null ? InCorner() : null;
        noData = extras.NoData is { } stated ? layout.Pixels.AsStored(stated) : guessed;
        var isFloating = layout.Pixels.Kind == SampleFormat.Floating;
        noDataTolerance = isFloating && noData is { } mark && double.IsFinite(mark) ? NoDataRounding * Math.Abs(mark) : 0;
        Diagnostic?[] notes =
        [
            extras.Finding,
            band is null && bands > 1 ? RasterMessages.FirstBand(bands) : null,
            guessed is { } value ? RasterMessages.UndeclaredNoData(value) : null,
        ];
        Diagnostics = [.. notes.OfType<Diagnostic>()];
    }

    public string Name { get; }

    public CoordinateSystem? Crs { get; }

    public int Width => layout.Image.Width;

    public int Height => layout.Image.Height;

    public IReadOnlyList<double> GeoTransform { get; }

    public (int Width, int Height) BlockSize => (layout.Width, layout.Height);

    public bool HasPalette { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Reads the tags. The function opens the source, or a side file of it.</summary>
    public static GeoTiff Open(ByteSource source, Func<ByteSource, TiffImage> open, int? band, CoordinateSystem? crs) =>
        Faults.Guard(source.Name, () => new GeoTiff(source, open, band, crs));

    public IRasterReader Open() => new Reader(this);

    /// <summary>The image of the same size that marks missing pixels with zero, in the file or beside it.</summary>
    private TiffLayout? MaskOf(TiffImage image, ByteSource source, Func<ByteSource, TiffImage> open)
    {
        bool Fits(TiffImage other) => other.Width == Width && other.Height == Height;
        for (var other = image.Next(); other is { Index: < MostDirectories }; other = other.Next())
        {
            if (other.Whole(Tag.SubfileType) == MaskSubfile && Fits(other))
            {
                return new TiffLayout(other, 0);
            }
        }

        var beside = source.Sibling(source.Extension + ".msk") is { Head: [_, ..] } file ? open(file) : null;
        return beside is not null && Fits(beside) ? new TiffLayout(beside, 0) : null;
    }

    private double? InCorner()
    {
        Span<double> corner = stackalloc double[1];
        using var band = new TiffBand(layout);
        band.Read(0, 0, 1, 1, corner, leftOut: 0);
        return UsualNoData.Contains(corner[0]) ? corner[0] : null;
    }

    /// <summary>Turns stored numbers into values, and no data into NaN.</summary>
    private void Interpret(Span<double> values)
    {
        var missing = noData ?? double.NaN;
        foreach (ref var several in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            var isSound = Vector.LessThan(Vector.Abs(several), Vector.Create(LargestValue))
                & ~Vector.LessThanOrEqual(Vector.Abs(several - Vector.Create(missing)), Vector.Create(noDataTolerance));
            var scaled = (several * scale) + Vector.Create(offset);
            several = Vector.ConditionalSelect(isSound, scaled, Vector.Create(double.NaN));
        }

        foreach (ref var value in values[^(values.Length % Vector<double>.Count)..])
        {
            var isMissing = Math.Abs(value - missing) <= noDataTolerance;
            value = !isMissing && Math.Abs(value) < LargestValue ? (value * scale) + offset : double.NaN;
        }
    }

    private sealed class Reader(GeoTiff raster) : IRasterReader
    {
        private readonly TiffBand band = new(raster.layout);
        private readonly TiffBand? mask = raster.mask is null ? null : new(raster.mask);
        private double[] marks = [];

        public void Read(int column, int row, int width, int height, Span<double> values)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(Math.Min(column, row), Math.Min(width, height)));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(width, raster.Width - column);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(height, raster.Height - row);
            values = values[..(width * height)];
            band.Read(column, row, width, height, values, leftOut: raster.noData ?? 0);
            raster.Interpret(values);
            if (mask is not null)
            {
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
