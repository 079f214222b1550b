using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoIntensity.CoordinateSystems.Shapes;

/// <summary>Takes geometries apart and puts polygons together again.</summary>
internal static class Parts
{
    /// <summary>The points, lines and polygons that are not empty, however deeply they are collected.</summary>
    public static IEnumerable<Geometry> Of(Geometry geometry) => geometry switch
    {
        GeometryCollection collection => collection.Geometries.SelectMany(Of),
        { IsEmpty: true } => [],
        _ => [geometry],
    };

    /// <summary>Repairs only what needs it. Overlapping parts are merged, and both halves of a bow-tie are kept.</summary>
    public static Geometry Valid(Geometry polygons) =>
        IsConvex(polygons) || polygons.IsValid ? polygons : GeometryFixer.Fix(polygons);

    /// <summary>A ring that always turns one way, and only once around, is valid, which spares hexagons the test.</summary>
    private static bool IsConvex(Geometry geometry)
    {
        if (geometry is not Polygon { NumInteriorRings: 0, NumPoints: >= 4 and <= 16 } polygon)
        {
            return false;
        }

        var ring = polygon.Shell.Coordinates;
        int count = ring.Length - 1, turns = 0, reversals = 0;
        for (var i = 0; i < count; i++)
        {
            var (a, b, c) = (ring[i], ring[i + 1], ring[(i + 2) % count]);
            turns += (int)NetTopologySuite.Algorithm.Orientation.Index(a, b, c);
            reversals += b.X > a.X != c.X > b.X ? 1 : 0;
        }

        return Math.Abs(turns) == count && reversals == 2;
    }
}
