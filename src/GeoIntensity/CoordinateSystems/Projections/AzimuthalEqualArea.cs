using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>Lambert's azimuthal equal-area in any aspect. ProjNET's inverse fails at the centre.</summary>
internal sealed class AzimuthalEqualArea : Projection
{
    private readonly Ellipsoid ellipsoid;
    private readonly double hemisphere;
    private readonly double sinCenter;
    private readonly double cosCenter;
    private readonly double radiusX;
    private readonly double radiusY;

    public AzimuthalEqualArea(Ellipsoid ellipsoid, double centerLatitude)
    {
        this.ellipsoid = ellipsoid;
        hemisphere = ellipsoid.ZoneArea(1);
        (sinCenter, cosCenter) = Authalic(centerLatitude);
        var radius = ellipsoid.Radius * Math.Sqrt(hemisphere / 2);

        // Stretching one axis and shrinking the other makes shapes true at the centre.
        var stretch = cosCenter < 1e-5 ? 1 : ellipsoid.ParallelRadius(centerLatitude) / (radius * cosCenter);
        (radiusX, radiusY) = (radius * stretch, radius / stretch);
    }

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var (sin, cos) = Authalic(latitude);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitude);
        var scale = Math.Sqrt(2 / (1 + (sinCenter * sin) + (cosCenter * cos * cosLongitude)));
        var north = (cosCenter * sin) - (sinCenter * cos * cosLongitude);
        return (radiusX * scale * cos * sinLongitude, radiusY * scale * north);
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (u, v) = (x / radiusX, y / radiusY);
        var chordSquared = (u * u) + (v * v);
        var shrink = Math.Sqrt(1 - (chordSquared / 4));
        var (east, north, up) = (u * shrink, v * shrink, 1 - (chordSquared / 2));
        var outward = (up * cosCenter) - (north * sinCenter);
        var authalic = Math.Atan2((up * sinCenter) + (north * cosCenter), Math.Sqrt((east * east) + (outward * outward)));
        return (Math.Atan2(east, outward), ellipsoid.LatitudeOfAuthalic(authalic));
    }

    private (double Sin, double Cos) Authalic(double latitude)
    {
        var sin = Math.Clamp(ellipsoid.ZoneArea(Math.Sin(latitude)) / hemisphere, -1, 1);
        return (sin, Math.Sqrt((1 - sin) * (1 + sin)));
    }
}
