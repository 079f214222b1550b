using GeoIntensity.DailyCounting;
using GeoIntensity.Running;

namespace GeoIntensity;

public static partial class Analysis
{
    /// <summary>Reduces events to cells and days. A prediction reads such counts back as rows that name their cell.</summary>
    /// <param name="events">One or more sources, which count as one.</param>
    /// <param name="area">The study area. Hexagons need one; H3 cells without one cover the globe.</param>
    /// <param name="options">The cells or streets, which must be given; the dates to keep; and whether to count by group.</param>
    /// <param name="isDated">Whether to count by day, which makes a row without a date invalid.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static DailyCounts Count(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        AnalysisOptions options,
        bool isDated = true,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        ArgumentNullException.ThrowIfNull(options);
        var log = new RunLog(options.Threads, progress, cancellation);
        return log.KeepingFindings(() => DailyCountRun.Run(events, area, options, isDated, log));
    }
}
