using GeoIntensity.Pipeline;
using GeoIntensity.Running;

namespace GeoIntensity;

public static partial class Analysis
{
    /// <summary>
    /// Sets what treated sites saw from their dates on against what they would have seen. Each layer's
    /// <see cref="CellLayer.Impact"/> holds the answer. It cannot prove a cause.
    /// </summary>
    /// <param name="events">
    /// One or more sources with dates, which count as one. They should cover untreated places.
    /// </param>
    /// <param name="area">The study area. Null: the union of the options' cells, or else the events' convex hull.</param>
    /// <param name="impact">The treated sites and their dates.</param>
    /// <param name="options">
    /// As for a prediction, with a period, and without zones, covariates or a horizon. A history counts the periods
    /// before the first date. Of the intervals' options, the coverage, the season and the seed apply.
    /// </param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Impact(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        ImpactOptions impact,
        AnalysisOptions options,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        ArgumentNullException.ThrowIfNull(impact);
        ArgumentNullException.ThrowIfNull(options);
        var log = new RunLog(options.Threads ?? options.Intervals.Threads, progress, cancellation);
        return log.KeepingFindings(() => ImpactRun.Run(events, area, impact, options, log));
    }
}
