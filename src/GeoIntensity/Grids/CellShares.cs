using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>Divides a polygon among the cells.</summary>
internal static class CellShares
{
    /// <summary>The square metres, or metres of street, that each cell shares with valid polygons, where it shares any.</summary>
    public static List<(int Cell, double Area)> Of(IGrid grid, Geometry polygons, CancellationToken cancellation)
    {
        var shares = new List<(int Cell, double Area)>();
        double area = polygons.Area;
        if (!(area > 0))
        {
            return shares;
        }

        PolygonIndex? index = null;
        foreach (int cell in grid.Index.Near(Box.Of(polygons)))
        {
            cancellation.ThrowIfCancellationRequested();

            if (grid.Cells[cell].IsStreet)
            {
                double length = LineClipper.LengthIn(grid.Cells[cell].Shape, index ??= new PolygonIndex(polygons));
                shares.AddRange(length > 0 ? [(cell, length)] : []);
                continue;
            }

            // Clipping the smaller to the larger is often answered without an overlay.
            var shared = area < grid.Cells[cell].Area
                ? Clipper.Clip(polygons, grid.Index.IndexOf(cell))
                : Clipper.Clip(grid.Cells[cell].Shape, index ??= new PolygonIndex(polygons));
            if (!shared.IsEmpty)
            {
                shares.Add((cell, shared.Area));
            }
        }

        return shares;
    }
}
