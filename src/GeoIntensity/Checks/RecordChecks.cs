using GeoIntensity.Counting;
using GeoIntensity.Periods;
using GeoIntensity.Running;

namespace GeoIntensity.Checks;

/// <summary>The stage that checks the record. Some checks settle when recording ran; the rest judge the counts.</summary>
internal sealed class RecordChecks
{
    /// <summary>Each sees the recording as those before it have mended it. They run only for dated events.</summary>
    private static readonly IRecordCheck[] OfDates =
    [
        new StrayDates(),
        new DateConditions(),
        new CoarseDates(),
        new SplitDates(),
        new RecordingGaps(),
        new ShortEnds(),
        new ThinStart(),
        new UnevenSources(),
    ];

    /// <summary>These see the counts by group, cell and period too, and mend nothing.</summary>
    private static readonly IRecordCheck[] OfCounts =
    [
        new IncompletePeriod(),
        new HeapedDates(),
        new InvalidRows(),
        new SwappedRows(),
        new OutsideRows(),
        new UnevenLosses(),
        new SilentArea(),
        new RoundedCoordinates(),
        new SharedLocations(),
        new UnknownPlaces(),
        new LookalikeGroups(),
        new EmptyPeriods(),
    ];

    private readonly List<Finding> findings = [];
    private RecordFacts record;

    private RecordChecks(RecordFacts facts, RunLog log)
    {
        record = facts;
        try
        {
            Run(record.Recording is null ? [] : OfDates);
            Timeline = Timeline.Plan(record.Schedule.Bins(), record.Recording, record.Schedule.KeepsPartialEnd);
        }
        catch (GeoIntensityException)
        {
            // What was left out so far may be why nothing is left.
            log.Add(findings.Select(finding => finding.Diagnostic));
            throw;
        }
    }

    /// <summary>The periods of the recording, as the checks of the dates have left it.</summary>
    public Timeline Timeline { get; }

    public static RecordChecks SettleDates(PassResult first, Schedule schedule, RunLog log)
    {
        var recording = first.Dates.Count == 0 ? null : Recording.Of(first.Dates, schedule);
        return new RecordChecks(new RecordFacts { Schedule = schedule, Pass = first, Recording = recording, Log = log }, log);
    }

    /// <summary>Runs the other checks, and gives what all have found that bears on the counted periods.</summary>
    public Diagnostic[] Judge(EventCounts eventCounts, CellScale? cells, string?[]? labels = null)
    {
        record = record with { Counts = eventCounts, Cells = cells, Labels = labels ?? [] };
        Run(OfCounts);

        var periods = eventCounts.Timeline.Periods;
        var used = periods.Count > 0 ? new DateSpan(periods[0].First, periods[^1].Last) : Spans.Always;
        var bearing = findings.Where(finding => finding.Days.Count == 0 || finding.Days.Any(days => days.Meets(used)));
        return [.. bearing.Select(finding => finding.Diagnostic).OfType<Diagnostic>()];
    }

    private void Run(IRecordCheck[] checks)
    {
        foreach (var check in checks)
        {
            foreach (var finding in check.Examine(record).ToList())
            {
                findings.Add(finding);
                record = record with
                {
                    Recording = finding.Mend?.Invoke(record.Recording!) ?? record.Recording,
                    FlaggedDays = [.. record.FlaggedDays, .. finding.Days],
                };
            }
        }
    }
}
