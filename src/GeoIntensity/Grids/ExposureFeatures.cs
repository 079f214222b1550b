using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Polygons;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoIntensity.Grids;

/// <summary>One feature's parts in some places, and its whole, in square metres or else in points.</summary>
/// <param name="Feature">Its position in the layer.</param>
/// <param name="Value">NaN where it is unknown.</param>
/// <param name="Parts">The places that have some of it.</param>
/// <param name="Whole">0 points for a feature with neither a point nor an area.</param>
/// <param name="IsArea">Whether it is a polygon.</param>
internal sealed record Division(int Feature, double Value, List<(int Place, double Part)> Parts, double Whole, bool IsArea)
{
    /// <summary>Up to this share of a place or of a feature, an overlap is only two drawings of one border.</summary>
    public const double SliverShare = 0.01;

    /// <summary>A small district can hold most of a large place's people, so a share of either counts.</summary>
    public bool IsSliver(double part, double placeArea) => IsArea && part <= SliverShare * Math.Min(placeArea, Whole);
}

/// <summary>The features of an exposure layer: checked, repaired, and without their copies.</summary>
internal sealed class ExposureFeatures : IExposureSource
{
    /// <summary>Features are divided side by side this many at a time, and handed on in their order.</summary>
    private const int Batch = 1024;

    private readonly StudyArea area;
    private readonly ShapeLayer layer;
    private readonly int threads;
    private readonly double[] values;
    private readonly Geometry[] polygons;
    private readonly CoordinateTransform toPlane;

    public ExposureFeatures(StudyArea area, ShapeLayer layer, int threads, CancellationToken cancellation)
    {
        this.area = area;
        this.layer = layer;
        this.threads = threads;
        values = [.. Enumerable.Range(0, layer.Shapes.Count).Select(ValueOf)];
        Codes = MissingCodes.In(values, areCounts: true);
        Array.ForEach(Codes, code => values.AsSpan().Replace(code, double.NaN));
        polygons = ShapeRepair.PolygonsOf(layer, Repairs, cancellation, threads);
        toPlane = area.Transform(layer.Crs!, area.Plane);
        Repeats = ExposureRepeats.Find(layer.Name, polygons, values, threads, cancellation);
    }

    public List<Diagnostic> Repairs { get; } = [];

    /// <summary>The values that were taken to mean no data.</summary>
    public double[] Codes { get; }

    public ExposureRepeats Repeats { get; }

    public IEnumerable<Division> AmongCells(IGrid grid, CancellationToken cancellation)
    {
        var locator = grid.LocatorFor(layer.Crs!);
        return Divide(
            shape => CellShares.Of(grid, shape, cancellation),
            point => locator.Locate(point.X, point.Y) is var cell and >= 0 ? [cell] : [],
            cancellation);
    }

    public double[] InPolygons(IReadOnlyList<Geometry> places, CancellationToken cancellation)
    {
        var tree = new BoxTree([.. places.Select(Box.Of)], cancellation);
        PolygonIndex[] indexes = [.. places.Select(place => new PolygonIndex(place))];
        List<(int, double)> PartsOf(Geometry shape) =>
            [.. tree.List(Box.Of(shape)).Select(place => (place, Clipper.Clip(shape, indexes[place]).Area))];
        IEnumerable<int> HoldersOf(Coordinate point)
        {
            var (x, y) = toPlane.Apply(point.X, point.Y);
            return tree.List(Box.Around(x, y, 0)).Where(place => indexes[place].Covers(x, y));
        }

        var amounts = new double[places.Count];
        foreach (var division in Divide(PartsOf, HoldersOf, cancellation))
        {
            foreach (var (place, part) in division.Parts)
            {
                bool counts = !double.IsNaN(division.Value) || !division.IsSliver(part, places[place].Area);
                amounts[place] += counts && part > 0 ? division.Value * part / division.Whole : 0;
            }
        }

        return amounts;
    }

    private double ValueOf(int feature)
    {
        double value = layer.Shapes[feature].Value ?? 1;
        return value < 0 || double.IsInfinity(value) ? throw ExposureMessages.BadValue(layer.Name, feature + 1, value) : value;
    }

    private IEnumerable<Division> Divide(
        Func<Geometry, List<(int, double)>> partsOf, Func<Coordinate, IEnumerable<int>> holdersOf, CancellationToken cancellation)
    {
        Division DivisionOf(int feature)
        {
            if (!polygons[feature].IsEmpty)
            {
                var onPlane = area.ProjectIfNear(polygons[feature], toPlane);
                var areas = onPlane.IsEmpty ? [] : partsOf(onPlane);
                return new Division(feature, values[feature], areas, onPlane.Area, IsArea: true);
            }

            var points = PointExtracter.GetPoints(layer.Shapes[feature].Geometry).Where(point => !point.IsEmpty).ToList();
            var parts = points.SelectMany(point => holdersOf(point.Coordinate)).Select(place => (place, 1.0));
            return new Division(feature, values[feature], [.. parts], points.Count, IsArea: false);
        }

        return Enumerable.Range(0, values.Length)
            .Where(feature => !Repeats.IsCopy[feature])
            .Chunk(Batch)
            .SelectMany(features => Workers.Map(features.Length, threads, i => DivisionOf(features[i]), cancellation));
    }
}
