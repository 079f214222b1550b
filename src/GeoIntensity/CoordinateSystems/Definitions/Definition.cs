using GeoIntensity.CoordinateSystems.Datums;
using GeoIntensity.CoordinateSystems.Projections;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Where a system's axes point, in the order that its authority lists them.</summary>
internal enum Axes
{
    EastNorth,

    /// <summary>GIS files hold the easting first all the same, so this matters only in WKT.</summary>
    NorthEast,
    WestSouth,
    SouthWest,
}

/// <summary>Longitude and latitude on a datum: a geographic system, or the base of a projected one.</summary>
internal sealed record GeographicBase(string? Id, Names Name, Datum Datum, double DegreesPerUnit, Axes Axes);

/// <summary>The facts that make a coordinate system. A local one has no base, and a geographic one no method.</summary>
/// <param name="Name">Its names.</param>
/// <param name="Base">Its datum and angles.</param>
internal sealed record Definition(Names Name, GeographicBase? Base)
{
    /// <summary>Such as <c>EPSG:2913</c>; null outside the catalogue.</summary>
    public string? Id { get; init; }

    /// <summary>The code that the definition itself gave, where that is newer than the catalogue.</summary>
    public string? NewerId { get; init; }

    public ProjectionMethod? Method { get; init; }

    public ProjectionParameters Parameters { get; init; } = ProjectionParameters.None;

    /// <summary>Metres in one unit of a projected or local system.</summary>
    public double Unit { get; init; } = 1;

    public Axes Axes { get; init; }

    public GeoBox AreaOfUse { get; init; } = GeoBox.World;

    /// <summary>The axes with these initials, such as <c>NE</c>; null for any that no GIS agrees on.</summary>
    public static Axes? AxesOf(string initials) => initials switch
    {
        "EN" or "" => Axes.EastNorth,
        "NE" => Axes.NorthEast,
        "WS" => Axes.WestSouth,
        "SW" => Axes.SouthWest,
        _ => null,
    };
}
