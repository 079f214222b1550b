namespace GeoIntensity.Statistics.Backtesting;

/// <summary>Sums one method's held-out cases up, overall and in bands.</summary>
internal static class Scoring
{
    /// <summary>Chances are judged in this many equal bands.</summary>
    private const int ChanceSteps = 5;

    private static readonly (double Below, string Label)[] ExpectedBands =
    [
        (0.3, "under 0.3"), (1, "0.3 to 1"), (3, "1 to 3"), (10, "3 to 10"), (30, "10 to 30"), (100, "30 to 100"),
        (double.PositiveInfinity, "100 or more"),
    ];

    private static readonly (double Below, string Label)[] DistanceBands =
    [
        (double.Epsilon, "observed"), (1.5, "1 cell away"), (2.5, "2 cells away"),
        (double.PositiveInfinity, "3 or more cells away"),
    ];

    public static MethodScore Score(MethodTrial trial, IntervalOptions intervals, BacktestOptions options)
    {
        double coverage = intervals.Coverage;
        var cases = trial.Cells;
        HeldOutCase[][] periods =
            [.. cases.GroupBy(held => held.Period).Select(period => period.OrderBy(held => held.Cell).ToArray())];
        HeldOutCase[] busiest = [.. periods.SelectMany(BusiestTenth)];
        CoverageBand[] byPeriod = options.Hide == HiddenPart.Periods
            ? [.. periods.Select(period => PeriodBand(period, trial, coverage))]
            : [];
        double? hitRate = busiest.Length > 0
            ? HitRates.Of(periods, held => (held.Interval.Expected ?? 0, held.Actual, held.Area), options.HotspotShare)
            : null;
        return new MethodScore
        {
            Method = trial.Method,
            Overall = Band("all", cases, coverage) with { TotalCoverage = byPeriod.Average(band => band.TotalCoverage) },
            BusiestTenth = busiest.Length > 0 ? Band("busiest tenth", busiest, coverage) : null,
            ByExpected = Bands(ExpectedBands, held => held.Interval.Expected, cases, coverage),
            ByChance = ChanceBands(cases, intervals.AtLeast),
            ByDistance = Bands(DistanceBands, held => held.CellsFromData, cases, coverage),
            ByPeriod = byPeriod,
            Zones = trial.Zones.Count > 0 ? Band("zones", trial.Zones, coverage) : null,
            HitRate = hitRate,
            Pai = hitRate / options.HotspotShare,
            Pei = hitRate / HitRates.Of(periods, held => (held.Actual, held.Actual, held.Area), options.HotspotShare),
        };
    }

    private static IEnumerable<HeldOutCase> BusiestTenth(HeldOutCase[] period) => period
        .Where(held => held.Interval.Expected is not null)
        .OrderByDescending(held => held.Interval.Expected)
        .Take((period.Length + 9) / 10);

    private static ChanceBand[] ChanceBands(List<HeldOutCase> cases, int atLeast) =>
    [
        .. cases.Where(held => held.Interval.Chance is not null)
            .GroupBy(held => Math.Min(ChanceSteps - 1, Math.Floor(ChanceSteps * held.Interval.Chance!.Value)))
            .OrderBy(band => band.Key)
            .Select(band => new ChanceBand
            {
                Low = band.Key / ChanceSteps,
                High = (band.Key + 1) / ChanceSteps,
                Cases = band.Count(),
                Chance = band.Average(held => held.Interval.Chance!.Value),
                CameTrue = band.Average(held => held.Actual >= atLeast ? 1.0 : 0),
            }),
    ];

    private static CoverageBand PeriodBand(HeldOutCase[] cases, MethodTrial trial, double coverage)
    {
        int period = cases[0].Period;
        var total = trial.Totals.GetValueOrDefault(period);
        double? held = null;
        if (total?.Forecast is { Low: { } low, High: { } high })
        {
            held = low <= total.Actual && total.Actual <= high ? 1 : 0;
        }

        var band = Band(FormattableString.Invariant($"period {period + 1}"), cases, coverage);
        return band with { Period = period, Total = total?.Forecast, TotalCoverage = held };
    }

    private static CoverageBand[] Bands(
        (double Below, string Label)[] bands, Func<HeldOutCase, double?> value, List<HeldOutCase> cases, double coverage) =>
    [
        .. cases.GroupBy(held => Array.FindIndex(bands, band => value(held) < band.Below))
            .Where(band => band.Key >= 0)
            .OrderBy(band => band.Key)
            .Select(band => Band(bands[band.Key].Label, [.. band], coverage)),
    ];

    private static CoverageBand Band(string label, IReadOnlyList<HeldOutCase> cases, double coverage)
    {
        var covered = ClusteredMean.Of(cases.Select(held => (held.Cluster, held.Covered ? 1.0 : 0)));
        var (low, high) = covered.ShareInterval();
        double width = cases.Average(held => held.Width);
        double score = cases.Average(held => held.IntervalScore(coverage));
        bool allExpected = cases.All(held => held.Interval.Expected is not null);
        bool allHaveLaws = cases.All(held => held.LogProbability is > double.NegativeInfinity);
        return new CoverageBand(label, cases.Count, covered.Mean, low, high, width, score)
        {
            Above = cases.Average(held => held.Actual > held.Interval.High ? 1.0 : 0),
            Below = cases.Average(held => held.Actual < held.Interval.Low ? 1.0 : 0),
            ExpectedTotal = allExpected ? cases.Sum(held => held.Interval.Expected) : null,
            ActualTotal = cases.Sum(held => (long)held.Actual),
            LogScore = allHaveLaws ? -cases.Average(held => held.LogProbability) : null,
        };
    }
}
