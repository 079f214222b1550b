namespace GeoIntensity.Statistics.Backtesting;

/// <summary>The harm that each fold of a backtest expected, beside what came.</summary>
internal sealed class HarmTrial(CountTable table, BacktestOptions options)
{
    private readonly List<HeldOutHarm[]> folds = [];
    private readonly List<bool> totalsHeld = [];

    /// <summary>By cell: its forecast in the last fold that scored it.</summary>
    public HarmForecast[] Latest { get; } = new HarmForecast[table.Cells];

    public void Add(Fold fold, HarmEstimate estimate)
    {
        var actual = new double[table.Cells];
        foreach (var some in table.WeightsInCells().Where(some => some.Period >= fold.FirstPeriod && some.Period <= fold.Period))
        {
            actual[some.Place] += some.Weight * some.Count;
        }

        HeldOutHarm[] cases =
            [.. fold.Scored.Select(one => new HeldOutHarm(estimate.Cells[one.Cell], actual[one.Cell], table.Areas[one.Cell]))];
        folds.Add(cases);
        totalsHeld.Add(new HeldOutHarm(estimate.Total, cases.Sum(held => held.Actual), Area: 1).IsCovered);
        foreach (var (cell, _) in fold.Scored)
        {
            Latest[cell] = estimate.Cells[cell];
        }
    }

    public HarmScore Score()
    {
        bool hidesCells = options.Hide != HiddenPart.Periods;
        HeldOutHarm[] all = [.. folds.SelectMany(fold => fold)];
        HeldOutHarm[][] maps = hidesCells ? [all] : [.. folds];
        var busiest = maps.SelectMany(map => map.OrderByDescending(held => held.Forecast.Expected).Take((map.Length + 9) / 10));
        return new HarmScore
        {
            Coverage = all.Average(held => held.IsCovered ? 1.0 : 0),
            BusiestCoverage = busiest.Average(held => held.IsCovered ? 1.0 : 0),
            TotalCoverage = hidesCells ? null : totalsHeld.Average(held => held ? 1.0 : 0),
            ExpectedTotal = all.Sum(held => held.Forecast.Expected),
            ActualTotal = all.Sum(held => held.Actual),
            HitRate = HitRates.Of(maps, held => (held.Forecast.Expected, held.Actual, held.Area), options.HotspotShare),
        };
    }

    private readonly record struct HeldOutHarm(HarmForecast Forecast, double Actual, double Area)
    {
        /// <summary>Sums of weights differ in their last digits with the order of adding.</summary>
        private const double Rounding = 1e-9;

        public bool IsCovered => Forecast.Low * (1 - Rounding) <= Actual && Actual <= Forecast.High * (1 + Rounding);
    }
}
