using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GeoIntensity.Grids;

/// <summary>
/// Finds cells of any shape by their place on the plane. Indexes are built when first needed. Safe for concurrent use.
/// </summary>
internal sealed class CellIndex(CellSet cells) : ICellLocator
{
    private readonly Lazy<BoxTree> tree = new(() => new BoxTree(cells.Bounds));
    private readonly PolygonIndex?[] indexes = new PolygonIndex?[cells.Count];

    /// <summary>It is kept, unless the cell is whole. Two threads may build the same index; either result serves.</summary>
    public PolygonIndex IndexOf(int cell) =>
        cells.Shapes[cell] is { } shape ? indexes[cell] ??= new PolygonIndex(shape) : new PolygonIndex(cells.MakeShape(cell));

    /// <summary>The cells whose bounding boxes meet the box.</summary>
    public BoxTree.Matches Near(in Box box) => tree.Value.Meeting(box);

    public Side SideOf(int cell, double x, double y) =>
        PolygonParts.SmallRingOf(cells[cell].Shape) is { } ring ? RingIndex.SideOf(ring, x, y) : IndexOf(cell).SideOf(x, y);

    /// <summary>The first cell that has the point inside or on an edge, or −1.</summary>
    public int Locate(double x, double y)
    {
        int first = -1;
        foreach (int cell in Near(Box.Around(x, y, PolygonIndex.Tolerance)))
        {
            var side = first < 0 || cell < first ? SideOf(cell, x, y) : Side.Outside;
            if (side == Side.Inside)
            {
                return cell;
            }

            first = side == Side.Edge ? cell : first;
        }

        return first;
    }

    /// <summary>The nearest cell within a distance, or −1. Slow: for the rare point between two drawings of one edge.</summary>
    public int Nearest(double x, double y, double reach)
    {
        var point = PolygonParts.Factory.CreatePoint(new Coordinate(x, y));
        int nearest = -1;
        double least = reach;
        foreach (int cell in Near(Box.Around(x, y, reach)))
        {
            double distance = DistanceOp.Distance(cells[cell].Shape, point);
            if (distance < least)
            {
                nearest = cell;
                least = distance;
            }
        }

        return nearest;
    }
}
