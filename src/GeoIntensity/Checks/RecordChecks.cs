using GeoIntensity.Counting;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>The stage that doubts the record. Some checks settle when recording ran; the rest judge the counts.</summary>
internal sealed class RecordChecks
{
    private readonly List<Finding> findings = [];
    private Evidence record;

    private RecordChecks(Evidence record) => this.record = record;

    /// <summary>Each sees the recording as those before it have mended it. They run only for dated events.</summary>
    public static IReadOnlyList<IRecordCheck> OfDates { get; } =
    [
        new StrayDates(),
        new DateConditions(),
    ];

    public static IReadOnlyList<IRecordCheck> OfCounts { get; } =
    [
        new InvalidRows(),
        new OutsideRows(),
        new SharedLocations(),
        new LookalikeGroups(),
        new EmptyPeriods(),
    ];

    /// <summary>Null for undated events.</summary>
    public Recording? Recording => record.Recording;

    public static RecordChecks SettleDates(Tally first, Schedule schedule)
    {
        var recording = first.Dates.Count == 0 ? null : Recording.Of(first.Dates, schedule);
        var checks = new RecordChecks(new Evidence { Schedule = schedule, Tally = first, Recording = recording });
        checks.Run(recording is null ? [] : OfDates);
        return checks;
    }

    /// <summary>Runs the other checks, and gives what all have found that bears on the census.</summary>
    public Diagnostic[] Judge(Census census, double? cellWidth = null, bool cellsAreDefault = false)
    {
        record = record with { Census = census, CellWidth = cellWidth, CellsAreDefault = cellsAreDefault };
        Run(OfCounts);

        var used = census.Timeline.Periods is [var first, ..] periods ? first with { Last = periods[^1].Last } : Spans.Always;
        var bearing = findings.Where(finding => finding.Days.Count == 0 || finding.Days.Any(days => days.Meets(used)));
        return [.. bearing.Select(finding => finding.Diagnostic).OfType<Diagnostic>()];
    }

    private void Run(IEnumerable<IRecordCheck> checks)
    {
        foreach (var check in checks)
        {
            foreach (var finding in check.Examine(record).ToList())
            {
                findings.Add(finding);
                record = record with { Recording = finding.Mend?.Invoke(record.Recording!) ?? record.Recording };
            }
        }
    }
}
