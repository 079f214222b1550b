using GeoIntensity.Statistics;

namespace GeoIntensity.Results;

/// <summary>
/// The one wording of what a result's intervals promise. It follows "What is guaranteed" in docs/method.md.
/// </summary>
internal static class CoverageClaim
{
    public static string Of(AnalysisResult result, double coverage, string noun)
    {
        string share = Wording.Nominal(coverage);
        string unit = result.Layers[0].IsStreets ? "place" : "cell";
        var backtest = result.Layers[0].Backtest;
        if (backtest is { Hidden: not HiddenPart.Periods })
        {
            return $"Each {unit} was hidden and estimated from the others. "
                + $"The intervals aim to hold the count in {share} of {unit}s, with no guarantee.";
        }

        if (MethodOf(result) is { } method && method != IntervalMethod.Adaptive.Name())
        {
            return $"The {method} method does not guarantee {share} for a later period: "
                + $"its intervals may hold the actual count in far fewer {unit}s.";
        }

        bool hasGaps = result.Layers.Any(layer => layer.Cells.Any(cell => cell.Interval is { Observed: false }));
        int fitted = result.Periods.Count - (backtest is null ? 0 : 1);
        bool fitsSeveral = fitted > 1 && result.Run.History != 1;
        string cells = $"{(hasGaps ? "observed " : "")}{unit}s{(fitsSeveral ? " or more" : "")}";
        string?[] sentences =
        [
            $"If {noun} go on as before, the intervals are meant to hold the actual count in {share} of {cells}.",
            $"That is an average over the map, not a promise for any one {unit}.",
            fitsSeveral ? null : "One period cannot show how counts vary over time, so even the average is not guaranteed.",
            backtest is null ? TrackRecordOf(result, unit) : null,
            hasGaps ? $"Unobserved {unit}s are estimated from the others, with no guarantee." : null,
        ];
        return string.Join(" ", sentences.OfType<string>());
    }

    /// <summary>A program that builds its own result may name the method only among its settings.</summary>
    private static string? MethodOf(AnalysisResult result) =>
        result.Run.Intervals?.Method.Name()
        ?? result.Settings.FirstOrDefault(setting => setting.Name == "method")?.Value as string;

    /// <summary>With groups, the worst of each figure. Null unless every layer has a record.</summary>
    private static string? TrackRecordOf(AnalysisResult result, string unit)
    {
        TrackRecord[] records = [.. result.Layers.Select(layer => layer.TrackRecord).OfType<TrackRecord>()];
        if (records.Length < result.Layers.Count)
        {
            return null;
        }

        string periods = Wording.Periods(records.Max(record => record.Periods), result.PeriodName);
        string overall = Wording.PercentAtLeast(records.Min(record => record.Coverage));
        string busiest = Wording.PercentAtLeast(records.Min(record => record.BusiestCoverage));
        string scope = records.Length > 1 ? " in every group" : "";
        return $"Over the last {periods} such intervals held at least {overall}{scope}, and {busiest} in the busiest {unit}s.";
    }
}
