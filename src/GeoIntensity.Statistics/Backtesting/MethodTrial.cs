namespace GeoIntensity.Statistics.Backtesting;

/// <summary>What one method predicted over a backtest's folds, beside what came.</summary>
internal sealed class MethodTrial(IntervalMethod method)
{
    public IntervalMethod Method => method;

    public List<HeldOutCase> Cells { get; init; } = [];

    /// <summary>Each case's cell is the index of its zone.</summary>
    public List<HeldOutCase> Zones { get; } = [];

    /// <summary>By held-out period: the forecast of the total, and the total of the cells that it is for.</summary>
    public Dictionary<int, PastTotal> Totals { get; } = [];

    public void Add(CountTable table, Fold fold, IntervalEstimate estimate)
    {
        HeldOutCase[] cases = [.. fold.Scored.Select(scored => HeldOutCase.Of(table, fold, scored, estimate))];
        Cells.AddRange(cases);
        Zones.AddRange(estimate.Zones.Select((interval, zone) => HeldOutCase.OfZone(table, fold, zone, interval)));
        Totals[fold.Period] = new PastTotal
        {
            Actual = cases.Where(held => held.Interval.Observed).Sum(held => (long)held.Actual),
            Forecast = estimate.Total,
        };
    }
}
