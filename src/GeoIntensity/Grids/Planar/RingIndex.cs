using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Planar;

/// <summary>A closed ring, halved recursively into runs of edges with a box each. Safe for concurrent use.</summary>
internal sealed class RingIndex
{
    private const int LeafEdges = 8;
    private readonly Coordinate[] points;

    // A binary heap: the halves of run i are runs 2i + 1 and 2i + 2.
    private readonly Box[] runs;

    public RingIndex(Coordinate[] points)
    {
        this.points = points;
        int leaves = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)((Edges + LeafEdges - 1) / LeafEdges));
        runs = new Box[(2 * leaves) - 1];
        Measure(0, 0, Edges);
    }

    public Box Bounds => runs[0];

    private int Edges => points.Length - 1;

    /// <summary>Where a point lies. Allocates nothing.</summary>
    public Side SideOf(double x, double y, double tolerance)
    {
        var ray = new Ray(x, y, tolerance);
        Cast(ref ray, 0, 0, Edges);
        return ray.Side;
    }

    /// <summary>Where a point lies to a closed ring, edge by edge.</summary>
    public static Side SideOf(Coordinate[] ring, double x, double y)
    {
        var ray = new Ray(x, y, PolygonIndex.Tolerance);
        for (int i = 1; i < ring.Length; i++)
        {
            ray.Cross(ring[i - 1], ring[i]);
        }

        return ray.Side;
    }

    /// <summary>Whether the box of any edge meets the given one.</summary>
    public bool HasEdgeNear(in Box box) => HasEdgeNear(box, 0, 0, Edges);

    /// <summary>Adds each unbroken chain of the edges whose boxes meet the given one.</summary>
    public void AddChains(in Box box, List<ArraySegment<Coordinate>> chains) => Collect(box, chains, 0, 0, Edges);

    private static double SquaredDistance(double x, double y, Coordinate a, Coordinate b)
    {
        var (dx, dy) = (b.X - a.X, b.Y - a.Y);
        var (px, py) = (x - a.X, y - a.Y);
        double length = (dx * dx) + (dy * dy);
        double along = length > 0 ? Math.Clamp(((px * dx) + (py * dy)) / length, 0, 1) : 0;
        (px, py) = (px - (along * dx), py - (along * dy));
        return (px * px) + (py * py);
    }

    private Box Measure(int run, int start, int end)
    {
        int middle = (start + end) / 2;
        return runs[run] = end - start <= LeafEdges
            ? Box.Of(points.AsSpan(start, end - start + 1))
            : Measure((2 * run) + 1, start, middle).Join(Measure((2 * run) + 2, middle, end));
    }

    // Counts crossings of a ray toward +x. A run that lies wholly to the right crosses it an odd number of times
    // exactly when its ends are on different sides, so only runs around the point itself are opened.
    private void Cast(ref Ray ray, int run, int start, int end)
    {
        if (!runs[run].Meets(ray.Reach))
        {
            ray.Odd ^= runs[run].MinX > ray.X && (points[start].Y > ray.Y) != (points[end].Y > ray.Y);
        }
        else if (end - start > LeafEdges)
        {
            int middle = (start + end) / 2;
            Cast(ref ray, (2 * run) + 1, start, middle);
            Cast(ref ray, (2 * run) + 2, middle, end);
        }
        else
        {
            for (int i = start; i < end; i++)
            {
                ray.Cross(points[i], points[i + 1]);
            }
        }
    }

    private bool HasEdgeNear(in Box box, int run, int start, int end)
    {
        if (!runs[run].Meets(box))
        {
            return false;
        }

        if (end - start > LeafEdges)
        {
            int middle = (start + end) / 2;
            return HasEdgeNear(box, (2 * run) + 1, start, middle) || HasEdgeNear(box, (2 * run) + 2, middle, end);
        }

        for (int i = start; i < end; i++)
        {
            if (Box.Of(points.AsSpan(i, 2)).Meets(box))
            {
                return true;
            }
        }

        return false;
    }

    private void Collect(in Box box, List<ArraySegment<Coordinate>> chains, int run, int start, int end)
    {
        if (!runs[run].Meets(box))
        {
            return;
        }

        if (end - start > LeafEdges)
        {
            int middle = (start + end) / 2;
            Collect(box, chains, (2 * run) + 1, start, middle);
            Collect(box, chains, (2 * run) + 2, middle, end);
            return;
        }

        for (int i = start; i < end; i++)
        {
            if (!Box.Of(points.AsSpan(i, 2)).Meets(box))
            {
                continue;
            }

            if (chains.Count > 0 && chains[^1] is var last && last.Array == points && last.Offset + last.Count - 1 == i)
            {
                chains[^1] = new ArraySegment<Coordinate>(points, last.Offset, last.Count + 1);
            }
            else
            {
                chains.Add(new ArraySegment<Coordinate>(points, i, 2));
            }
        }
    }

    private struct Ray(double x, double y, double tolerance)
    {
        public readonly Box Reach = Box.Around(x, y, tolerance);
        public bool Odd;
        public bool TouchesEdge;

        public readonly double X => x;

        public readonly double Y => y;

        public readonly Side Side => (TouchesEdge, Odd) switch
        {
            (true, _) => Side.Edge,
            (_, true) => Side.Inside,
            _ => Side.Outside,
        };

        // Plain doubles are enough: rounding can only misjudge a point that is within the tolerance anyway.
        public void Cross(Coordinate a, Coordinate b)
        {
            if ((a.Y > Reach.MaxY && b.Y > Reach.MaxY) || (a.Y < Reach.MinY && b.Y < Reach.MinY))
            {
                return;
            }

            var (dx, dy) = (b.X - a.X, b.Y - a.Y);
            double leftward = (dx * (y - a.Y)) - (dy * (x - a.X));
            Odd ^= (a.Y > y) != (b.Y > y) && (leftward > 0) == (dy > 0);
            bool nearLine = Math.Abs(leftward) <= tolerance * (Math.Abs(dx) + Math.Abs(dy));
            TouchesEdge |= nearLine && SquaredDistance(x, y, a, b) <= tolerance * tolerance;
        }
    }
}
