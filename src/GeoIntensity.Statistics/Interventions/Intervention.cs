namespace GeoIntensity.Statistics;

/// <summary>Where and when something was done, in the terms of a <see cref="CountTable"/>.</summary>
public sealed record Intervention
{
    /// <summary>The treated area.</summary>
    public required ZoneCounts Treated { get; init; }

    /// <summary>
    /// The ring around it, which shares no event with it. It is judged too, and serves as no comparison.
    /// </summary>
    public ZoneCounts? Ring { get; init; }

    /// <summary>The index of the first treated period.</summary>
    public required int FirstAfter { get; init; }
}

/// <summary>What an <see cref="Intervention"/>'s places saw, against what they would have seen.</summary>
public sealed record InterventionEstimate
{
    /// <summary>The treated area.</summary>
    public required ImpactEstimate Treated { get; init; }

    /// <summary>The ring; null without one, or where it had no event before.</summary>
    public ImpactEstimate? Ring { get; init; }

    /// <summary>The two as one; null where <see cref="Ring"/> is.</summary>
    public ImpactEstimate? Together { get; init; }

    /// <summary>Whether the treated area ran unusually high just before, and so would have fallen anyway.</summary>
    public bool AfterSpike { get; init; }

    /// <summary>The bursts and the gaps in recording that were kept out of the comparison.</summary>
    public IReadOnlyList<RecordFlaw> Flaws { get; init; } = [];

    /// <summary>What the reader should know before trusting the estimates.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];
}
