using static System.FormattableString;

namespace GeoIntensity.Statistics.Backtesting;

/// <summary>Puts a backtest into plain sentences. It calls a difference only where the 95% confidence interval does.</summary>
internal static class Verdict
{
    /// <summary>A confidence interval that reaches this far below the nominal coverage settles nothing.</summary>
    private const double Inconclusive = 0.1;

    public static string Of(MethodScore[] scores, List<HeldOutCase>[] cases, double nominal, HiddenPart hidden)
    {
        var sentences = new List<string> { Overall(scores[0].Overall, nominal, hidden) };
        int capped = cases[0].Count(held => held.Interval.Capped);
        if (capped * 10 >= cases[0].Count)
        {
            sentences.Add($"{Percent((double)capped / cases[0].Count)} of them run up to the search limit, so they say little.");
        }

        if (scores[0].BusiestTenth is { } busiest)
        {
            sentences.Add($"In the busiest tenth of cells they held {Percent(busiest.Coverage)} ({Range(busiest)})"
                + (busiest.CoverageHigh < nominal ? ", so they are too narrow there." : "."));
        }

        if (scores[0].ByPeriod is { Count: > 1 } periods && periods.MinBy(period => period.Coverage) is { } worst && worst.CoverageHigh < nominal)
        {
            sentences.Add($"In the worst period they held only {Percent(worst.Coverage)}.");
        }

        sentences.AddRange(Enumerable.Range(1, scores.Length - 1).Select(other => Comparison(scores[0], scores[other], ClusteredMean.Of(
            cases[0].Zip(cases[other], (ours, theirs) => (ours.Cluster, theirs.IntervalScore(nominal) - ours.IntervalScore(nominal)))))));
        sentences.Add(hidden == HiddenPart.Periods
            ? "This is an average over cells in past periods, not a promise for each cell or for a period unlike them."
            : "This tests prediction into gaps of this size, not into a later period or a larger gap.");
        return string.Join(' ', sentences);
    }

    private static string Overall(CoverageBand all, double nominal, HiddenPart hidden)
    {
        string judgement =
            all.CoverageHigh < nominal ? "That is less often than they should: they are too narrow for this data."
            : all.CoverageLow >= nominal ? "That is at least as often as they should."
            : all.CoverageLow < nominal - Inconclusive ? "That is too few counts to tell whether they hold as often as they should."
            : "That is as often as they should, within sampling error.";
        string counts = hidden == HiddenPart.Periods ? "held-out counts" : "counts in hidden cells";
        return Invariant($"The {nominal * 100:0.###}% intervals held {Percent(all.Coverage)} of {all.Cases:N0} {counts} (95% confidence: {Range(all)}). {judgement}");
    }

    private static string Comparison(MethodScore ours, MethodScore theirs, ClusteredMean excess)
    {
        string relation = !excess.IsClearOfZero ? "is too close to call against" : excess.Mean > 0 ? "did better than" : "did worse than";
        return Invariant($"By interval score, {ours.Method.Name()} {relation} {theirs.Method.Name()} ({ours.Overall.IntervalScore:0.00} and {theirs.Overall.IntervalScore:0.00}; lower is better).");
    }

    private static string Range(CoverageBand band) => $"{Percent(band.CoverageLow)} to {Percent(band.CoverageHigh)}";

    private static string Percent(double share) => Invariant($"{share * 100:0.#}%");
}
