namespace GeoIntensity;

/// <summary>One district of a result.</summary>
public sealed record ZoneResult
{
    /// <summary>
    /// The zone as one large cell: its id, its polygons inside the study area, its counts and its forecast.
    /// </summary>
    public required CellResult Cell { get; init; }

    /// <summary>The fields that the zone had in the user's layer, in their order.</summary>
    public IReadOnlyList<KeyValuePair<string, object?>> Attributes { get; init; } = [];
}
