using static System.FormattableString;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>Checks the totals against the assumption that the next period is like the recorded ones.</summary>
internal static class Stationarity
{
    // A change must be both large enough to matter and too large for chance.
    private const double LeastTrend = 0.2;
    private const double LeastSwing = 0.15;
    private const double StandardErrors = 3;

    private const string Consequence = "The coverage guarantee assumes that periods are alike, so it may not hold.";

    public static IEnumerable<string> Warnings(CountTable table)
    {
        double[] lengths = table.PeriodLengths[..^1];
        double usual = lengths.Average();
        double[] totals = [.. table.PeriodTotals().Select((total, period) => total * usual / lengths[period])];
        int n = totals.Length;
        double mean = totals.Average(), middle = (n - 1) / 2.0, spread = n * ((n * (double)n) - 1) / 12;
        if (n < 2)
        {
            yield break;
        }

        double slope = totals.Select((total, period) => total * (period - middle)).Sum() / spread;
        double squares = totals.Sum(total => (total - mean) * (total - mean));
        double scatter = Math.Max(mean, n > 2 ? (squares - (slope * slope * spread)) / (n - 2) : 0);
        double swing = Math.Sqrt(Math.Max(0, (squares / (n - 1)) - mean)) / mean;

        // Wilson and Hilferty's cube root makes the chi-square statistic about normal.
        double ninth = 2.0 / (9 * (n - 1)), surprise = (Math.Cbrt(squares / mean / (n - 1)) - 1 + ninth) / Math.Sqrt(ninth);
        if (Math.Abs(slope) * (n - 1) > LeastTrend * mean && Math.Abs(slope) > StandardErrors * Math.Sqrt(scatter / spread))
        {
            var (first, last) = (Math.Max(0, mean - (slope * middle)), Math.Max(0, mean + (slope * middle)));
            yield return $"Totals {(slope > 0 ? "rise" : "fall")} from about {Rounded(first)} to about {Rounded(last)} events a period. {Consequence}";
        }
        else if (swing > LeastSwing && surprise > StandardErrors)
        {
            yield return $"Totals swing between about {Rounded(totals.Min())} and {Rounded(totals.Max())} events a period, more than chance explains, as with a season. {Consequence}";
        }
    }

    private static string Rounded(double events) => events < 10 ? Invariant($"{events:0.#}") : Invariant($"{events:N0}");
}
