namespace GeoIntensity.Statistics;

/// <summary>A count so far above its cell's forecast that it was kept from lifting the rest of the map.</summary>
public sealed record Burst
{
    /// <summary>The cell's index in the table.</summary>
    public required int Cell { get; init; }

    /// <summary>The period's index in the table, where 0 is the oldest.</summary>
    public required int Period { get; init; }

    /// <summary>The events that came.</summary>
    public required int Count { get; init; }

    /// <summary>The events that were to be expected there, given what the rest of the map saw.</summary>
    public required double Usual { get; init; }
}
