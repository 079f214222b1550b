namespace GeoIntensity.Statistics.Forecasting.Bursts;

/// <summary>
/// The recent outliers' sizes. A burst is rare: a size that outliers reach in many separate places is an ordinary one, as
/// where a row stands for many events, and is left for the variance function to learn.
/// </summary>
internal sealed class CommonOutliers(CountTable table, ForecastParameters parameters)
{
    /// <summary>In cell widths: outliers in adjoining cells are one place.</summary>
    private const double SamePlace = 1.6;

    private readonly List<(int Period, int Cell, int Count)> outliers = [];

    /// <summary>Takes in a period's outliers, and returns the size that is common; 0 where none is.</summary>
    public int Add(int period, List<int> cells, int[] counts, Calendar calendar)
    {
        outliers.RemoveAll(outlier => outlier.Period < period - calendar.RecentPeriods);
        outliers.AddRange(LargestByPlace(cells.Select(cell => (period, cell, counts[cell]))));
        var largest = LargestByPlace(outliers);
        return largest.Count == parameters.CommonBurstPlaces ? largest[^1].Count : 0;
    }

    private List<(int Period, int Cell, int Count)> LargestByPlace(IEnumerable<(int Period, int Cell, int Count)> candidates)
    {
        bool AreApart(int a, int b) => table.Centers.Distance(a, b) > SamePlace * Math.Max(table.Widths[a], table.Widths[b]);

        var largest = new List<(int Period, int Cell, int Count)>();
        foreach (var outlier in candidates.OrderByDescending(outlier => outlier.Count))
        {
            if (largest.Count < parameters.CommonBurstPlaces && largest.TrueForAll(other => AreApart(outlier.Cell, other.Cell)))
            {
                largest.Add(outlier);
            }
        }

        return largest;
    }
}
