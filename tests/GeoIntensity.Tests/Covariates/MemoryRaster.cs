using GeoIntensity.Tests.Pipeline;

namespace GeoIntensity.Tests.Covariates;

/// <summary>Pixels made on demand, from their column and row. It remembers the largest window that was read.</summary>
internal sealed class MemoryRaster(int side, double[] geoTransform, Func<int, int, double> valueAt) : IRaster, IRasterReader
{
    public string Name => "raster.tif";

    public CoordinateSystem? Crs => Scene.Meters;

    public int Width => side;

    public int Height => side;

    public IReadOnlyList<double> GeoTransform => geoTransform;

    public (int Width, int Height) BlockSize => (256, 256);

    public bool HasPalette => false;

    public IReadOnlyList<Diagnostic> Diagnostics => [];

    public int LargestWindow { get; private set; }

    public IRasterReader Open() => this;

    public void Read(int column, int row, int width, int height, Span<double> values)
    {
        LargestWindow = Math.Max(LargestWindow, width * height);
        for (int pixel = 0; pixel < width * height; pixel++)
        {
            values[pixel] = valueAt(column + (pixel % width), row + (pixel / width));
        }
    }

    public void Dispose()
    {
    }
}
