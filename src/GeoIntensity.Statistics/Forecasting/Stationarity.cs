using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>Checks the totals against the assumption that the next period is like the recorded ones.</summary>
internal static class Stationarity
{
    // A change must be both large enough to matter, as a share of the mean, and too large for chance.
    private const double LeastTrend = 0.2;
    private const double LeastSwing = 0.15;
    private const double StandardErrors = 3;

    /// <summary>The warning names only totals that occurred. Every period must have a length.</summary>
    public static Diagnostic? Warning(CountTable table)
    {
        if (table.Periods < 2)
        {
            return null;
        }

        double[] counted = table.PeriodTotals();
        double usualLength = table.PeriodLengths[..^1].Average();
        double[] totals = [.. counted.Select((total, period) => total * usualLength / table.PeriodLengths[period])];
        double mean = totals.Average();
        double squares = totals.Sum(total => (total - mean) * (total - mean));
        int trend = TrendOf(totals, mean, squares);
        if (trend != 0 && trend == Math.Sign(counted[^1] - counted[0]))
        {
            return TotalMessages.Trend((long)counted[0], (long)counted[^1]);
        }

        bool unsteady = trend != 0 || Swings(totals.Length, mean, squares);
        return unsteady ? TotalMessages.Swing((long)counted.Min(), (long)counted.Max()) : null;
    }

    /// <summary>The sign of the least-squares slope, or 0 where it is slight or could be chance.</summary>
    private static int TrendOf(double[] totals, double mean, double squares)
    {
        double periods = totals.Length;
        double middle = (periods - 1) / 2;
        double timeSquares = periods * ((periods * periods) - 1) / 12;
        double slope = totals.Select((total, period) => total * (period - middle)).Sum() / timeSquares;
        double residualVariance = periods > 2 ? (squares - (slope * slope * timeSquares)) / (periods - 2) : 0;
        double slopeError = Math.Sqrt(Math.Max(mean, residualVariance) / timeSquares);
        bool matters = Math.Abs(slope) * (periods - 1) > LeastTrend * mean;
        return matters && Math.Abs(slope) > StandardErrors * slopeError ? Math.Sign(slope) : 0;
    }

    private static bool Swings(int periods, double mean, double squares)
    {
        double variance = squares / (periods - 1);
        double swing = Math.Sqrt(Math.Max(0, variance - mean)) / mean;

        // Wilson and Hilferty's cube root makes the chi-square statistic about normal.
        double ninth = 2.0 / (9 * (periods - 1));
        double surprise = (Math.Cbrt(variance / mean) - 1 + ninth) / Math.Sqrt(ninth);
        return swing > LeastSwing && surprise > StandardErrors;
    }
}
