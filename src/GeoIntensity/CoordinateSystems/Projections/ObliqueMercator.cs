using GeoIntensity.CoordinateSystems.Datums;
using static GeoIntensity.CoordinateSystems.Projections.ProjectionParameter;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>
/// Hotine's oblique Mercator: the ellipsoid is mapped conformally to a sphere, which is turned until the centre line is
/// its equator. u runs along that line from where it crosses the true equator, and v across it.
/// </summary>
internal sealed class ObliqueMercator : Projection
{
    private readonly Ellipsoid ellipsoid;
    private readonly double exponent;
    private readonly double radius;
    private readonly double isometricOffset;
    private readonly double nodeLongitude;
    private readonly double originU;
    private readonly (double Sin, double Cos) tilt;
    private readonly (double Sin, double Cos) grid;

    public ObliqueMercator(Ellipsoid ellipsoid, ProjectionParameters parameters, bool countsFromCenter)
    {
        this.ellipsoid = ellipsoid;
        var latitude = parameters.Radians(Latitude);
        var e2 = ellipsoid.EccentricitySquared;
        var (sin, cos) = Math.SinCos(latitude);
        exponent = Math.Sqrt(1 + (e2 * Math.Pow(cos, 4) / (1 - e2)));
        radius = parameters.Scale * Math.Sqrt(ellipsoid.MeridianRadius(sin) * ellipsoid.NormalRadius(sin));
        var onSphere = Math.Asin(sin / exponent);
        isometricOffset = Math.Atanh(sin / exponent) - (exponent * ellipsoid.IsometricLatitude(latitude));

        // A line has two azimuths; the northward one is meant.
        var azimuth = Math.Asin(Math.Sin(parameters.Radians(Azimuth)));
        tilt = Math.SinCos(Math.Asin(Math.Sin(azimuth) * Math.Cos(onSphere)));
        nodeLongitude = -Math.Atan2(Math.Sin(azimuth) * Math.Sin(onSphere), Math.Cos(azimuth));

        // The Swiss and Hungarian lines run due east, and count from the centre whichever variant their WKT names.
        var isCentred = countsFromCenter || Math.Cos(azimuth) < 1e-7;
        originU = isCentred ? radius * Math.Atan2(Math.Tan(onSphere), Math.Cos(azimuth)) : 0;
        grid = Math.SinCos(parameters.Radians(GridAngle));
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var sinh = Math.Sinh((exponent * ellipsoid.IsometricLatitude(latitude)) + isometricOffset);
        var (sin, cos) = Math.SinCos((exponent * longitude) - nodeLongitude);
        var u = (radius * Math.Atan2((sinh * tilt.Cos) + (sin * tilt.Sin), cos)) - originU;
        var v = radius * Math.Atanh(((sin * tilt.Cos) - (sinh * tilt.Sin)) / Math.Sqrt(1 + (sinh * sinh)));
        return ((v * grid.Cos) + (u * grid.Sin), (u * grid.Cos) - (v * grid.Sin));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var sinh = Math.Sinh(((x * grid.Cos) - (y * grid.Sin)) / radius);
        var (sin, cos) = Math.SinCos(((y * grid.Cos) + (x * grid.Sin) + originU) / radius);
        var isometric = Math.Atanh(((sin * tilt.Cos) - (sinh * tilt.Sin)) / Math.Sqrt(1 + (sinh * sinh)));
        var longitude = Math.IEEERemainder(Math.Atan2((sinh * tilt.Cos) + (sin * tilt.Sin), cos) + nodeLongitude, Math.Tau);
        return (longitude / exponent, ellipsoid.LatitudeOfIsometric((isometric - isometricOffset) / exponent));
    }
}
