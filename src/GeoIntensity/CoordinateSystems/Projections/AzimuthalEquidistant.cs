using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>
/// Each point at its true distance and bearing from the centre, by Vincenty's geodesics. The antipode has no image.
/// </summary>
internal sealed class AzimuthalEquidistant(Ellipsoid ellipsoid, double centerLatitude) : Projection
{
    private const int MaxSteps = 50;
    private readonly double flattening = ellipsoid.Flattening;
    private readonly double polarRadius = ellipsoid.Radius * (1 - ellipsoid.Flattening);
    private readonly (double Sin, double Cos) center = Reduced(centerLatitude, ellipsoid.Flattening);

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var point = Reduced(latitude, flattening);
        var onSphere = longitude;
        for (var step = 0; step < MaxSteps; step++)
        {
            var (sin, cos) = Math.SinCos(onSphere);
            var (east, north) = (point.Cos * sin, (center.Cos * point.Sin) - (center.Sin * point.Cos * cos));
            var arc = Math.Atan2(double.Hypot(east, north), (center.Sin * point.Sin) + (center.Cos * point.Cos * cos));
            var bearing = Math.SinCos(Math.Atan2(east, north));
            var (distance, lag) = Follow(bearing, arc);
            if (Math.Abs(longitude + lag - onSphere) < 1e-12)
            {
                return (distance * bearing.Sin, distance * bearing.Cos);
            }

            onSphere = longitude + lag;
        }

        return Nowhere;
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var wanted = double.Hypot(x, y);
        var bearing = Math.SinCos(Math.Atan2(x, y));
        var arc = wanted / polarRadius;
        for (var step = 0; step < MaxSteps && wanted <= Math.PI * ellipsoid.Radius; step++)
        {
            var (distance, lag) = Follow(bearing, arc);
            if (Math.Abs(wanted - distance) < 1e-6)
            {
                var (sin, cos) = Math.SinCos(arc);
                var (east, outward) = (sin * bearing.Sin, (center.Cos * cos) - (center.Sin * sin * bearing.Cos));
                var up = (center.Sin * cos) + (center.Cos * sin * bearing.Cos);
                return (Math.Atan2(east, outward) - lag, Math.Atan2(up, (1 - flattening) * double.Hypot(east, outward)));
            }

            arc += (wanted - distance) / polarRadius;
        }

        return Nowhere;
    }

    private static (double Sin, double Cos) Reduced(double latitude, double flattening) =>
        Math.SinCos(Math.Atan((1 - flattening) * Math.Tan(latitude)));

    /// <summary>For an arc on the auxiliary sphere: the geodesic's length, and how far its longitude lags behind.</summary>
    private (double Distance, double Lag) Follow((double Sin, double Cos) bearing, double arc)
    {
        var atEquator = center.Cos * bearing.Sin;
        var steepness = 1 - (atEquator * atEquator);
        var (sin, cos) = Math.SinCos(arc);
        var middle = Math.Cos((2 * Math.Atan2(center.Sin, center.Cos * bearing.Cos)) + arc);
        var doubled = (2 * middle * middle) - 1;
        var root = Math.Sqrt(1 + (steepness * ellipsoid.EccentricitySquared / (1 - ellipsoid.EccentricitySquared)));
        var k = (root - 1) / (root + 1);
        var (a, b) = ((1 + (k * k / 4)) / (1 - k), k * (1 - (3 * k * k / 8)));
        var secondOrder = b / 6 * middle * ((4 * sin * sin) - 3) * ((2 * doubled) - 1);
        var shortfall = b * sin * (middle + (b / 4 * ((cos * doubled) - secondOrder)));
        var c = flattening / 16 * steepness * (4 + (flattening * (4 - (3 * steepness))));
        var lag = (1 - c) * flattening * atEquator * (arc + (c * sin * (middle + (c * cos * doubled))));
        return (polarRadius * a * (arc - shortfall), lag);
    }
}
