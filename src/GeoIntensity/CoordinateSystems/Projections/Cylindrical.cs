using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>The projections whose meridians are upright lines. They differ only in how they space the parallels.</summary>
internal sealed class Cylindrical(double radius, Func<double, double> northingOf, Func<double, double> latitudeOf)
    : Projection
{
    public override double? HalfWidth => Math.PI * radius;

    public static Cylindrical Mercator(Ellipsoid ellipsoid, double trueParallel, double scale)
    {
        var radius = scale * ellipsoid.ParallelRadius(trueParallel);
        return new(
            radius,
            latitude => radius * ellipsoid.IsometricLatitude(latitude),
            y => ellipsoid.LatitudeOfIsometric(y / radius));
    }

    public static Cylindrical EqualArea(Ellipsoid ellipsoid, double trueParallel)
    {
        var radius = ellipsoid.ParallelRadius(trueParallel);
        var height = ellipsoid.Radius * ellipsoid.Radius / (2 * radius);
        var pole = height * ellipsoid.ZoneArea(1);
        return new(
            radius,
            latitude => height * ellipsoid.ZoneArea(Math.Sin(latitude)),
            y => ellipsoid.LatitudeOfAuthalic(Asin(y / pole)));
    }

    /// <summary>On a sphere whatever the datum, as PROJ and Esri have it.</summary>
    public static Cylindrical Equidistant(double radius, double originLatitude, double trueParallel) => new(
        radius * Math.Cos(trueParallel),
        latitude => radius * (latitude - originLatitude),
        y => originLatitude + (y / radius));

    public override (double X, double Y) Forward(double longitude, double latitude) =>
        (radius * longitude, northingOf(latitude));

    /// <summary>Web maps let eastings run on past 180°, so one more half turn is allowed.</summary>
    public override (double Longitude, double Latitude) Inverse(double x, double y) =>
        Math.Abs(x) <= Math.Tau * radius ? (x / radius, latitudeOf(y)) : Nowhere;
}
