namespace GeoIntensity.Statistics;

/// <summary>What would have misled an impact's comparison.</summary>
public enum RecordFlawKind
{
    /// <summary>An untreated part of the map had far too many events in one period. It is left out.</summary>
    Burst,

    /// <summary>A part of the map had next to no events until some period. It is left out.</summary>
    StartsLate,

    /// <summary>A part of the map had next to no events from some period on. It is left out.</summary>
    Stops,

    /// <summary>One period of a treated place dwarfs all its others. It is left out of the place's usual rate.</summary>
    BurstAtSite,
}

/// <summary>A place and period that an impact does not take at face value.</summary>
public sealed record RecordFlaw
{
    /// <summary>What is wrong there.</summary>
    public required RecordFlawKind Kind { get; init; }

    /// <summary>The centre of its busiest cell or spot, on the plane of the counts.</summary>
    public required (double X, double Y) Center { get; init; }

    /// <summary>The period of the burst, or about the first one after the start or stop.</summary>
    public required int Period { get; init; }

    /// <summary>The events of the burst, or of the silent periods.</summary>
    public required double Events { get; init; }

    /// <summary>The events that were to be expected in their place.</summary>
    public required double Usual { get; init; }
}
