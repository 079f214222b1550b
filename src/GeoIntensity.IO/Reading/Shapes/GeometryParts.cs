using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>
/// Builds flat geometry from what files hold, and takes it apart. Bad data is a <see cref="FormatException"/>.
/// </summary>
internal static class GeometryParts
{
    /// <summary>Shapefiles write "no data" as any number beyond this.</summary>
    private const double Largest = 1e38;

    public static GeometryFactory Factory => GeometryFactory.Default;

    /// <summary>Empty where a coordinate is no finite number, which is how WKB and shapefiles write "no point".</summary>
    public static Point Point(double x, double y) =>
        IsFinite(x, y) ? Factory.CreatePoint(new Coordinate(x, y)) : Factory.CreatePoint();

    public static Point Point(Coordinate position) => Point(position.X, position.Y);

    public static LineString Line(Coordinate[] points) => Factory.CreateLineString(points.Length < 2 ? [] : points);

    /// <summary>The sections of a compound curve, end to end.</summary>
    public static LineString Joined(IEnumerable<Geometry> sections) =>
        Line([.. sections.SelectMany(section => section.Coordinates)]);

    /// <summary>Closes a ring that was left open. Null if it has too few points to enclose anything.</summary>
    public static LinearRing? Ring(Coordinate[] points)
    {
        if (!Array.TrueForAll(points, point => IsFinite(point.X, point.Y)))
        {
            throw LocationProblems.CornerNotFinite();
        }

        Coordinate[] closed = points.Length == 0 || points[0].Equals2D(points[^1]) ? points : [.. points, points[0].Copy()];
        return closed.Length < 4 ? null : Factory.CreateLinearRing(closed);
    }

    /// <summary>The first ring is the outline and the rest are holes. Nothing is repaired.</summary>
    public static Polygon Polygon(IEnumerable<Coordinate[]> rings) =>
        rings.Select(Ring).ToList() is [{ } shell, .. var holes]
            ? Factory.CreatePolygon(shell, [.. holes.OfType<LinearRing>()])
            : Factory.CreatePolygon();

    public static Geometry Collect(IEnumerable<Geometry?> members) => Factory.BuildGeometry([.. members.SelectMany(Of)]);

    /// <summary>The non-empty points, lines and polygons of a geometry.</summary>
    public static IEnumerable<Geometry> Of(Geometry? geometry) => geometry switch
    {
        GeometryCollection collection => collection.Geometries.SelectMany(Of),
        null or { IsEmpty: true } => [],
        _ => [geometry],
    };

    public static void CheckDepth(int depth)
    {
        if (depth > ReadLimits.Nesting)
        {
            throw LocationProblems.NestedTooDeep(ReadLimits.Nesting);
        }
    }

    public static bool IsFinite(double x, double y) => Math.Abs(x) < Largest && Math.Abs(y) < Largest;
}
