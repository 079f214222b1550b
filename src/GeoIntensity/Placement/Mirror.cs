using NetTopologySuite.Geometries;

namespace GeoIntensity.Placement;

/// <summary>Exchanging x and y mirrors a point in the line x = y.</summary>
internal static class Mirror
{
    /// <summary>A place this many of its own diameters from the line has no real neighbour at its mirror image.</summary>
    private const double DiametersApart = 3;

    /// <summary>Whether a point at the mirror image of this box can only be a mistake.</summary>
    public static bool IsFarFrom(Envelope box)
    {
        double fromLine = Math.Max(box.MinX - box.MaxY, box.MinY - box.MaxX) / Math.Sqrt(2);
        return fromLine > DiametersApart * box.Diameter;
    }

    /// <summary>The minority of the points that lie far from the rest, and among them once x and y are exchanged.</summary>
    public static Coordinate[] SwappedAmong(Coordinate[] points)
    {
        bool mostLieBelow = CrsChoice.Most(points, point => point.X > point.Y);
        var few = Array.FindAll(points, point => point.X > point.Y != mostLieBelow);
        if (few.Length == 0)
        {
            return [];
        }

        var bulk = Middle(Array.FindAll(points, point => point.X > point.Y == mostLieBelow));
        if (!IsFarFrom(bulk))
        {
            return [];
        }

        bulk.ExpandBy(bulk.Diameter);
        return Array.FindAll(few, point => bulk.Contains(point.Y, point.X));
    }

    /// <summary>The box that leaves out a twentieth of the points on each side, so that no outlier stretches it.</summary>
    private static Envelope Middle(Coordinate[] points)
    {
        double[] xs = [.. points.Select(point => point.X).Order()];
        double[] ys = [.. points.Select(point => point.Y).Order()];
        int skipped = points.Length / 20;
        return new Envelope(xs[skipped], xs[^(skipped + 1)], ys[skipped], ys[^(skipped + 1)]);
    }
}
