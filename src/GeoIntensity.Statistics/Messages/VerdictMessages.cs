using static System.FormattableString;

namespace GeoIntensity.Statistics.Messages;

/// <summary>The sentences of a backtest's verdict.</summary>
internal static class VerdictMessages
{
    public const string TooNarrow = "That is less often than they should: they are too narrow for this data.";
    public const string OftenEnough = "That is at least as often as they should.";
    public const string TooFewCounts = "That is too few counts to tell whether they hold as often as they should.";
    public const string WithinError = "That is as often as they should, within sampling error.";

    public const string ScopeOfPeriods =
        "This is an average over the map in past periods, not a promise for each place or for a period unlike them.";

    public const string ScopeOfCells =
        "This tests prediction into gaps of this size, not into a later period or a larger gap.";

    public static string Held(double nominal, double share, int cases, bool hiddenCells, double low, double high)
    {
        string counts = hiddenCells ? "counts in hidden places" : "held-out counts";
        return Invariant($"The {nominal * 100:0.###}% intervals held {Percent(share)} of {cases:N0} {counts} ")
            + $"(95% confidence: {Range(low, high)}).";
    }

    public static string Capped(double share) =>
        $"{Percent(share)} of them run up to the search limit, so they say little.";

    public static string Busiest(double share, double low, double high, bool tooNarrow) =>
        $"In the busiest tenth of places they held {Percent(share)} ({Range(low, high)})"
        + (tooNarrow ? ", so they are too narrow there." : ".");

    public static string WorstPeriod(double share) => $"In the worst period they held only {Percent(share)}.";

    public static string Totals(double expected, long actual, bool biased)
    {
        string lean = expected > actual ? "high" : "low";
        return Invariant($"In all, {Wording.Amount(expected)} were expected and {actual:N0} came")
            + (biased ? $", so the forecasts ran {lean}." : ".");
    }

    public static string TotalHeld(int held, int periods) =>
        Invariant($"The total lay in its range {held:N0} of {Wording.Count(periods, "time")}.");

    public static string Zones(double share, int cases) =>
        $"The zones' intervals held {Percent(share)} of {Wording.Count(cases, "count")}.";

    /// <summary>The lead is positive where the first method did better, and 0 where it is too close to call.</summary>
    public static string Comparison(string ours, string theirs, int lead, double ourScore, double theirScore)
    {
        string relation = lead switch
        {
            > 0 => "did better than",
            < 0 => "did worse than",
            _ => "is too close to call against",
        };
        return $"By interval score, {ours} {relation} {theirs} "
            + Invariant($"({ourScore:0.00} and {theirScore:0.00}; lower is better).");
    }

    private static string Range(double low, double high) => $"{Percent(low)} to {Percent(high)}";

    private static string Percent(double share) => Invariant($"{share * 100:0.#}%");
}
