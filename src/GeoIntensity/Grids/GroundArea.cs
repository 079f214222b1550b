namespace GeoIntensity.Grids;

/// <summary>A cell's area on the ellipsoid. A projected plane may be up to 0.5% off in length, and so 1% in area.</summary>
internal static class GroundArea
{
    private const double StepMeters = 100;

    /// <summary>A scale further from 1 than this means that the square has left the Earth, at the rim of a world map.</summary>
    private const double LargestScaleError = 0.02;

    /// <summary>
    /// In square metres: the area on the plane, times the ground that a small square in its middle covers. For a street,
    /// its length in metres.
    /// </summary>
    public static double Of(GridCell cell, StudyArea area)
    {
        // An area in degrees is always given an equal-area plane.
        var plane = area.Plane;
        if (plane.IsLocal || area.Crs.IsGeographic)
        {
            return cell.Area;
        }

        var middle = cell.Bounds.Middle;
        (double X, double Y, double Z) Ground(double east, double north)
        {
            double x = middle.X + (east * StepMeters / 2);
            double y = middle.Y + (north * StepMeters / 2);
            var (longitude, latitude) = plane.Frame!.ToRadians(x, y);
            return plane.Base!.Datum.Ellipsoid.ToGeocentric(longitude, latitude);
        }

        (double X, double Y, double Z) Side(double east, double north)
        {
            var from = Ground(-east, -north);
            var to = Ground(east, north);
            return (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
        }

        double scale = Parallelogram(Side(1, 0), Side(0, 1)) / (StepMeters * StepMeters);
        return Math.Abs(scale - 1) < LargestScaleError ? cell.Area * (cell.IsStreet ? Math.Sqrt(scale) : scale) : cell.Area;
    }

    /// <summary>The length of the cross product.</summary>
    private static double Parallelogram((double X, double Y, double Z) a, (double X, double Y, double Z) b) =>
        double.Hypot(double.Hypot((a.Y * b.Z) - (a.Z * b.Y), (a.Z * b.X) - (a.X * b.Z)), (a.X * b.Y) - (a.Y * b.X));
}
