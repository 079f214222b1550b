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
}

/// <summary>What a place saw from an intervention on, against what it would have seen. It proves no cause.</summary>
public sealed record ImpactEstimate
{
    /// <summary>The events that it saw.</summary>
    public required long Actual { get; init; }

    /// <summary>The events to expect without the intervention; positive.</summary>
    public required double Expected { get; init; }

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

    /// <summary>The two curves: one entry for each period, oldest first.</summary>
    public required IReadOnlyList<ImpactPeriod> Periods { get; init; }

    /// <summary>The untreated places whose errors gave the range.</summary>
    public required int PlaceboPlaces { get; init; }

    /// <summary>The dates at which they were tried, the true one included.</summary>
    public required int PlaceboDates { get; init; }

    /// <summary>The pairs of a place and a date that were tried.</summary>
    public required int Placebos { get; init; }
}
