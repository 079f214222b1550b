using GeoIntensity.Pipeline;
using GeoIntensity.Running;

namespace GeoIntensity;

public static partial class Analysis
{
    /// <summary>
    /// Finds where the last periods held far more events than were forecast before they began. Each layer's
    /// <see cref="CellLayer.Alerts"/> holds the answer, and its <see cref="CellLayer.Features"/> the alerts' shapes.
    /// </summary>
    /// <param name="events">One or more sources with dates, which count as one.</param>
    /// <param name="area">The study area. Null: the union of the options' cells, or else the events' convex hull.</param>
    /// <param name="alerts">How rare a rise must be.</param>
    /// <param name="options">
    /// As for a prediction, with a period, and without covariates or a horizon. Of the intervals' options, the season applies.
    /// </param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Alerts(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        AlertOptions alerts,
        AnalysisOptions options,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        ArgumentNullException.ThrowIfNull(alerts);
        ArgumentNullException.ThrowIfNull(options);
        var log = new RunLog(options.Threads ?? options.Intervals.Threads, progress, cancellation);
        return log.KeepingFindings(() => AlertRun.Run(events, area, alerts, options, log));
    }
}
