namespace GeoIntensity.Streets;

/// <summary>A run of months whose events lie much further from the streets than the others do, as from another datum.</summary>
/// <param name="Days">Its dates.</param>
/// <param name="Median">Its events' median distance from a street, in metres.</param>
/// <param name="OthersMedian">That of the other events.</param>
/// <param name="Position">−1 where it begins the record, 1 where it ends it, and 0 in between.</param>
internal sealed record ShiftedSpan(DateSpan Days, double Median, double OthersMedian, int Position)
{
    /// <summary>Streets are dense, so even events that are shifted at random stay near one: half as far again is much.</summary>
    private const double LeastRatio = 1.5;

    /// <summary>In metres: a smaller difference changes few events' streets.</summary>
    private const double LeastDifference = 6;

    /// <summary>
    /// In standard errors. Thousands of runs of months are tried, and events at one address are not independent.
    /// </summary>
    private const double LeastScore = 6;

    private const int LeastEvents = 50;

    /// <summary>The run with the highest rank-sum score, if it is both beyond chance and large enough to matter.</summary>
    /// <param name="events">In the order of their dates.</param>
    public static ShiftedSpan? Find((DateOnly Date, double Distance)[] events)
    {
        int count = events.Length;
        double[] rankSums = RankSums(events);
        bool StartsMonth(int i) => i == 0 || i == count
            || (events[i].Date.Year, events[i].Date.Month) != (events[i - 1].Date.Year, events[i - 1].Date.Month);
        int[] borders = [.. Enumerable.Range(0, count + 1).Where(StartsMonth)];

        (double Score, int Start, int End) best = (LeastScore, 0, 0);
        foreach (int start in borders)
        {
            foreach (int end in borders.Where(end => Math.Min(end - start, count - (end - start)) >= LeastEvents))
            {
                // Wilcoxon's statistic, on ranks that are centred and scaled to lie between -1/2 and 1/2.
                double inside = end - start;
                double score = (rankSums[end] - rankSums[start]) / Math.Sqrt(inside * (count - inside) / count / 12);
                best = score > best.Score ? (score, start, end) : best;
            }
        }

        if (best.End == 0)
        {
            return null;
        }

        double median = MedianOf(events[best.Start..best.End].Select(row => row.Distance));
        double others = MedianOf(events[..best.Start].Concat(events[best.End..]).Select(row => row.Distance));
        var (first, last) = (events[best.Start].Date, events[best.End - 1].Date);
        var days = new DateSpan(
            first.AddDays(1 - first.Day), new DateOnly(last.Year, last.Month, DateTime.DaysInMonth(last.Year, last.Month)));
        int position = best.Start == 0 ? -1 : best.End == count ? 1 : 0;
        return median >= Math.Max(LeastRatio * others, others + LeastDifference) ? new(days, median, others, position) : null;
    }

    public static double MedianOf(IEnumerable<double> distances) =>
        distances.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>The running sums of the distances' ranks. Equal distances share their middle rank.</summary>
    private static double[] RankSums((DateOnly Date, double Distance)[] events)
    {
        var ranks = new Dictionary<double, double>();
        int below = 0;
        foreach (var (distance, equal) in events.CountBy(row => row.Distance).OrderBy(pair => pair.Key))
        {
            ranks[distance] = ((below + (equal / 2.0)) / events.Length) - 0.5;
            below += equal;
        }

        var sums = new double[events.Length + 1];
        for (int i = 0; i < events.Length; i++)
        {
            sums[i + 1] = sums[i] + ranks[events[i].Distance];
        }

        return sums;
    }
}
