using GeoIntensity.Statistics;

namespace GeoIntensity.Results;

/// <summary>
/// The one wording of what a result's intervals promise. It follows "What is guaranteed" in docs/method.md.
/// </summary>
internal static class CoverageClaim
{
    public static string Of(AnalysisResult result, double coverage)
    {
        object? Setting(string name) => result.Settings.FirstOrDefault(setting => setting.Name == name)?.Value;
        string share = Wording.Nominal(coverage);
        var backtest = result.Layers[0].Backtest;
        if (backtest is { Hidden: not HiddenPart.Periods })
        {
            return $"Each cell was hidden and estimated from the others. The intervals aim to hold the count in {share} of cells, with no guarantee.";
        }

        if (Setting("method") is string method && method != IntervalMethod.Adaptive.Name())
        {
            return $"The {method} method does not guarantee {share} for a later period: its intervals may hold the actual count in far fewer cells.";
        }

        bool hasGaps = result.Layers.Any(layer => layer.Cells.Any(cell => cell.Interval is { Observed: false }));
        bool fitsSeveralPeriods = result.Periods.Count - (backtest is null ? 0 : 1) > 1 && Setting("history") is not 1;
        return $"If events go on as before, the intervals are meant to hold the actual count in {share} of {(hasGaps ? "observed cells" : "cells")}{(fitsSeveralPeriods ? " or more" : "")}. "
            + "That is an average over the map, not a promise for any one cell."
            + (fitsSeveralPeriods ? "" : " One period cannot show how counts vary over time, so even the average is not guaranteed.")
            + (hasGaps ? " Unobserved cells are estimated from the others, with no guarantee." : "");
    }
}
