using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;

namespace GeoIntensity.Grids;

/// <summary>Finds the cells where nothing was recorded.</summary>
internal static class Gaps
{
    /// <summary>A count that is a tenth too low is still of use. The excess keeps exactly a tenth from rounding over.</summary>
    private const double LargestShareIgnored = 0.1 * (1 + 1e-9);

    /// <summary>For each cell, whether over a tenth of its clipped area lies in the layer's polygons.</summary>
    public static bool[] Unobserved(
        IGrid grid, StudyArea area, ShapeLayer missing, int threads = 1, CancellationToken cancellation = default)
    {
        var polygons = ShapeRepair.PolygonsOf(missing, new List<Diagnostic>(), cancellation, threads);
        if (polygons.All(polygon => polygon.IsEmpty))
        {
            throw AreaMessages.GapsAreEmpty(missing.Name);
        }

        var union = Dissolver.Union(polygons, cancellation, threads);
        var gaps = new PolygonIndex(area.ProjectIfNear(union, area.Transform(missing.Crs!, area.Plane)));
        double PartInGaps(GridCell cell) =>
            cell.IsStreet ? LineClipper.LengthIn(cell.Shape, gaps) : Clipper.Clip(cell.Shape, gaps).Area;

        bool IsUnobserved(GridCell cell) => gaps.OutlineIsNear(cell.Bounds)
            ? PartInGaps(cell) > LargestShareIgnored * cell.Area
            : gaps.Covers(cell.Bounds.MinX, cell.Bounds.MinY);
        return Workers.Map(grid.Cells.Count, threads, cell => IsUnobserved(grid.Cells[cell]), cancellation);
    }
}
