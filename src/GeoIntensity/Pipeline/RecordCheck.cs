using GeoIntensity.Checks;
using GeoIntensity.Counting;
using GeoIntensity.Periods;
using GeoIntensity.Pipeline;
using GeoIntensity.Placement;
using GeoIntensity.Repeats;
using GeoIntensity.Running;

namespace GeoIntensity;

/// <summary>Checks a record of events before any map is made of it.</summary>
public static class RecordCheck
{
    /// <summary>
    /// Runs the checks that need no study area, such as those for stray dates, gaps and default locations, and gives
    /// their findings with those of reading. A fault that would stop a run comes back as a warning.
    /// </summary>
    /// <param name="events">One or more sources, which count as one.</param>
    /// <param name="options">Only what they say of time and threads is used. Default: all events are one period.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IReadOnlyList<Diagnostic> Run(
        IReadOnlyList<IEventSource> events,
        AnalysisOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        options ??= new AnalysisOptions();
        OptionCheck.Require(options);
        var log = new RunLog(options.Threads, progress, cancellation);
        try
        {
            var schedule = CountedEvents.ScheduleOf(options);
            var wanted = SkippedLocations.Around(events, options.SkippedLocations);
            var sources = CountedEvents.Screened(CrsChoice.Guess(wanted, cancellation));
            var counter = new EventCounter(sources, CellFinder.Within(null), log);
            var tally = CountedEvents.FirstPass(counter, schedule, "events", log);
            var checks = RecordChecks.SettleDates(tally, schedule, log);
            log.Add(checks.Timeline.Findings);
            log.Add(checks.Judge(counter.Count(checks.Timeline, tally, "events"), cells: null));
        }
        catch (GeoIntensityException failure)
        {
            log.Add(failure.Diagnostic with { Severity = Severity.Warning });
        }

        return log.Diagnostics;
    }
}
