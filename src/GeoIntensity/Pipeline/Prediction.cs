using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Intervals for what follows the record.</summary>
internal sealed class Prediction(AnalysisOptions options) : IFitPurpose
{
    public int? History => options.History;

    public bool HidesCells => false;

    public ResultKind Kind => ResultKind.Prediction;

    public string Stage => "intervals";

    public void Check(int cells) => Backtest.Check(options.Intervals, new BacktestOptions(), cells);

    public int PeriodsHeldOut(Timeline recorded) => 0;

    public (IntervalEstimate Estimate, BacktestResult? Scores) Fit(
        CountTable table,
        Timeline timeline,
        int threads,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation)
    {
        int replayed = options.Intervals.Method == IntervalMethod.Adaptive ? table.Periods : 0;
        var joined = progress is null ? null : new FitProgress(progress, Stage, replayed);
        return (Intervals.Predict(table, options.Intervals with { Threads = threads }, joined, cancellation), null);
    }

    public DateSpan? Predicts(Timeline timeline)
    {
        var horizon = options.Intervals.Horizon;
        var ahead = timeline.Ahead(horizon.Last);
        return ahead.Length == 0 ? null : new DateSpan(ahead[horizon.First - 1].First, ahead[^1].Last);
    }

    public RunDescription Describe(RunDescription run, int periodsHeldOut) => run;
}
