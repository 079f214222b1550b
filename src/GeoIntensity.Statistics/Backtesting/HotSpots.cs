namespace GeoIntensity.Statistics.Backtesting;

/// <summary>The hot-spot measure of crime forecasting: how many events fall in the densest part of the area.</summary>
internal static class HotSpots
{
    /// <summary>The share of events inside each period's hot spots, ranked by a count per area; null for no event.</summary>
    public static double? HitRate(HeldOutCase[][] periods, Func<HeldOutCase, double> count, double areaShare)
    {
        double events = periods.Sum(period => period.Sum(held => (double)held.Actual));
        return events > 0 ? periods.Sum(period => Hits(period, count, areaShare)) / events : null;
    }

    private static double Hits(HeldOutCase[] period, Func<HeldOutCase, double> count, double areaShare)
    {
        // Cells at the cut count in proportion, ties together, so the area is exact and their order does not matter.
        double room = areaShare * period.Sum(held => held.Area);
        double hits = 0;
        var densestFirst = period.GroupBy(held => (float)(count(held) / held.Area)).OrderByDescending(tied => tied.Key);
        foreach (var tied in densestFirst.TakeWhile(_ => room > 0))
        {
            double area = tied.Sum(held => held.Area);
            hits += Math.Min(1, room / area) * tied.Sum(held => (double)held.Actual);
            room -= area;
        }

        return hits;
    }
}
