using GeoIntensity.Results;

namespace GeoIntensity;

/// <summary>Where the rows went. Each is counted under the first heading that fits.</summary>
/// <param name="Filtered">Excluded by a condition, or by dates or periods.</param>
/// <param name="Invalid">Without a usable location, date or count.</param>
/// <param name="Outside">Outside the study area.</param>
/// <param name="Unobserved">In a cell that counts as unobserved.</param>
/// <param name="Used">Counted in a cell.</param>
public readonly record struct RowTally(long Filtered, long Invalid, long Outside, long Unobserved, long Used)
{
    /// <summary>All rows.</summary>
    public long Read => Filtered + Invalid + Outside + Unobserved + Used;
}

/// <summary>A run of whole days.</summary>
/// <param name="First">The first day.</param>
/// <param name="Last">The last day, included.</param>
public readonly record struct DateSpan(DateOnly First, DateOnly Last)
{
    /// <summary>The number of days.</summary>
    public int Days => Last.DayNumber - First.DayNumber + 1;

    /// <summary>ISO dates, such as <c>2024-03-01 to 2024-03-31</c>, or one date for a single day.</summary>
    public override string ToString() => First == Last ? Wording.Iso(First) : $"{Wording.Iso(First)} to {Wording.Iso(Last)}";
}

/// <summary>The layers of a run and the account of how they were made.</summary>
public sealed record AnalysisResult
{
    /// <summary>One layer, or one per group, all with the same cells.</summary>
    public required IReadOnlyList<CellLayer> Layers { get; init; }

    /// <summary>Where the rows went.</summary>
    public RowTally Events { get; init; }

    /// <summary>The dates of each entry of a cell's history; empty for undated events.</summary>
    public IReadOnlyList<DateSpan> Periods { get; init; } = [];

    /// <summary>A period in words that can follow "next" or "per": <c>month</c>, <c>28 days</c>, or <c>period</c> for all events as one.</summary>
    public string PeriodName { get; init; } = "period";

    /// <summary>The dates that the intervals are for, which in a backtest are the last held-out period; null for undated events.</summary>
    public DateSpan? Predicts { get; init; }

    /// <summary>The nominal coverage; null for a grid alone.</summary>
    public double? Coverage { get; init; }

    /// <summary>What the intervals promise and what they do not, in a few sentences for the map's readers; null for a grid alone.</summary>
    public string? Assurance => Coverage is { } share ? CoverageClaim.Of(this, share) : null;

    /// <summary>Every value that shaped the result, but for those that differ between groups, which are on their layers.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>What was detected, assumed or left out, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the reader should know before trusting the result, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The seconds that each stage took, in the order of the stages.</summary>
    public IReadOnlyDictionary<string, double> Seconds { get; init; } = new Dictionary<string, double>();

    /// <summary>Reads the sources again and passes on each invalid or outside row, in order; null for a grid alone.</summary>
    public Action<Action<RejectedRow>, CancellationToken>? ListRejects { get; init; }
}
