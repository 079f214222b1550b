namespace GeoIntensity.Grids;

/// <summary>A cell's area on the ellipsoid. A projected plane may be up to 0.5% off in length, and so 1% in area.</summary>
internal static class GroundArea
{
    private const double StepMeters = 100;

    /// <summary>In square metres: the area on the plane, times the ground that a small square in the cell's middle covers.</summary>
    public static double Of(GridCell cell, StudyArea area)
    {
        // An area in degrees is always given an equal-area plane.
        var plane = area.Plane;
        if (plane.IsLocal || area.Crs.IsGeographic)
        {
            return cell.Area;
        }

        var middle = cell.Shape.EnvelopeInternal.Centre;
        (double X, double Y, double Z) Ground(double east, double north)
        {
            var (longitude, latitude) = plane.Frame!.ToRadians(middle.X + (east * StepMeters / 2), middle.Y + (north * StepMeters / 2));
            return plane.Base!.Datum.Ellipsoid.ToGeocentric(longitude, latitude);
        }

        (double X, double Y, double Z) Side(double east, double north)
        {
            var (from, to) = (Ground(-east, -north), Ground(east, north));
            return (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
        }

        var (a, b) = (Side(1, 0), Side(0, 1));
        double scale = double.Hypot(double.Hypot((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z)), (a.X * b.Y) - (a.Y * b.X)) / (StepMeters * StepMeters);

        // At the rim of a world map the square leaves the Earth.
        return Math.Abs(scale - 1) < 0.02 ? cell.Area * scale : cell.Area;
    }
}
