using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>The equal-area world maps with straight parallels and curved meridians.</summary>
/// <param name="parallelAt">For a latitude: the metres in one radian of longitude, and the northing.</param>
/// <param name="latitudeOf">The latitude of a northing.</param>
internal sealed class Pseudocylindrical(Func<double, (double Spacing, double Y)> parallelAt, Func<double, double> latitudeOf)
    : Projection
{
    public static Pseudocylindrical Sinusoidal(Ellipsoid ellipsoid)
    {
        // Along its central meridian a transverse Mercator is true to scale.
        var meridian = new TransverseMercator(ellipsoid, 0, 1);
        return new(
            latitude => (ellipsoid.ParallelRadius(latitude), meridian.Forward(0, latitude).Y),
            y => meridian.Inverse(0, y) is (0, var latitude) ? latitude : double.NaN);
    }

    /// <summary>On a sphere whatever the datum, as PROJ and Esri have it.</summary>
    public static Pseudocylindrical Mollweide(double radius)
    {
        var height = radius * Math.Sqrt(2);
        static double Area(double angle) => ((2 * angle) + Math.Sin(2 * angle)) / Math.PI;
        return new(
            latitude =>
            {
                var (sin, cos) = Math.SinCos(Solve(Area, Math.Sin(latitude), Math.PI / 2));
                return (2 * height * cos / Math.PI, height * sin);
            },
            y => Asin(Area(Asin(y / height))));
    }

    /// <summary>By Šavrič, Patterson and Jenny (2018).</summary>
    public static Pseudocylindrical EqualEarth(Ellipsoid ellipsoid)
    {
        const double A1 = 1.340264, A2 = -0.081106, A3 = 0.000893, A4 = 0.003796;
        var hemisphere = ellipsoid.ZoneArea(1);
        var squeeze = Math.Sqrt(3) / 2;
        var radius = ellipsoid.Radius * Math.Sqrt(hemisphere / 2);
        static double Height(double t) => t * (A1 + (A2 * t * t) + (Math.Pow(t, 6) * (A3 + (A4 * t * t))));
        static double Slope(double t) => A1 + (3 * A2 * t * t) + (Math.Pow(t, 6) * ((7 * A3) + (9 * A4 * t * t)));
        return new(
            latitude =>
            {
                var angle = Math.Asin(squeeze * ellipsoid.ZoneArea(Math.Sin(latitude)) / hemisphere);
                return (radius * Math.Cos(angle) / (squeeze * Slope(angle)), radius * Height(angle));
            },
            y => ellipsoid.LatitudeOfAuthalic(Asin(Math.Sin(Solve(Height, y / radius, Math.PI / 2)) / squeeze)));
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (spacing, y) = parallelAt(latitude);
        return (spacing * longitude, y);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var latitude = latitudeOf(y);
        var longitude = x / parallelAt(latitude).Spacing;
        return Math.Abs(longitude) <= Math.PI + 1e-9 ? (longitude, latitude) : Nowhere;
    }

    /// <summary>
    /// Inverts a function that rises over ±limit. Bisection, as Newton's method stalls at Mollweide's poles.
    /// </summary>
    private static double Solve(Func<double, double> rising, double value, double limit)
    {
        var guess = 0.0;
        for (var step = limit / 2; step > 1e-13; step /= 2)
        {
            guess += rising(guess) < value ? step : -step;
        }

        return double.IsNaN(value) ? value : guess;
    }
}
