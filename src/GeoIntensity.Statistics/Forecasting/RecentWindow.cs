namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The latest counts, summed as the horizon is. The conformal interval and the gaps are calibrated on them.</summary>
internal static class RecentWindow
{
    /// <summary>Older periods are ever less like the next one, and each costs as much to refit.</summary>
    private const int MostSums = 6;

    private const int LeastSeasons = 2;

    /// <summary>
    /// Each period of the table is a sum as long as the horizon's. Its length is its total without bursts, and the predicted
    /// one's is the expected total, which takes level, trend and season out. A sum without events says nothing, and is skipped.
    /// </summary>
    public static CountTable Of(Replay replay, Forecast forecast, Horizon horizon)
    {
        var table = replay.Table;
        var sums = Latest(replay, horizon.Periods);

        // Where places have seasons of their own, the latest periods are not like the next one.
        var seasonal = SameSeason(replay, horizon);
        double Misfit(List<PeriodSum> window) => window.Average(sum => Pearson(sum, replay, forecast));
        if (seasonal.Count >= LeastSeasons && replay.Parameters.SeasonalWindowGain * Misfit(seasonal) < Misfit(sums))
        {
            sums = seasonal;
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

    private static List<PeriodSum> Latest(Replay replay, int span)
    {
        var sums = new List<PeriodSum>();
        for (int end = replay.Table.Periods; end > 0 && sums.Count < MostSums; end -= span)
        {
            // A shorter sum at the record's start serves only where no whole one has an event.
            int periods = Math.Min(span, end);
            var sum = SumOf(replay, end - periods, periods);
            if (sum.Total > 0 && (periods == span || sums.Count == 0))
            {
                sums.Insert(0, sum);
            }
        }

        return sums;
    }

    /// <summary>The horizon's periods in earlier years, oldest first.</summary>
    private static List<PeriodSum> SameSeason(Replay replay, Horizon horizon)
    {
        var calendar = replay.Calendar;
        int known = replay.Table.Periods;
        if (!calendar.HasYear || replay.Table.IsAimedAtLast || horizon.Periods > calendar.PeriodsInYear)
        {
            return [];
        }

        var dates = calendar.DatesOf(known + horizon.First - 1);
        var middle = dates.First.AddDays(dates.Days / 2);
        return
        [
            .. Enumerable.Range(1, Math.Min(MostSums, middle.Year - 1))
                .Reverse()
                .Select(years => calendar.PeriodOf(middle.AddYears(-years), known))
                .Where(first => first + horizon.Periods <= known)
                .Select(first => SumOf(replay, first!.Value, horizon.Periods))
                .Where(sum => sum.Total > 0),
        ];
    }

    private static PeriodSum SumOf(Replay replay, int first, int periods) =>
        new(first, periods, replay.State.RegularTotals.GetRange(first, periods).Sum());

    /// <summary>Pearson's statistic for a sum against the forecast's shares, over the value that chance would give it.</summary>
    private static double Pearson(PeriodSum sum, Replay replay, Forecast forecast)
    {
        double squares = 0;
        double byChance = 0;
        foreach (int cell in replay.State.Observed)
        {
            double mean = sum.Total * forecast.Shares[cell];
            double error = replay.Table.SumOf(cell, sum.First, sum.Periods) - mean;
            squares += error * error / (mean + 1);
            byChance += mean / (mean + 1);
        }

        return squares / byChance;
    }

    /// <summary>A run of periods, and its events without bursts.</summary>
    private readonly record struct PeriodSum(int First, int Periods, double Total);
}
