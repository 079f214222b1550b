using GeoIntensity.Checks;
using GeoIntensity.Counting;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Running;

namespace GeoIntensity;

/// <summary>Checks a record of events before any map is made of it.</summary>
public static class RecordCheck
{
    /// <summary>
    /// Runs the checks that need no study area, such as those for stray dates, gaps and default locations. What a source
    /// finds in reading stays in its own diagnostics. A fault that would stop a run comes back as a warning.
    /// </summary>
    /// <param name="events">One or more sources, which count as one.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static IReadOnlyList<Diagnostic> Run(
        IReadOnlyList<IEventSource> events,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        var log = new RunLog(null, progress, cancellation);
        try
        {
            var schedule = new Schedule();
            var counter = new EventCounter(CrsChoice.Guess(events, cancellation), CellFinder.Within(null), log);
            var tally = counter.Pass(schedule.Bins(), "events");
            var checks = RecordChecks.SettleDates(tally, schedule);
            var timeline = Timeline.Plan(schedule.Bins(), checks.Recording);
            log.Add(checks.Judge(counter.Count(timeline, tally, "events")));
        }
        catch (GeoIntensityException failure)
        {
            log.Add(failure.Diagnostic with { Severity = Severity.Warning });
        }

        return log.Diagnostics;
    }
}
