using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Intervals for periods or cells that the fit never saw, with their scores.</summary>
internal sealed class Validation(AnalysisOptions options, BacktestOptions backtest, bool hasArea) : IFitPurpose
{
    public int? History => backtest.History ?? options.History;

    public bool HidesCells => backtest.Hide != HiddenPart.Periods;

    public ResultKind Kind => ResultKind.Backtest;

    public string Stage => "backtest";

    private Horizon Horizon => options.Intervals.Horizon;

    public void Check(int cells)
    {
        Backtest.Check(options.Intervals, backtest, cells);
        backtest.Compare.ToList().ForEach(method => OptionCheck.RequireOnStreets(options, method));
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

        int holdout = backtest.HoldoutOf(recorded.Count, Horizon);
        if (Horizon.Last == 1 && holdout >= recorded.Count)
        {
            throw PipelineMessages.TooFewToHoldOut(recorded.Count, holdout);
        }

        // The first forecast is made as far before its last period as the horizon reaches.
        // Where that leaves too little, the backtest itself refuses.
        return (int)Math.Min((long)holdout + Horizon.Last - 1, recorded.Count - 1);
    }

    public (IntervalEstimate Estimate, BacktestResult? Scores) Fit(
        CountTable table,
        Timeline timeline,
        int threads,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation)
    {
        var intervals = options.Intervals with { Threads = threads };
        var scores = Backtest.Run(table, intervals, backtest with { History = History }, progress, cancellation);
        MethodScore WithDates(MethodScore method) => method with
        {
            ByPeriod = [.. method.ByPeriod.Select(band => band with { Label = $"{SpanTo(band.Period!.Value, timeline)}" })],
        };
        return (scores.Last, scores with { Methods = [.. scores.Methods.Select(WithDates)] });
    }

    public DateSpan? Predicts(Timeline timeline) =>
        timeline.Periods.Count == 0 ? timeline.Next : SpanTo(timeline.Count - 1, timeline);

    public RunDescription Describe(RunDescription run, int periodsHeldOut)
    {
        var holdout = new Choice<int> { Value = periodsHeldOut + 1 - Horizon.Last, Automatic = backtest.Holdout is null };
        return HidesCells ? run : run with { Holdout = holdout };
    }

    /// <summary>The days of the horizon's sum that ends in a period.</summary>
    private DateSpan SpanTo(int period, Timeline timeline) =>
        new(timeline.Periods[period + 1 - Horizon.Periods].First, timeline.Periods[period].Last);
}
