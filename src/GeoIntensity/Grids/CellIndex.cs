using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace GeoIntensity.Grids;

/// <summary>Finds cells of any shape by their place on the plane. Indexes are built when first needed. Safe for concurrent use.</summary>
internal sealed class CellIndex(IReadOnlyList<GridCell> cells) : ICellLocator
{
    private readonly Lazy<BoxTree> tree = new(() => new BoxTree([.. cells.Select(cell => Box.Of(cell.Shape))]));
    private readonly PolygonIndex?[] indexes = new PolygonIndex?[cells.Count];

    // Two threads may build the same index; either result serves.
    public PolygonIndex IndexOf(int cell) => indexes[cell] ??= new PolygonIndex(cells[cell].Shape);

    /// <summary>The cells whose bounding boxes meet the box.</summary>
    public BoxTree.Matches Near(in Box box) => tree.Value.Meeting(box);

    /// <summary>The first cell that has the point inside or on an edge, or −1.</summary>
    public int Locate(double x, double y)
    {
        int first = -1;
        foreach (int cell in Near(Box.Around(x, y, PolygonIndex.Tolerance)))
        {
            var side = first < 0 || cell < first ? IndexOf(cell).SideOf(x, y) : Side.Outside;
            if (side == Side.Inside)
            {
                return cell;
            }

            first = side == Side.Edge ? cell : first;
        }

        return first;
    }

    /// <summary>The nearest cell within a distance, or −1. Slow: for the rare point that falls between two drawings of one edge.</summary>
    public int Nearest(double x, double y, double reach)
    {
        var point = PolygonParts.Factory.CreatePoint(new Coordinate(x, y));
        var (nearest, least) = (-1, reach);
        foreach (int cell in Near(Box.Around(x, y, reach)))
        {
            double distance = DistanceOp.Distance(cells[cell].Shape, point);
            (nearest, least) = distance < least ? (cell, distance) : (nearest, least);
        }

        return nearest;
    }
}
