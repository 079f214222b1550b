namespace GeoIntensity.Statistics.Backtesting;

/// <summary>Sums one method's held-out cases up, overall and in bands.</summary>
internal static class Scoring
{
    private static readonly (double Below, string Label)[] ExpectedBands =
        [(0.3, "under 0.3"), (1, "0.3 to 1"), (3, "1 to 3"), (10, "3 to 10"), (30, "10 to 30"), (100, "30 to 100"), (double.PositiveInfinity, "100 or more")];

    private static readonly (double Below, string Label)[] DistanceBands =
        [(double.Epsilon, "observed"), (1.5, "1 cell away"), (2.5, "2 cells away"), (double.PositiveInfinity, "3 or more cells away")];

    public static MethodScore Score(IntervalMethod method, List<HeldOutCase> cases, double coverage, BacktestOptions options)
    {
        HeldOutCase[][] periods = [.. cases.GroupBy(held => held.Period).Select(period => period.OrderBy(held => held.Cell).ToArray())];
        HeldOutCase[] busiest = [.. periods.SelectMany(period => period
            .Where(held => held.Interval.Expected is not null)
            .OrderByDescending(held => held.Interval.Expected)
            .Take((period.Length + 9) / 10))];
        double? hitRate = busiest.Length > 0 ? HotSpots.HitRate(periods, held => held.Interval.Expected ?? 0, options.HotspotShare) : null;
        return new MethodScore
        {
            Method = method,
            Overall = Band("all", cases, coverage),
            BusiestTenth = busiest.Length > 0 ? Band("busiest tenth", busiest, coverage) : null,
            ByExpected = Bands(ExpectedBands, held => held.Interval.Expected, cases, coverage),
            ByDistance = Bands(DistanceBands, held => held.CellsFromData, cases, coverage),
            ByPeriod = options.Hide == HiddenPart.Periods
                ? [.. periods.Select(period => Band(FormattableString.Invariant($"period {period[0].Period + 1}"), period, coverage))]
                : [],
            HitRate = hitRate,
            Pai = hitRate / options.HotspotShare,
            Pei = hitRate / HotSpots.HitRate(periods, held => held.Actual, options.HotspotShare),
        };
    }

    private static CoverageBand[] Bands((double Below, string Label)[] bands, Func<HeldOutCase, double?> value, List<HeldOutCase> cases, double coverage) =>
        [.. cases.GroupBy(held => Array.FindIndex(bands, band => value(held) < band.Below))
            .Where(band => band.Key >= 0)
            .OrderBy(band => band.Key)
            .Select(band => Band(bands[band.Key].Label, [.. band], coverage))];

    private static CoverageBand Band(string label, IReadOnlyList<HeldOutCase> cases, double coverage)
    {
        var covered = ClusteredMean.Of(cases.Select(held => (held.Cluster, held.Covered ? 1.0 : 0)));
        var (low, high) = covered.ShareInterval();
        return new CoverageBand(label, cases.Count, covered.Mean, low, high, cases.Average(held => held.Width), cases.Average(held => held.IntervalScore(coverage)));
    }
}
