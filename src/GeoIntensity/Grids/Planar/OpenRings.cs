using NetTopologySuite.Geometries;
using Ring = System.Collections.Generic.List<(double X, double Y)>;

namespace GeoIntensity.Grids.Planar;

/// <summary>Polygons as bare lists of corners, for work that needs only their areas.</summary>
internal static class OpenRings
{
    /// <summary>Shells run anticlockwise and holes clockwise, so that their signed areas add up.</summary>
    public static Ring[] Of(Geometry polygons)
    {
        static Ring Turned(LinearRing ring, bool isShell)
        {
            Ring points = [.. ring.Coordinates.SkipLast(1).Select(point => (point.X, point.Y))];
            if (SignedArea(points) > 0 != isShell)
            {
                points.Reverse();
            }

            return points;
        }

        return [.. PolygonParts.Of(polygons).SelectMany(polygon => polygon.Holes
            .Select(hole => Turned(hole, isShell: false))
            .Prepend(Turned(polygon.Shell, isShell: true)))];
    }

    public static double SignedArea(Ring ring)
    {
        double twice = 0;
        for (int i = 2; i < ring.Count; i++)
        {
            twice += Turn(ring[0], ring[i - 1], ring[i]);
        }

        return twice / 2;
    }

    /// <summary>Twice the signed area of a triangle.</summary>
    public static double Turn((double X, double Y) a, (double X, double Y) b, (double X, double Y) c) =>
        ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}
