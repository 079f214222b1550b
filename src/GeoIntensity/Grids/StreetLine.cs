namespace GeoIntensity;

/// <summary>What is known of one line of a street network. Every part may be absent.</summary>
public sealed record StreetLine
{
    /// <summary>The street's name.</summary>
    public string? Name { get; init; }

    /// <summary>Its class, such as <c>primary</c>, in any scheme.</summary>
    public string? RoadClass { get; init; }

    /// <summary>Vehicles a day.</summary>
    public double? Traffic { get; init; }

    /// <summary>What it is, in a stored street layer. Such lines are taken as they are, with their ids.</summary>
    public StreetKind? StoredKind { get; init; }

    /// <summary>In a stored street layer: how far from a street an event could lie, in metres.</summary>
    public double? StoredSnap { get; init; }
}
