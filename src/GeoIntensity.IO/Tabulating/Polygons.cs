using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tabulating;

/// <summary>A ring's points, with a shell counterclockwise and a hole clockwise, as RFC 7946 asks.</summary>
internal readonly struct OrientedRing
{
    private readonly CoordinateSequence points;

    /// <param name="polygon">The polygon.</param>
    /// <param name="ring">0 for its shell, then its holes.</param>
    public OrientedRing(Polygon polygon, int ring)
    {
        points = (ring == 0 ? polygon.Shell : polygon.Holes[ring - 1]).CoordinateSequence;
        IsReversed = Orientation.IsCCW(points) != (ring == 0);
    }

    public bool IsReversed { get; }

    public int Count => points.Count;

    public (double X, double Y) this[int index]
    {
        get
        {
            int at = IsReversed ? points.Count - 1 - index : index;
            return (points.GetX(at), points.GetY(at));
        }
    }
}

/// <summary>
/// Prepares a shape for a file. Coordinates are never rounded, so a valid shape stays valid and a stored grid is exact.
/// </summary>
internal static class Polygons
{
    /// <summary>One geometry type for every feature, with its rings oriented.</summary>
    public static MultiPolygon Of(Geometry shape) =>
        shape.Factory.CreateMultiPolygon(Array.ConvertAll(PartsOf(shape), Oriented));

    /// <summary>The polygons that are not empty.</summary>
    public static Polygon[] PartsOf(Geometry shape) => shape switch
    {
        Polygon { IsEmpty: false } polygon => [polygon],
        GeometryCollection collection => [.. collection.Geometries.SelectMany(PartsOf)],
        _ => [],
    };

    private static Polygon Oriented(Polygon polygon)
    {
        LinearRing Oriented(LinearRing ring, int index) =>
            new OrientedRing(polygon, index).IsReversed ? (LinearRing)((Geometry)ring).Reverse() : ring;

        LinearRing[] rings = [.. polygon.Holes.Prepend(polygon.Shell).Select(Oriented)];
        return polygon.Factory.CreatePolygon(rings[0], rings[1..]);
    }
}
