using System.Numerics;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>
/// Scores the windows that end with the last period against the plain counts of the periods before them. It costs about as
/// much as one period of a forecast, and its bar lies well below an alert's.
/// </summary>
internal static class QuickScan
{
    private const int BaselinePeriods = 52, LevelPeriods = 8;

    /// <summary>A window's bar is the log of the number of windows plus this. The total's is fixed.</summary>
    private const double WindowMargin = -0.5, TotalBar = 3;

    /// <summary>Each window's past gets this many events more, so that an empty one has a share.</summary>
    private const double AddedEvents = 0.25;

    public static bool StandsOut(CountTable table, CancellationToken cancellation)
    {
        var windows = new ScanWindows(table, cancellation);
        int longest = Math.Min(ScanPeriod.LongestWindow, table.Periods - 1);
        int end = table.Periods - longest;
        int first = Math.Max(0, end - BaselinePeriods);
        var byPlace = new Vector4[table.Cells + table.Zones.Count];
        var sums = new Vector4[windows.Count];
        double[] totals = table.PeriodTotals();
        for (int start = end; start < table.Periods; start++)
        {
            int duration = table.Periods - start;
            for (int place = 0; place < byPlace.Length; place++)
            {
                long before = table.SumOfPlace(place, first, start - first);
                byPlace[place] = new Vector4(table.SumOfPlace(place, start, duration), before, 0, 0);
            }

            windows.Sum(byPlace, sums);
            double total = totals[start..].Sum();
            if (AnyStandsOut(sums, total, totals[first..start].Sum()) || TotalStandsOut(table, totals, start))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AnyStandsOut(Vector4[] sums, double total, double pastTotal)
    {
        double bar = Math.Log(sums.Length) + WindowMargin;
        foreach (var sum in sums)
        {
            double share = (sum.Y + AddedEvents) / (pastTotal + 1);
            if (sum.X >= AlertScores.FewestEvents && AlertScores.OfWindow(sum.X, share, total, 0, dispersion: 0) >= bar)
            {
                return true;
            }
        }

        return false;
    }

    private static bool TotalStandsOut(CountTable table, double[] totals, int start)
    {
        int first = Math.Max(0, start - LevelPeriods);
        double rate = totals[first..start].Sum() / table.PeriodLengths[first..start].Sum();
        double expected = rate * table.PeriodLengths[start..table.Periods].Sum();
        return AlertScores.OfTotal(totals[start..].Sum(), expected, variance: 0) >= TotalBar;
    }
}
