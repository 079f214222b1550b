namespace GeoIntensity.Statistics.Backtesting;

/// <summary>One held-out count beside the interval that was predicted for it.</summary>
internal sealed record HeldOutCase(int Cell, int Cluster, int Period, int Actual, CellInterval Interval, double Area, double CellsFromData)
{
    public bool Covered => Interval.Low <= Actual && Actual <= Interval.High;

    public double Width => (double)Interval.High - Interval.Low;

    public static HeldOutCase Of(CountTable table, Fold fold, ScoredCell scored, IntervalEstimate estimate)
    {
        int cell = scored.Cell;
        var interval = estimate.Cells[cell];
        return new(cell, scored.Cluster, fold.Period, table.CountsOf(cell)[fold.Period], interval, table.Areas[cell], interval.DataDistance / table.Widths[cell]);
    }

    /// <summary>Winkler's score, which the true central interval minimises on average.</summary>
    public static double IntervalScore(CellInterval interval, int actual, double coverage) =>
        interval.High - interval.Low + (2 / (1 - coverage) * Math.Max(0, Math.Max(interval.Low - actual, actual - interval.High)));

    public double IntervalScore(double coverage) => IntervalScore(Interval, Actual, coverage);
}
