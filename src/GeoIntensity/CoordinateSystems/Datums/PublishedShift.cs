namespace GeoIntensity.CoordinateSystems.Datums;

/// <summary>A published way from a datum to WGS 84.</summary>
/// <param name="Name">EPSG's name for it.</param>
/// <param name="Accuracy">In metres; null where none is published.</param>
/// <param name="Area">Where it holds.</param>
/// <param name="Helmert">Null where longitude and latitude stay as they are.</param>
internal sealed record PublishedShift(string Name, double? Accuracy, GeoBox Area, Helmert? Helmert)
{
    /// <summary>Radians that are added before the Helmert shift.</summary>
    public (double Longitude, double Latitude) Offset { get; init; }

    /// <summary>The ellipsoid after that offset, where it is not the datum's own.</summary>
    public Ellipsoid? Ellipsoid { get; init; }

    public bool IsOffshore { get; init; }

    public bool MovesNothing => Offset == default && (Helmert is null || Helmert.IsCloseTo(Helmert.None));

    /// <summary>Of two that are equally accurate, the more local one is better.</summary>
    public bool IsBetterThan(PublishedShift other)
    {
        var isMoreLocal = Area != other.Area && other.Area.Holds(Area);
        return Accuracy < other.Accuracy || (Accuracy is not null && Accuracy == other.Accuracy && isMoreLocal);
    }
}
