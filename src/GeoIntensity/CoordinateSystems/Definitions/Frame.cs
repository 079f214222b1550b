using GeoIntensity.CoordinateSystems.Projections;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Converts between a system's coordinates and radians from Greenwich on its own datum, or gives NaN.</summary>
internal sealed class Frame
{
    private static readonly (double, double) Nowhere = (double.NaN, double.NaN);
    private readonly Projection? projection;
    private readonly double centralMeridian;
    private readonly double falseEasting;
    private readonly double falseNorthing;
    private readonly double unit;
    private readonly Axes axes;

    public Frame(Definition definition)
    {
        var geographic = definition.Base!;
        var parameters = definition.Parameters;
        projection = definition.Method?.Create(geographic.Datum.Ellipsoid, parameters);
        centralMeridian = double.DegreesToRadians(geographic.Datum.Meridian + parameters[ProjectionParameter.Longitude]);
        falseEasting = parameters[ProjectionParameter.FalseEasting];
        falseNorthing = parameters[ProjectionParameter.FalseNorthing];
        unit = projection is null ? double.DegreesToRadians(geographic.DegreesPerUnit) : definition.Unit;
        axes = definition.Axes;
        Seam = projection switch
        {
            null => new Seam(0, 180 / geographic.DegreesPerUnit, 90 / geographic.DegreesPerUnit),
            { HalfWidth: { } half } when axes <= Axes.NorthEast =>
                new Seam(falseEasting / unit, half / unit, projection.Forward(0, Math.PI / 2).Y / unit),
            _ => null,
        };
    }

    /// <summary>Where the map's left and right edges meet, if they do.</summary>
    public Seam? Seam { get; }

    public double CentralMeridian => centralMeridian;

    public (double Longitude, double Latitude) ToRadians(double x, double y)
    {
        (x, y) = Orient(x * unit, y * unit);
        var (longitude, latitude) = projection?.Inverse(x - falseEasting, y - falseNorthing) ?? (x, y);
        return Math.Abs(latitude) <= (Math.PI / 2) + 1e-9 && Math.Abs(longitude) <= 1.5 * Math.Tau
            ? (longitude + centralMeridian, Math.Clamp(latitude, -Math.PI / 2, Math.PI / 2))
            : Nowhere;
    }

    public (double X, double Y) FromRadians(double longitude, double latitude)
    {
        longitude -= centralMeridian;
        if (!(Math.Abs(longitude) <= Math.PI + 1e-12))
        {
            if (!double.IsFinite(longitude))
            {
                return Nowhere;
            }

            longitude = Math.IEEERemainder(longitude, Math.Tau);
        }

        var (x, y) = projection?.Forward(longitude, latitude) ?? (longitude, latitude);
        return double.IsFinite(x + y) ? Orient((x + falseEasting) / unit, (y + falseNorthing) / unit) : Nowhere;
    }

    /// <summary>To or from easting and northing: each case is its own inverse.</summary>
    private (double X, double Y) Orient(double x, double y) => axes switch
    {
        Axes.WestSouth => (-x, -y),
        Axes.SouthWest => (-y, -x),
        _ => (x, y),
    };
}
