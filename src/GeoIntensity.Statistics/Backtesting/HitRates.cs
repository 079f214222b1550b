namespace GeoIntensity.Statistics.Backtesting;

/// <summary>The hot-spot measure of crime forecasting: how much of what came fell in the densest part of the area.</summary>
internal static class HitRates
{
    /// <summary>
    /// The share inside each period's hot spots, which are ranked by a score per area; null where nothing came.
    /// </summary>
    public static double? Of<TCase>(
        TCase[][] periods, Func<TCase, (double Score, double Actual, double Area)> describe, double areaShare)
    {
        double all = periods.Sum(period => period.Sum(held => describe(held).Actual));
        return all > 0 ? periods.Sum(period => Hits([.. period.Select(describe)], areaShare)) / all : null;
    }

    private static double Hits((double Score, double Actual, double Area)[] period, double areaShare)
    {
        // Cells at the cut count in proportion, ties together, so the area is exact and their order does not matter.
        double room = areaShare * period.Sum(held => held.Area);
        double hits = 0;
        var densestFirst = period.GroupBy(held => (float)(held.Score / held.Area)).OrderByDescending(tied => tied.Key);
        foreach (var tied in densestFirst.TakeWhile(_ => room > 0))
        {
            double area = tied.Sum(held => held.Area);
            hits += Math.Min(1, room / area) * tied.Sum(held => held.Actual);
            room -= area;
        }

        return hits;
    }
}
