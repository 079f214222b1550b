using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Planar;

/// <summary>Where a point lies relative to polygons.</summary>
internal enum Side
{
    Outside,
    Edge,
    Inside,
}

/// <summary>Answers local questions about valid polygons in logarithmic time. Safe for concurrent use.</summary>
internal sealed class PolygonIndex
{
    /// <summary>Metres within which a point is on an edge: far above the rounding of coordinates, far below any survey.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>A step in metres off a border: well past the tolerance, and at an angle that no border has.</summary>
    private const double NudgeX = 0.000_618, NudgeY = 0.000_271;

    private readonly RingIndex[] rings;
    private readonly BoxTree ringTree;

    public PolygonIndex(Geometry polygons)
    {
        rings = [.. PolygonParts.RingsOf(polygons).Select(ring => new RingIndex(ring.Coordinates))];
        ringTree = new BoxTree(Array.ConvertAll(rings, ring => ring.Bounds));
    }

    /// <summary>Whether the point is inside or on an edge. Allocates nothing.</summary>
    public bool Covers(double x, double y) => SideOf(x, y) != Side.Outside;

    /// <summary>Whether the point is inside. One on the border of two polygons belongs to just one of them.</summary>
    public bool Holds(double x, double y) =>
        (SideOf(x, y) is var side and not Side.Edge ? side : SideOf(x + NudgeX, y + NudgeY)) == Side.Inside;

    /// <summary>Allocates nothing.</summary>
    public Side SideOf(double x, double y, double tolerance = Tolerance)
    {
        bool inside = false;
        foreach (int ring in ringTree.Meeting(Box.Around(x, y, tolerance)))
        {
            var side = rings[ring].SideOf(x, y, tolerance);
            if (side == Side.Edge)
            {
                return Side.Edge;
            }

            inside ^= side == Side.Inside;
        }

        return inside ? Side.Inside : Side.Outside;
    }

    /// <summary>Whether <see cref="OutlineIn"/> would find anything. Allocates nothing.</summary>
    public bool OutlineIsNear(Box box)
    {
        box = box.Grow(Tolerance);
        foreach (int ring in ringTree.Meeting(box))
        {
            if (rings[ring].HasEdgeNear(box))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Chains of whole edges that hold every part of the outline inside the box.</summary>
    public List<ArraySegment<Coordinate>> OutlineIn(Box box)
    {
        box = box.Grow(Tolerance);
        var chains = new List<ArraySegment<Coordinate>>();
        foreach (int ring in ringTree.Meeting(box))
        {
            rings[ring].AddChains(box, chains);
        }

        return chains;
    }

    /// <summary>Whether the outline touches or crosses the line from <paramref name="a"/> to <paramref name="b"/>.</summary>
    public bool OutlineMeets(Coordinate a, Coordinate b)
    {
        foreach (var chain in OutlineIn(Box.Of([a, b])))
        {
            for (int i = 1; i < chain.Count; i++)
            {
                if (DistanceComputer.SegmentToSegment(a, b, chain[i - 1], chain[i]) <= Tolerance)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
