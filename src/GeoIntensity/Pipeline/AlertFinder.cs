using GeoIntensity.Alerting;
using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Turns one group's counts into its alerts. Safe for concurrent use.</summary>
internal sealed class AlertFinder(CountedEvents counted, CellLayer blank, AnalysisOptions options)
{
    /// <summary>A prediction looks for an alert only up to so many rows, and cells × periods, so that it stays quick.</summary>
    private const long MostRowsForNote = 500_000, MostCountsForNote = 1_000_000;

    private const double DaysInYear = 365.2425;

    private readonly AlertTables tables = new(counted, options);

    /// <summary>Default: a year's worth.</summary>
    public int? Recurrence { get; init; }

    /// <summary>Whether the checks found that the last period's reports may be still to come.</summary>
    public bool ReportsAreLate { get; init; }

    private Timeline Timeline => counted.Counts.Timeline;

    private double PeriodDays => options.Period!.MeanDays;

    /// <summary>For a prediction: the note that names a current alert, if there is one.</summary>
    public Diagnostic? NoteFor(GroupCounts counts, CountTable table, int threads, CancellationToken cancellation)
    {
        bool isQuick = counted.Counts.Rows.Used <= MostRowsForNote && (long)table.Cells * table.Periods <= MostCountsForNote;
        if (options.Period is null || options.Intervals.Method != IntervalMethod.Adaptive || !isQuick
            || !AlertSearch.MayAlert(table, cancellation))
        {
            return null;
        }

        var (found, places, _) = Search(counts, threads, progress: null, cancellation);
        if (found is not [.., { Alerts.Count: > 0 } last] || last.Period != Timeline.Count - 1)
        {
            return null;
        }

        var first = Describe(last, places).First();
        int others = last.Alerts.Count - 1;
        return AlertMessages.CurrentAlert(first.Place, first.Actual, first.Expected, first.Dates, first.Rarity, others);
    }

    public GroupFit Fit(GroupCounts counts, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        var (found, places, ofRows) = Search(counts, threads, progress, cancellation);
        if (found is not [.., var last] || last.Period != Timeline.Count - 1)
        {
            throw Timeline.RecordedDays[^1] > 0
                ? AlertMessages.TooFewPeriods(AlertSearch.FewestEarlierPeriods)
                : AlertMessages.LastUnrecorded(Timeline.Periods[^1]);
        }

        int inYear = Math.Max(1, (int)Math.Round(DaysInYear / PeriodDays));
        PeriodAlerts[] lastYear = [.. found.Where(period => period.Period >= Timeline.Count - inYear)];
        int yearly = AlertSearch.DefaultRecurrence(PeriodDays);
        int recurrence = Recurrence ?? yearly;
        bool restsOnModel = 2 * last.ThresholdPeriods < yearly;
        var alerts = new AlertResult
        {
            Current = [.. Describe(last, places)],
            Past = [.. lastYear.SelectMany(period => Describe(period, places))],
            PastPeriods = lastYear.Length,
            Period = Timeline.Periods[^1],
            IsFilling = tables.IsPartial || ReportsAreLate,
            Recurrence = recurrence,
            ThresholdPeriods = last.ThresholdPeriods,
            Assurance = AlertWords.Assurance(recurrence, PeriodDays, counted.Counts.Groups.Count, restsOnModel),
        };

        var histories = new Results.PackedCounts(counts.ByCell());
        var layer = blank with
        {
            Cells = new ComputedList<CellResult>(blank.Cells.Count, cell => blank.Cells[cell] with { History = histories[cell] }),
            Features = [.. alerts.Current.Select(alert => places.FeatureOf(alert, cancellation))],
            Alerts = alerts,
            Group = counts.Name,
            Events = counts.Rows with { Filtered = counted.Counts.Rows.Read - counts.Rows.Read },
            Settings = [new Setting("recurrence", recurrence, Automatic: Recurrence is null)],
        };
        Diagnostic?[] findings =
        [
            tables.IsPartial ? AlertMessages.StillFilling(Timeline.Periods[^1], tables.LastWhole.Days) : null,
            .. ofRows,
            .. last.Suspects.Select(rise => Describe(rise, places)),
            restsOnModel ? AlertMessages.RestsOnModel(Timeline.Count) : null,
        ];
        return new GroupFit(layer, [.. findings.OfType<Diagnostic>()]);
    }

    private (IReadOnlyList<PeriodAlerts> Found, AlertPlaces Places, Diagnostic[] Findings) Search(
        GroupCounts counts, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        var screened = tables.Of(counts, new RunLog(threads, null, cancellation));
        var search = new AlertSearchOptions
        {
            Recurrence = Recurrence ?? AlertSearch.DefaultRecurrence(PeriodDays),
            Intervals = options.Intervals with { Threads = threads },
            Days = screened.Days,
            TrustsRecord = options.SilenceIsZero,
            LastIsFilling = tables.IsPartial,
        };
        var places = new AlertPlaces(blank, screened.ByCell, idsAreNames: options.Cells is not null);
        return (AlertSearch.Run(screened.Table, search, progress, cancellation), places, screened.Findings);
    }

    private IEnumerable<Alert> Describe(PeriodAlerts period, AlertPlaces places) =>
        period.Alerts.Select((window, index) => Describe(window, index + 1, period, places));

    private Alert Describe(AlertWindow window, int rank, PeriodAlerts period, AlertPlaces places) => new()
    {
        Rank = rank,
        Kind = window.Kind,
        Place = places.NameOf(window, period.Period),
        CellIds = [.. window.Cells.Select(cell => blank.Cells[cell].Id)],
        Dates = new DateSpan(Timeline.Periods[window.First].First, Timeline.Periods[period.Period].Last),
        Began = Timeline.Periods[window.Began].First,
        IsOngoing = window.IsOngoing,
        IsFilling = period.Period == Timeline.Count - 1 && (tables.IsPartial || ReportsAreLate),
        Actual = window.Actual,
        Expected = window.Expected,
        Recurrence = window.Recurrence,
        Rarity = AlertWords.Rarity(window.Recurrence, PeriodDays, window.RecurrenceIsCapped),
        Periods = window.Periods,
        Window = window,
    };

    private Diagnostic Describe(SuspectRise rise, AlertPlaces places)
    {
        int last = Timeline.Count - 1;
        bool isNew = rise.FoundIn >= last - (tables.IsPartial ? 1 : 0);
        string place = places.NameOf(rise.Cells, rise.Period, rise.Day is null ? last : rise.Period);
        if (rise.Day is { } day)
        {
            return AlertMessages.OneDayRise(place, rise.Events, rise.Expected, day, isNew);
        }

        long events = places.EventsIn(rise.Cells, rise.Period);
        return AlertMessages.ReportingStarts(place, rise.Cells.Count, events, Timeline.Periods[rise.Period].First, isNew);
    }
}
