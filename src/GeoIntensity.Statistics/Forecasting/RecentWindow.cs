namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The latest counts, summed as the horizon is. The conformal interval and the gaps are calibrated on them.</summary>
internal static class RecentWindow
{
    /// <summary>Older periods are ever less like the next one, and each costs as much to refit.</summary>
    private const int MostSums = 6;

    /// <summary>
    /// Each period of the table is a sum as long as the horizon's. Its length is its total without bursts, and the predicted
    /// one's is the expected total, which takes level, trend and season out. A sum without events says nothing, and is skipped.
    /// </summary>
    public static CountTable Of(Replay replay, Forecast forecast, int span)
    {
        var table = replay.Table;
        var sums = new List<(int First, int Periods, double Total)>();
        for (int end = table.Periods; end > 0 && sums.Count < MostSums; end -= span)
        {
            // A shorter sum at the record's start serves only where no whole one has an event.
            int periods = Math.Min(span, end);
            double total = replay.State.RegularTotals.GetRange(end - periods, periods).Sum();
            if (total > 0 && (periods == span || sums.Count == 0))
            {
                sums.Insert(0, (end - periods, periods, total));
            }
        }

        var counts = new int[table.Cells * sums.Count];
        for (int cell = 0, next = 0; cell < table.Cells; cell++)
        {
            foreach (var (first, periods, _) in sums)
            {
                counts[next++] = int.CreateSaturating(table.SumOf(cell, first, periods));
            }
        }

        return table.WithCounts(counts, [.. sums.Select(sum => sum.Total), forecast.Regular.Expected]);
    }
}
