using GeoIntensity.CoordinateSystems.Datums;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>The city grids of Colombia: a plane at the city's own height.</summary>
internal sealed class ColombiaUrban(Ellipsoid ellipsoid, double originLatitude, double height) : Projection
{
    private readonly double meridianRadius = ellipsoid.MeridianRadius(Math.Sin(originLatitude));
    private readonly double eastScale = 1 + (height / ellipsoid.NormalRadius(Math.Sin(originLatitude)));
    private readonly double bend = Math.Tan(originLatitude)
        / (2 * ellipsoid.MeridianRadius(Math.Sin(originLatitude)) * ellipsoid.NormalRadius(Math.Sin(originLatitude)));

    public override (double X, double Y) Forward(double longitude, double latitude)
    {
        var east = ellipsoid.ParallelRadius(latitude) * longitude;
        return (eastScale * east, NorthScale(latitude) * (latitude - originLatitude + (bend * east * east)));
    }

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var east = x / eastScale;
        var latitude = originLatitude;

        // The scale hardly depends on latitude, so the second pass is exact.
        for (var pass = 0; pass < 2; pass++)
        {
            latitude = originLatitude + (y / NorthScale(latitude)) - (bend * east * east);
        }

        return (east / ellipsoid.ParallelRadius(latitude), latitude);
    }

    private double NorthScale(double latitude) =>
        meridianRadius * (1 + (height / ellipsoid.MeridianRadius(Math.Sin((latitude + originLatitude) / 2))));
}
