namespace GeoIntensity.Statistics;

/// <summary>Those events of one cell or zone, in one period, that have one weight. Events that no entry lists weigh 0.</summary>
public readonly record struct WeightedEvents
{
    /// <summary>The index of the cell, or of the zone.</summary>
    public required int Place { get; init; }

    /// <summary>The index of the period.</summary>
    public required int Period { get; init; }

    /// <summary>The harm of each; positive.</summary>
    public required double Weight { get; init; }

    /// <summary>How many they are.</summary>
    public required int Count { get; init; }
}

/// <summary>The harm that a forecast expects.</summary>
public sealed record HarmEstimate
{
    /// <summary>One per cell, in the table's order.</summary>
    public required IReadOnlyList<HarmForecast> Cells { get; init; }

    /// <summary>One per zone, in the table's order.</summary>
    public IReadOnlyList<HarmForecast> Zones { get; init; } = [];

    /// <summary>All observed cells together.</summary>
    public required HarmForecast Total { get; init; }
}
