namespace GeoIntensity.CoordinateSystems.Datums;

/// <summary>What ties longitude and latitude to the Earth.</summary>
/// <param name="Id">Such as <c>EPSG:6326</c>; null where the catalogue does not know it.</param>
/// <param name="Name">Its names.</param>
/// <param name="Ellipsoid">Its figure of the Earth.</param>
/// <param name="EllipsoidName">That figure's names.</param>
/// <param name="MeridianName">Where longitude is counted from.</param>
/// <param name="Meridian">That meridian, in degrees east of Greenwich.</param>
internal sealed record Datum(
    string? Id, Names Name, Ellipsoid Ellipsoid, Names EllipsoidName, string MeridianName, double Meridian)
{
    /// <summary>A shift to WGS 84 that the definition itself gives. It replaces the catalogue's.</summary>
    public Helmert? StatedShift { get; init; }

    /// <summary>Whether it is a datum of satellite geodesy that came with a code newer than the catalogue.</summary>
    public bool IsNewer { get; init; }

    public bool IsWgs84 => Id == "EPSG:6326" && StatedShift is null;

    public bool HasFigureOf(Datum other) =>
        Ellipsoid.IsCloseTo(other.Ellipsoid) && Math.Abs(Meridian - other.Meridian) < 1e-6;

    public bool IsSameAs(Datum other) =>
        Id == other.Id
        && StatedShift == other.StatedShift
        && (Id is not null || (Name.Matches(other.Name.Official) && HasFigureOf(other)));
}
