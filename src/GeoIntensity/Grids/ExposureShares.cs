using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using static System.FormattableString;

namespace GeoIntensity.Grids;

/// <summary>Population or the like, divided among the cells.</summary>
/// <param name="PerCell">Each cell's amount in the layer's unit; it may be 0.</param>
/// <param name="Notes">What was repaired or fell outside, as sentences.</param>
internal sealed record ExposureShares(double[] PerCell, IReadOnlyList<string> Notes)
{
    /// <summary>Sums points by cell, and shares each polygon's value out by area.</summary>
    public static ExposureShares Of(IGrid grid, StudyArea area, ShapeLayer exposure, CancellationToken cancellation)
    {
        var notes = new List<string>();
        var polygons = ShapeRepair.PolygonsOf(exposure, notes, cancellation);
        var (toPlane, locator, cells) = (area.Transform(exposure.Crs!, area.Plane), grid.LocatorFor(exposure.Crs!), new CellIndex(grid.Cells));
        var perCell = new double[grid.Cells.Count];
        var (total, shapeless) = (0.0, 0);
        for (int i = 0; i < polygons.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double value = ValueOf(exposure, i);
            if (!polygons[i].IsEmpty)
            {
                SharePolygon(area.ProjectIfNear(polygons[i], toPlane), value, grid, cells, perCell, cancellation);
            }
            else if (PointExtracter.GetPoints(exposure.Shapes[i].Geometry).Where(point => !point.IsEmpty).ToList() is { Count: > 0 } points)
            {
                foreach (int cell in points.Select(point => locator.Locate(point.Coordinate.X, point.Coordinate.Y)).Where(cell => cell >= 0))
                {
                    perCell[cell] += value / points.Count;
                }
            }
            else
            {
                shapeless++;
                continue;
            }

            total += value;
        }

        double inside = perCell.Sum();
        if (!(inside > 0 && double.IsFinite(inside)))
        {
            throw new GeoIntensityException(FailureKind.Input, $"{exposure.Name} has no exposure inside the study area. It needs points or polygons there with values above 0: check its coordinate system and --exposure-field.");
        }

        if (shapeless > 0)
        {
            notes.Add($"Left out {Wording.Count(shapeless, "feature")} of {exposure.Name} with neither a point nor an area.");
        }

        if (total - inside > 1e-6 * total)
        {
            notes.Add($"Of the exposure of {Wording.Amount(total)} in {exposure.Name}, {Wording.Amount(total - inside)} ({Wording.Percent(1 - (inside / total))}) lies outside the cells and was left out.");
        }

        return new ExposureShares(perCell, notes);
    }

    private static double ValueOf(ShapeLayer exposure, int feature) => (exposure.Shapes[feature].Value ?? 1) is var value && value >= 0 && double.IsFinite(value)
        ? value
        : throw new GeoIntensityException(FailureKind.Input, Invariant($"Feature {feature + 1} of {exposure.Name} has an exposure of {value}. Values must be 0 or more: replace codes for missing data, or name another field with --exposure-field."));

    private static void SharePolygon(Geometry polygon, double value, IGrid grid, CellIndex cells, double[] perCell, CancellationToken cancellation)
    {
        double area = polygon.Area;
        if (!(area > 0))
        {
            return;
        }

        PolygonIndex? index = null;
        foreach (int cell in cells.Near(Box.Of(polygon)))
        {
            cancellation.ThrowIfCancellationRequested();

            // Clipping the smaller to the larger is often answered without an overlay.
            var shared = area < grid.Cells[cell].Area
                ? Clipper.Clip(polygon, cells.IndexOf(cell))
                : Clipper.Clip(grid.Cells[cell].Shape, index ??= new PolygonIndex(polygon));
            perCell[cell] += value * shared.Area / area;
        }
    }
}
