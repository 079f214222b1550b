using System.Text.RegularExpressions;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Rasters;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>
/// A raster of population or the like. Each pixel is shared out by area. One with no data holds nobody, which is how
/// such rasters mark water and empty land.
/// </summary>
internal sealed partial class ExposureRaster(StudyArea area, ShapeLayer layer, int threads) : IExposureSource
{
    /// <summary>A place with less of its area on the raster than this has an unknown exposure.</summary>
    public const double LeastCovered = 0.95;

    private const double SquareMetersPerKm2 = 1e6;

    private readonly CoordinateTransform fromPlane = area.Transform(area.Plane, layer.Crs!);

    /// <summary>Whether the pixels hold amounts per square kilometre, as in GPW's and WorldPop's density files.</summary>
    public bool IsDensity { get; } = NamesDensity().IsMatch(Path.GetFileName(layer.Name));

    /// <summary>The undeclared codes for no data, as the first reading found them.</summary>
    public double[]? Codes { get; private set; }

    /// <summary>Each place's amount, and the share of its area that lies on the raster.</summary>
    public (double Amount, double Covered)[] In(int places, Func<int, Geometry> shapeOf, CancellationToken cancellation)
    {
        var pixels = new RasterCells(layer.Raster!, fromPlane, places, shapeOf, threads, cancellation);
        var parts = pixels.Means(areCounts: true, Codes);
        Codes = pixels.Codes;
        var sums = new (double Amount, double Covered)[places];
        foreach (var part in parts)
        {
            double value = part.Value >= 0 ? part.Value : throw ExposureMessages.NegativePixels(layer.Name, part.Value);
            double size = IsDensity ? part.Share * shapeOf(part.Cell).Area / SquareMetersPerKm2 : part.Pixels;
            sums[part.Cell].Amount += value * size;
            sums[part.Cell].Covered += part.Share + part.BlankShare;
        }

        return sums;
    }

    public double[] InPolygons(IReadOnlyList<Geometry> places, CancellationToken cancellation) => Array.ConvertAll(
        In(places.Count, place => places[place], cancellation),
        sum => sum.Covered >= LeastCovered ? sum.Amount : double.NaN);

    [GeneratedRegex("dens|dichte|km2|(^|[^a-z])pd([^a-z]|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NamesDensity();
}
