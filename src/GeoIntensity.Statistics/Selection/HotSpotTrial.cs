using System.ComponentModel;

namespace GeoIntensity.Statistics;

/// <summary>A place that was picked for being highest.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct HotSpotPick
{
    /// <summary>Its share of all events, as it was estimated when it was picked.</summary>
    public double Share { get; init; }

    /// <summary>The events in it that the estimate rests on.</summary>
    public double Past { get; init; }

    /// <summary>In a trial, the held-out events in it.</summary>
    public double Later { get; init; }
}

/// <summary>Picks that were made from a part of the record, and met events that they had not seen.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record HotSpotTrial
{
    /// <summary>The picks, which do not overlap.</summary>
    public required IReadOnlyList<HotSpotPick> Picks { get; init; }

    /// <summary>The held-out events on the whole map; positive.</summary>
    public required double LaterTotal { get; init; }

    /// <summary>How much it counts: 1 for a recent trial that shares its events with no other.</summary>
    public double Weight { get; init; } = 1;
}
