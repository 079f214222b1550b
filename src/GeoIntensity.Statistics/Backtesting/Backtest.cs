namespace GeoIntensity.Statistics;

/// <summary>Scores intervals on counts that their fits never saw.</summary>
public static class Backtest
{
    /// <summary>Holds out periods or cells, predicts them, and compares.</summary>
    /// <param name="table">All recorded counts.</param>
    /// <param name="intervals">The method to test and its options.</param>
    /// <param name="options">What to hold out.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static BacktestResult Run(CountTable table, IntervalOptions? intervals = null, BacktestOptions? options = null, IProgress<ProgressUpdate>? progress = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();
}
