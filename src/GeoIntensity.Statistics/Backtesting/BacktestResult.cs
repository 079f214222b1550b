namespace GeoIntensity.Statistics;

/// <summary>How often the intervals held, over some set of held-out counts.</summary>
/// <param name="Label">The set, in words.</param>
/// <param name="Cases">The number of held-out counts.</param>
/// <param name="Coverage">The share inside their intervals.</param>
/// <param name="CoverageLow">The lower end of a 95% confidence interval for that share.</param>
/// <param name="CoverageHigh">Its upper end.</param>
/// <param name="MeanWidth">The mean of high − low.</param>
/// <param name="IntervalScore">
/// The mean of width + 2 / (1 − nominal coverage) × the distance of a miss; lower is better.
/// </param>
public sealed record CoverageBand(
    string Label,
    int Cases,
    double Coverage,
    double CoverageLow,
    double CoverageHigh,
    double MeanWidth,
    double IntervalScore)
{
    /// <summary>The share of counts above their intervals.</summary>
    public double Above { get; init; }

    /// <summary>The share of counts below their intervals.</summary>
    public double Below { get; init; }

    /// <summary>The sum of the expected counts; null where the method expects nothing of some cell.</summary>
    public double? ExpectedTotal { get; init; }

    /// <summary>The sum of the held-out counts.</summary>
    public long ActualTotal { get; init; }

    /// <summary>The mean of −ln(the probability given to the actual count); lower is better. Null without one.</summary>
    public double? LogScore { get; init; }

    /// <summary>
    /// The share of held-out periods whose total lay in its range, so 0 or 1 for one period. Null for a band of cells,
    /// and where the method gives the total no range.
    /// </summary>
    public double? TotalCoverage { get; init; }

    /// <summary>For one held-out period, the forecast of its total.</summary>
    public TotalForecast? Total { get; init; }

    /// <summary>For one held-out period, its index in the table. Under a horizon, that of the last in the sum.</summary>
    public int? Period { get; init; }
}

/// <summary>The held-out counts whose <see cref="CellInterval.Chance"/> lay in one band, and how often it came true.</summary>
public sealed record ChanceBand
{
    /// <summary>The least chance in the band.</summary>
    public required double Low { get; init; }

    /// <summary>The chance at which the next band starts, or 1.</summary>
    public required double High { get; init; }

    /// <summary>The number of held-out counts.</summary>
    public required int Cases { get; init; }

    /// <summary>Their mean chance.</summary>
    public required double Chance { get; init; }

    /// <summary>The share of them that reached <see cref="IntervalOptions.AtLeast"/>.</summary>
    public required double CameTrue { get; init; }
}

/// <summary>One method's record in a backtest.</summary>
public sealed record MethodScore
{
    /// <summary>The method.</summary>
    public required IntervalMethod Method { get; init; }

    /// <summary>All held-out counts.</summary>
    public required CoverageBand Overall { get; init; }

    /// <summary>The tenth of cells with the highest expected counts; null where the method expects nothing.</summary>
    public CoverageBand? BusiestTenth { get; init; }

    /// <summary>Bands of expected count, lowest first.</summary>
    public IReadOnlyList<CoverageBand> ByExpected { get; init; } = [];

    /// <summary>Bands of chance, lowest first; empty where the method gives none.</summary>
    public IReadOnlyList<ChanceBand> ByChance { get; init; } = [];

    /// <summary>Bands of distance from data, nearest first.</summary>
    public IReadOnlyList<CoverageBand> ByDistance { get; init; } = [];

    /// <summary>Each held-out period, oldest first; empty where cells were hidden.</summary>
    public IReadOnlyList<CoverageBand> ByPeriod { get; init; } = [];

    /// <summary>The zones' held-out counts; null without zones, and where cells were hidden.</summary>
    public CoverageBand? Zones { get; init; }

    /// <summary>The share of held-out events inside the predicted hot spots.</summary>
    public double? HitRate { get; init; }

    /// <summary>Predictive accuracy index: the hit rate over the hot spots' share of the area.</summary>
    public double? Pai { get; init; }

    /// <summary>Predictive efficiency index: the hit rate over the best possible one in hindsight.</summary>
    public double? Pei { get; init; }
}

/// <summary>The outcome of <see cref="Backtest.Run"/>.</summary>
public sealed record BacktestResult
{
    /// <summary>The chosen method first, then those compared with it.</summary>
    public required IReadOnlyList<MethodScore> Methods { get; init; }

    /// <summary>What was held out.</summary>
    public required HiddenPart Hidden { get; init; }

    /// <summary>The nominal coverage.</summary>
    public required double NominalCoverage { get; init; }

    /// <summary>How many of the last periods were predicted; 0 where cells were hidden.</summary>
    public required int HeldOutPeriods { get; init; }

    /// <summary>The chosen method's interval for each cell's last held-out count, with its settings and warnings.</summary>
    public required IntervalEstimate Last { get; init; }

    /// <summary>Each cell's last held-out count; null where it has none.</summary>
    public required IReadOnlyList<int?> Actual { get; init; }

    /// <summary>Each zone's last held-out count; empty where cells were hidden.</summary>
    public IReadOnlyList<int> ZoneActual { get; init; } = [];

    /// <summary>The periods whose sum each held-out count is.</summary>
    public Horizon Horizon { get; init; } = Horizon.NextPeriod;

    /// <summary>What the figures mean for the chosen method, in a few plain sentences.</summary>
    public required string Verdict { get; init; }

    /// <summary>How its forecasts of harm did; null where the events have no weights.</summary>
    public HarmScore? Harm { get; init; }

    /// <summary>The chosen method's misses among the cells, in every held-out period.</summary>
    public IReadOnlyList<HeldOutMiss> Misses { get; init; } = [];
}
