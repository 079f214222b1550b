using GeoIntensity.Periods;

namespace GeoIntensity.Checks.Measures;

/// <summary>Tells the bulk of the dates from those that lie far from it, whatever the rate of events.</summary>
internal static class DateBulk
{
    private const int Year = 366;

    /// <summary>A silence must outlast a season, and so many of the usual gaps between dates.</summary>
    private const int ShortestSilence = 90, UsualGapsInSilence = 20;

    /// <summary>The most weight that the dates beyond a silence may have.</summary>
    private const double MinorShare = 0.05;

    /// <summary>Dates that lie so many days from the others have the wrong century or era, however many they are.</summary>
    private const int OtherEra = 50 * Year;

    /// <summary>The indexes of the first and last date that belong to the bulk.</summary>
    /// <param name="dates">At least one, earliest first.</param>
    public static (int First, int Last) Of(List<DatedRows> dates)
    {
        // Weights grow slowly with rows, so one stand-in date on half the rows does not outweigh a year of real ones.
        var weightBefore = new double[dates.Count + 1];
        var gaps = new int[dates.Count - 1];
        long rows = 0;
        for (int i = 0; i < dates.Count; i++)
        {
            rows += dates[i].Rows;
            weightBefore[i + 1] = weightBefore[i] + Math.Log2(1 + dates[i].Rows);
            if (i > 0)
            {
                gaps[i - 1] = dates[i].Day - dates[i - 1].Day;
            }
        }

        double total = weightBefore[^1];
        int Quantile(double share) => Array.FindIndex(weightBefore, weight => weight >= share * total) - 1;
        int bulkLength = 2 * (dates[Quantile(0.75)].Day - dates[Quantile(0.25)].Day);
        int silence = Math.Max(UsualGapsInSilence * UsualGap(gaps), Math.Clamp(bulkLength, ShortestSilence, Year));

        // One or two dates need not be so minor: a slip in a short file, or a stand-in decades away on many rows.
        bool IsSlipOrStandIn(int from, int end, int gap) =>
            end - from <= 2 && (gap > 10 * Year || 10 * dates[from..end].Sum(date => date.Rows) <= rows);

        bool AreStray(int from, int end, int gap)
        {
            double share = (weightBefore[end] - weightBefore[from]) / total;
            return gap > silence && share <= (gap > OtherEra || IsSlipOrStandIn(from, end, gap) ? 0.5 : MinorShare);
        }

        int first = Quantile(0.5);
        int last = first;
        while (first > 0 && !AreStray(0, first, gaps[first - 1]))
        {
            first--;
        }

        while (last < gaps.Length && !AreStray(last + 1, dates.Count, gaps[last]))
        {
            last++;
        }

        return (first, last);
    }

    private static int UsualGap(int[] gaps)
    {
        int[] sorted = [.. gaps];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 1 : Math.Min(sorted[(sorted.Length - 1) / 2], Year);
    }
}
