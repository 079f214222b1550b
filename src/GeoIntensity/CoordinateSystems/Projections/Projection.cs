namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>
/// A map projection about its own origin: radians from the central meridian and the equator, and metres without false
/// easting or northing. A point with no image gives NaN or infinity. Safe for concurrent use.
/// </summary>
internal abstract class Projection
{
    protected static readonly (double, double) Nowhere = (double.NaN, double.NaN);

    /// <summary>For a map whose meridians are upright lines, the easting of 180° from its centre.</summary>
    public virtual double? HalfWidth => null;

    public abstract (double X, double Y) Forward(double longitude, double latitude);

    public abstract (double Longitude, double Latitude) Inverse(double x, double y);

    /// <summary>The arcsine of a value that rounding may have carried just past ±1.</summary>
    protected static double Asin(double sine) => Math.Asin(Math.Abs(sine) < 1 + 1e-9 ? Math.Clamp(sine, -1, 1) : sine);
}
