using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>A segment or a junction on the study area's plane.</summary>
internal sealed record NetworkUnit
{
    /// <summary>Stands between the names, and between the classes, of a junction's streets.</summary>
    public const string And = " & ";

    public string Id { get; init; } = "";

    public required StreetKind Kind { get; init; }

    /// <summary>A junction has the names and classes of all its arms, and the traffic that enters it.</summary>
    public required StreetLine Street { get; init; }

    public required Coordinate[][] Lines { get; init; }

    /// <summary>Of the whole unit, even where the study area cuts it.</summary>
    public required Coordinate Center { get; init; }

    public double Length => Lines.Sum(LineClipper.LengthOf);
}
