using GeoIntensity.CoordinateSystems.Shapes;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Planar;

/// <summary>Takes polygonal geometry apart and puts it together.</summary>
internal static class PolygonParts
{
    /// <summary>A ring with up to this many points is searched edge by edge sooner than through an index.</summary>
    private const int SmallRingPoints = 17;

    /// <summary>A corner that turns by a sine below this may be straight but for rounding.</summary>
    private const double LeastTurn = 1e-6;

    public static GeometryFactory Factory => GeometryFactory.Floating;

    /// <summary>The non-empty polygons, from any depth of collections.</summary>
    public static IEnumerable<Polygon> Of(Geometry geometry) => Parts.Of(geometry).OfType<Polygon>();

    public static IEnumerable<LinearRing> RingsOf(Geometry geometry) =>
        Of(geometry).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)).Where(ring => !ring.IsEmpty);

    /// <summary>The geometry without its points and lines.</summary>
    public static Geometry Only(Geometry geometry) => geometry is Polygon { IsEmpty: false } ? geometry : Join(Of(geometry));

    /// <summary>The closed ring of one polygon with few corners and no hole, not copied; otherwise null.</summary>
    public static Coordinate[]? SmallRingOf(Geometry geometry) =>
        geometry is Polygon { NumInteriorRings: 0, Shell: { NumPoints: > 0 and <= SmallRingPoints } shell } ? shell.Coordinates : null;

    /// <summary>True only for one small ring that is plainly convex, and so valid. It is far quicker than the full test.</summary>
    public static bool IsConvex(Geometry geometry)
    {
        if (SmallRingOf(geometry) is not { Length: > 3 } ring)
        {
            return false;
        }

        int corners = ring.Length - 1;
        int turns = 0;
        int reversals = 0;
        for (int i = 0; i < corners; i++)
        {
            var (a, b, c) = (ring[i], ring[i + 1], ring[(i + 2) % corners]);
            double cross = ((b.X - a.X) * (c.Y - b.Y)) - ((b.Y - a.Y) * (c.X - b.X));
            turns += Math.Abs(cross) > LeastTurn * a.Distance(b) * b.Distance(c) ? Math.Sign(cross) : 0;
            reversals += (b.X > a.X) != (c.X > b.X) ? 1 : 0;
        }

        // A star also turns one way at every corner, but it goes round more than once.
        return Math.Abs(turns) == corners && reversals == 2;
    }

    /// <summary>One polygon as it is, and any other number as a multipolygon.</summary>
    public static Geometry Join(IEnumerable<Polygon> polygons)
    {
        Polygon[] parts = [.. polygons];
        return parts.Length == 1 ? parts[0] : Factory.CreateMultiPolygon(parts);
    }
}
