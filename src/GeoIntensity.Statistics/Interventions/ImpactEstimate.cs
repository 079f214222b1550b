using System.ComponentModel;

namespace GeoIntensity.Statistics;

/// <summary>One period of a place's two curves.</summary>
public sealed record ImpactPeriod
{
    /// <summary>The events that it saw.</summary>
    public required long Actual { get; init; }

    /// <summary>What its own past and the rest of the map suggest; null where the period was not recorded.</summary>
    public required double? Expected { get; init; }

    /// <summary>The least count in this one period's range, from the intervention on; null before it.</summary>
    public long? Low { get; init; }

    /// <summary>The greatest count in this one period's range, from the intervention on; null before it.</summary>
    public long? High { get; init; }

    /// <summary>The separate places whose events it adds up.</summary>
    public int Places { get; init; }

    /// <summary>
    /// In <see cref="ImpactEstimate.SinceStart"/>, 0 for each place's first treated period and −1 for the one before.
    /// </summary>
    public int? Offset { get; init; }
}

/// <summary>What a place saw from an intervention on, against what it would have seen. It proves no cause.</summary>
public sealed record ImpactEstimate
{
    /// <summary>A range whose ends are further apart than this factor says nothing.</summary>
    private const double WidestUsefulRange = 10;

    /// <summary>A smaller allowance is within the rounding of the figures.</summary>
    private const double LeastAllowance = 0.03;

    /// <summary>The events that it saw.</summary>
    public required long Actual { get; init; }

    /// <summary><see cref="Actual"/> before rounding, where the events carry weights.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public double ExactActual { get; init; }

    /// <summary>The events to expect without the intervention, allowing for regression to the mean; positive.</summary>
    public required double Expected { get; init; }

    /// <summary>What its own past and the rest of the map alone would suggest, with no such allowance.</summary>
    public double? FromOwnPast { get; init; }

    /// <summary>The share of <see cref="FromOwnPast"/> that the allowance takes away; null where that is next to none.</summary>
    public double? FallExpectedAnyway => 1 - (Expected / FromOwnPast) is > LeastAllowance and var fall ? fall : null;

    /// <summary>The yearly factor on its share of the map before the date, where that stood out as a trend.</summary>
    public double? EarlierTrend { get; init; }

    /// <summary>The least count in the range without the intervention.</summary>
    public required long Low { get; init; }

    /// <summary>The greatest count in the range without the intervention.</summary>
    public required long High { get; init; }

    /// <summary>Actual ÷ expected; 1 is no effect.</summary>
    public double Ratio => Actual / Expected;

    /// <summary>The lower end of the ratio's range.</summary>
    public required double RatioLow { get; init; }

    /// <summary>The upper end of the ratio's range.</summary>
    public required double RatioHigh { get; init; }

    /// <summary>−1 for fewer events than the range allows, 1 for more, and 0 where it holds "no effect".</summary>
    public int Direction => Actual < Low ? -1 : Convert.ToInt32(Actual > High);

    /// <summary>
    /// The least fall, as a share of the expected events, that would lie below the range; null where none would.
    /// </summary>
    public double? SmallestFall => Low > 0 ? 1 - ((Low - 1) / Expected) : null;

    /// <summary>Whether the range is too wide to tell anything: it holds "no effect", and nearly any other.</summary>
    public bool IsInconclusive => Direction == 0 && (Low == 0 || High > WidestUsefulRange * Low);

    /// <summary>
    /// The two curves: one entry for each period, oldest first. Before a place's date, the expected one is its own past level.
    /// </summary>
    public required IReadOnlyList<ImpactPeriod> Periods { get; init; }

    /// <summary>The same by time since each place's own date, from the earliest <see cref="ImpactPeriod.Offset"/> on.</summary>
    public IReadOnlyList<ImpactPeriod> SinceStart { get; init; } = [];

    /// <summary>The untreated places whose errors gave the range.</summary>
    public required int PlaceboPlaces { get; init; }

    /// <summary>The dates at which they were tried, the true one included.</summary>
    public required int PlaceboDates { get; init; }

    /// <summary>The pairs of a place and a date that were tried.</summary>
    public required int Placebos { get; init; }

    /// <summary>About how many of those overlap in neither place nor time. The range is only as sure as this is large.</summary>
    public int SeparatePlacebos { get; init; }
}
