using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Intervals for periods or cells that the fit never saw, with their scores.</summary>
internal sealed class Validation(AnalysisOptions options, BacktestOptions backtest, bool hasArea) : IFitPurpose
{
    public int? History => backtest.History ?? options.History;

    public bool HidesCells => backtest.Hide != HiddenPart.Periods;

    public string Stage => "backtest";

    public void Check(int cells)
    {
        Backtest.Check(options.Intervals, backtest, cells);
        if (!HidesCells && options.Period is null)
        {
            throw PipelineMessages.BacktestWithoutPeriod();
        }

        if (HidesCells && !hasArea)
        {
            throw PipelineMessages.HidingWithoutArea();
        }
    }

    public int PeriodsHeldOut(Timeline recorded)
    {
        if (HidesCells)
        {
            return 0;
        }

        int holdout = backtest.HoldoutOf(recorded.Count);
        return holdout < recorded.Count ? holdout : throw PipelineMessages.TooFewToHoldOut(recorded.Count, holdout);
    }

    public (IntervalEstimate Estimate, BacktestResult? Scores) Fit(
        CountTable table, Timeline timeline, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        var intervals = options.Intervals with { Threads = threads };
        var scores = Backtest.Run(table, intervals, backtest with { History = History }, progress, cancellation);
        return (scores.Last, scores with { Methods = [.. scores.Methods.Select(method => WithDates(method, timeline))] });
    }

    public DateSpan? Predicts(Timeline timeline) => timeline.Periods.Count == 0 ? timeline.Next : timeline.Periods[^1];

    public RunDescription Describe(RunDescription run, int periodsHeldOut) => HidesCells
        ? run
        : run with { Holdout = new Choice<int> { Value = periodsHeldOut, Automatic = backtest.Holdout is null } };

    private static MethodScore WithDates(MethodScore method, Timeline timeline)
    {
        var spans = timeline.Periods.TakeLast(method.ByPeriod.Count);
        return method with { ByPeriod = [.. method.ByPeriod.Zip(spans, (band, span) => band with { Label = span.ToString() })] };
    }
}
