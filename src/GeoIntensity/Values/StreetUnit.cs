namespace GeoIntensity;

/// <summary>The two kinds of unit that a street network is cut into.</summary>
public enum StreetKind
{
    /// <summary>A stretch of one street between junctions.</summary>
    Segment,

    /// <summary>A place where three or more arms meet, with the first metres of each.</summary>
    Junction,
}

/// <summary>What a <see cref="CellResult"/> has besides, where it is a part of a street network.</summary>
public sealed record StreetUnit
{
    /// <summary>Segment or junction.</summary>
    public required StreetKind Kind { get; init; }

    /// <summary>In metres on the ground.</summary>
    public required double Length { get; init; }

    /// <summary>Its road class, as the streets' file has it; at a junction, that of the main road.</summary>
    public string? RoadClass { get; init; }

    /// <summary>Vehicles a day, where known; at a junction, those that enter it.</summary>
    public double? Traffic { get; init; }

    /// <summary>
    /// What such a unit would expect, knowing only its kind, length, class and traffic. Null without a forecast.
    /// </summary>
    public double? Typical { get; init; }
}
