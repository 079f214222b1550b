using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GeoIntensity.Grids.Planar;

/// <summary>Finds shapes by place. Indexes are built when they are first needed. Safe for concurrent use.</summary>
internal sealed class ShapeFinder(Geometry[] shapes)
{
    private readonly Lazy<BoxTree> tree = new(() => new BoxTree(Array.ConvertAll(shapes, Box.Of)));
    private readonly PolygonIndex?[] indexes = new PolygonIndex?[shapes.Length];

    public static ShapeFinder Of(IEnumerable<GridCell> cells) => new([.. cells.Select(cell => cell.Shape)]);

    // Two threads may build the same index; either result serves.
    public PolygonIndex IndexOf(int shape) => indexes[shape] ?? LazyInitializer.EnsureInitialized(ref indexes[shape], Builder(shape));

    /// <summary>The shapes whose bounding boxes meet the box.</summary>
    public BoxTree.Matches Near(in Box box) => tree.Value.Meeting(box);

    /// <summary>The first shape that has the point inside or on an edge, or −1.</summary>
    public int FirstCovering(double x, double y)
    {
        int first = -1;
        foreach (int shape in Near(Box.Around(x, y, PolygonIndex.Tolerance)))
        {
            first = (first < 0 || shape < first) && IndexOf(shape).Covers(x, y) ? shape : first;
        }

        return first;
    }

    /// <summary>The nearest shape within a distance, or −1. Slow: for the rare point that falls between representations of one edge.</summary>
    public int Nearest(double x, double y, double reach)
    {
        var point = PolygonParts.Factory.CreatePoint(new Coordinate(x, y));
        var (nearest, least) = (-1, reach);
        foreach (int shape in Near(Box.Around(x, y, reach)))
        {
            double distance = DistanceOp.Distance(shapes[shape], point);
            (nearest, least) = distance < least ? (shape, distance) : (nearest, least);
        }

        return nearest;
    }

    // A method of its own, so that the closure is not allocated on every look-up.
    private Func<PolygonIndex> Builder(int shape) => () => new PolygonIndex(shapes[shape]);
}
