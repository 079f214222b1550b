using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Backtesting;

/// <summary>Judges a backtest. It calls a difference only where the 95% confidence interval does.</summary>
internal static class Verdict
{
    /// <summary>A confidence interval that reaches this far below the nominal coverage settles nothing.</summary>
    private const double Inconclusive = 0.1;

    /// <summary>From this share on, capped intervals flatter the coverage enough to mention.</summary>
    private const double ManyCapped = 0.1;

    /// <summary>With fewer periods, the scatter of their errors is too uncertain to call a bias.</summary>
    private const int LeastPeriodsForBias = 6;

    public static string Of(MethodScore[] scores, MethodTrial[] trials, double nominal, BacktestOptions options, int span)
    {
        var chosen = scores[0];
        var all = chosen.Overall;
        bool hiddenCells = options.Hide != HiddenPart.Periods;
        string?[] sentences =
        [
            VerdictMessages.Held(nominal, all.Coverage, all.Cases, hiddenCells, all.CoverageLow, all.CoverageHigh),
            Judgement(all, nominal),
            Capped(trials[0].Cells),
            Busiest(chosen.BusiestTenth, nominal),
            WorstPeriod(chosen.ByPeriod, nominal),
            Totals(chosen, span),
            TotalHeld(chosen),
            chosen.Zones is { } zones ? VerdictMessages.Zones(zones.Coverage, zones.Cases) : null,
            .. Enumerable.Range(1, scores.Length - 1).Select(other => Comparison(scores, trials, other, nominal)),
            hiddenCells ? VerdictMessages.ScopeOfCells : VerdictMessages.ScopeOfPeriods,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Judgement(CoverageBand all, double nominal) => all switch
    {
        _ when all.CoverageHigh < nominal => VerdictMessages.TooNarrow,
        _ when all.CoverageLow >= nominal => VerdictMessages.OftenEnough,
        _ when all.CoverageLow < nominal - Inconclusive => VerdictMessages.TooFewCounts,
        _ => VerdictMessages.WithinError,
    };

    private static string? Capped(List<HeldOutCase> cases)
    {
        double share = (double)cases.Count(held => held.Interval.Capped) / cases.Count;
        return share >= ManyCapped ? VerdictMessages.Capped(share) : null;
    }

    private static string? Busiest(CoverageBand? band, double nominal) => band is null
        ? null
        : VerdictMessages.Busiest(band.Coverage, band.CoverageLow, band.CoverageHigh, band.CoverageHigh < nominal);

    private static string? WorstPeriod(IReadOnlyList<CoverageBand> periods, double nominal)
    {
        var worst = periods.Count > 1 ? periods.MinBy(period => period.Coverage) : null;
        return worst?.CoverageHigh < nominal ? VerdictMessages.WorstPeriod(worst.Coverage) : null;
    }

    /// <summary>Sums that overlap share their errors, so a run of them as long as the span is one cluster.</summary>
    private static string? Totals(MethodScore score, int span)
    {
        if (score.Overall.ExpectedTotal is not { } expected)
        {
            return null;
        }

        var errors = score.ByPeriod.Select((band, i) => (i / span, band.ExpectedTotal!.Value - band.ActualTotal));
        bool biased = score.ByPeriod.Count >= LeastPeriodsForBias * span && ClusteredMean.Of(errors).IsClearOfZero;
        return VerdictMessages.Totals(expected, score.Overall.ActualTotal, biased);
    }

    private static string? TotalHeld(MethodScore score) => score.Overall.TotalCoverage is null
        ? null
        : VerdictMessages.TotalHeld(score.ByPeriod.Count(band => band.TotalCoverage > 0), score.ByPeriod.Count);

    private static string Comparison(MethodScore[] scores, MethodTrial[] trials, int other, double nominal)
    {
        var excess = ClusteredMean.Of(trials[0].Cells.Zip(
            trials[other].Cells,
            (ours, theirs) => (ours.Cluster, theirs.IntervalScore(nominal) - ours.IntervalScore(nominal))));
        return VerdictMessages.Comparison(
            scores[0].Method.Name(),
            scores[other].Method.Name(),
            excess.IsClearOfZero ? Math.Sign(excess.Mean) : 0,
            scores[0].Overall.IntervalScore,
            scores[other].Overall.IntervalScore);
    }
}
