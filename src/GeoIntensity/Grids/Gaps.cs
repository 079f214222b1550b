using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Grids;

/// <summary>Finds the cells where nothing was recorded.</summary>
internal static class Gaps
{
    private const double LargestShareIgnored = 0.1;

    /// <summary>For each cell, whether over a tenth of its clipped area lies in the layer's polygons.</summary>
    public static bool[] Unobserved(IGrid grid, StudyArea area, ShapeLayer missing, CancellationToken cancellation = default)
    {
        var polygons = ShapeRepair.PolygonsOf(missing, [], cancellation);
        if (polygons.All(polygon => polygon.IsEmpty))
        {
            throw new GeoIntensityException(FailureKind.Input, $"{missing.Name} holds no polygon with any area. --missing needs polygons around the places where nothing was recorded.");
        }

        var gaps = new PolygonIndex(area.ProjectIfNear(Dissolver.Union(polygons, cancellation), area.Transform(missing.Crs!, area.Plane)));
        return Workers.Map(grid.Cells.Count, 1, i => Clipper.Clip(grid.Cells[i].Shape, gaps).Area > LargestShareIgnored * (1 + 1e-9) * grid.Cells[i].Area, cancellation);
    }
}
