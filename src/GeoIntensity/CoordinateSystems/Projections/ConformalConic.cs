using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>
/// Lambert's conic with one parallel or two, and the polar stereographic, which is that cone laid flat.
/// A parallel's radius is F·exp(−nψ).
/// </summary>
internal sealed class ConformalConic : Projection
{
    private readonly Ellipsoid ellipsoid;
    private readonly double cone;
    private readonly double equatorRadius;
    private readonly double originRadius;

    private ConformalConic(Ellipsoid ellipsoid, double cone, double equatorRadius, double originLatitude)
    {
        this.ellipsoid = ellipsoid;
        this.cone = cone;
        this.equatorRadius = equatorRadius;
        originRadius = RadiusAt(originLatitude);
    }

    public static ConformalConic Lambert(
        Ellipsoid ellipsoid, double originLatitude, double parallel1, double parallel2, double scale)
    {
        var shrinkage = Math.Log(ellipsoid.ParallelRadius(parallel1) / ellipsoid.ParallelRadius(parallel2));
        var rise = ellipsoid.IsometricLatitude(parallel2) - ellipsoid.IsometricLatitude(parallel1);
        var cone = Math.Abs(parallel1 - parallel2) < 1e-10 ? Math.Sin(parallel1) : shrinkage / rise;
        return new(ellipsoid, cone, scale * EquatorRadius(ellipsoid, cone, parallel1), originLatitude);
    }

    /// <summary>About the pole on the parallel's side, with that scale along the parallel, which may be the pole.</summary>
    public static ConformalConic Polar(Ellipsoid ellipsoid, double parallel, double scale)
    {
        var side = parallel < 0 ? -1 : 1;
        return new(ellipsoid, side, scale * EquatorRadius(ellipsoid, side, parallel), side * Math.PI / 2);
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var radius = RadiusAt(latitude);
        var (sin, cos) = Math.SinCos(cone * longitude);
        return (radius * sin, originRadius - (radius * cos));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (across, down) = (x / equatorRadius, (originRadius - y) / equatorRadius);
        var longitude = Math.Atan2(across, down) / cone;
        var isometric = -Math.Log((across * across) + (down * down)) / (2 * cone);
        return Math.Abs(longitude) <= Math.PI + 1e-9 ? (longitude, ellipsoid.LatitudeOfIsometric(isometric)) : Nowhere;
    }

    /// <summary>The F that makes the scale true on the parallel; at a pole, its limit.</summary>
    private static double EquatorRadius(Ellipsoid ellipsoid, double cone, double parallel)
    {
        var e = ellipsoid.Eccentricity;
        return Math.Cos(parallel) < 1e-7
            ? cone * 2 * ellipsoid.Radius / Math.Sqrt(Math.Pow(1 + e, 1 + e) * Math.Pow(1 - e, 1 - e))
            : ellipsoid.ParallelRadius(parallel) * Math.Exp(cone * ellipsoid.IsometricLatitude(parallel)) / cone;
    }

    private double RadiusAt(double latitude) => equatorRadius * Math.Exp(-cone * ellipsoid.IsometricLatitude(latitude));
}
