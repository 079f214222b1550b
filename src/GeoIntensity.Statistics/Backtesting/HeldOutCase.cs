namespace GeoIntensity.Statistics.Backtesting;

/// <summary>One held-out count beside the interval that was predicted for it.</summary>
internal sealed record HeldOutCase(
    int Cell, int Cluster, int Period, int Actual, CellInterval Interval, double Area, double CellsFromData)
{
    /// <summary>Of the actual count; null where the method has no law for it.</summary>
    public double? LogProbability { get; init; }

    public bool Covered => Interval.Low <= Actual && Actual <= Interval.High;

    public double Width => (double)Interval.High - Interval.Low;

    public static HeldOutCase Of(CountTable table, Fold fold, ScoredCell scored, IntervalEstimate estimate)
    {
        int cell = scored.Cell;
        var interval = estimate.Cells[cell];
        int actual = int.CreateSaturating(table.SumOf(cell, fold.FirstPeriod, fold.Length));
        double cellsFromData = interval.DataDistance / table.Widths[cell];
        return new HeldOutCase(cell, scored.Cluster, fold.Period, actual, interval, table.Areas[cell], cellsFromData)
        {
            LogProbability = interval.Expected is null ? null : estimate.LogProbability?.Invoke(cell, actual),
        };
    }

    public static HeldOutCase OfZone(CountTable table, Fold fold, int zone, CellInterval interval)
    {
        long actual = table.Zones[zone].SumOf(fold.FirstPeriod, fold.Length);
        return new HeldOutCase(zone, zone, fold.Period, int.CreateSaturating(actual), interval, Area: 1, CellsFromData: 0);
    }

    public static double IntervalScore(CellInterval interval, int actual, double coverage) => interval.Score(actual, coverage);

    public double IntervalScore(double coverage) => Interval.Score(Actual, coverage);
}
