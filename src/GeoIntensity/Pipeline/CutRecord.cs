using GeoIntensity.Counting;
using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>
/// The record's periods, as an impact counts them. Where all sites start on one day, the period that holds it is counted
/// as two. Otherwise, or where the rows' dates are too coarse for that, a site's own such period is left out.
/// </summary>
internal sealed class CutRecord
{
    private readonly Recording recording;

    /// <summary>The events from the day to its period's end; null where no period is cut.</summary>
    private readonly EventCounts? rest;

    /// <summary>The index of the period that is cut, and the first day of its second part.</summary>
    private readonly (int Period, DateOnly Day)? cut;

    /// <param name="counted">The counts by whole period.</param>
    /// <param name="days">The sites' first days, each once.</param>
    public CutRecord(CountedEvents counted, DateOnly[] days)
    {
        var timeline = counted.Counts.Timeline;
        recording = timeline.Recording!;
        Dates = timeline.Dated(ahead: 0);
        int holding = Array.FindIndex(Dates, period => period.First < days[0] && days[0] <= period.Last);
        if (days is [var day] && holding >= 0 && recording.Grain.Around(day).First == day)
        {
            var whole = Dates[holding];
            rest = counted.Recount(new DateSpan(day, whole.Last));
            double later = rest.Timeline.RecordedDays[0];
            var before = whole with { Last = day.AddDays(-1), RecordedDays = whole.RecordedDays - later };
            var after = whole with { First = day, RecordedDays = later };
            Dates = [.. Dates[..holding], before, after, .. Dates[(holding + 1)..]];
            cut = (holding, day);
        }

        Periods = [.. Dates.Select(period => new DateSpan(period.First, period.Last))];
    }

    public DatedPeriod[] Dates { get; }

    public DateSpan[] Periods { get; }

    public bool CutsPeriod => cut is not null;

    public int PeriodsBefore(DateOnly day) => Periods.Count(period => period.Last < day);

    /// <summary>The index of the first period that begins on the day or later.</summary>
    public int FirstAfter(DateOnly day) => Periods.Count(period => period.First < day);

    /// <summary>Whether the record holds enough on both sides of a day.</summary>
    public bool CanJudge(DateOnly day) =>
        Dates[..PeriodsBefore(day)].Count(IsRecorded) >= SchemeJudge.LeastPeriodsBefore && After(day) is not null;

    /// <summary>From the first to the last recorded day that is counted before a day; null where there is none.</summary>
    public DateSpan? Before(DateOnly day) => Recorded(Dates[..PeriodsBefore(day)]);

    /// <summary>The same from the day on.</summary>
    public DateSpan? After(DateOnly day) => Recorded(Dates[FirstAfter(day)..]);

    /// <summary>The runs of days within a span on which nothing was recorded.</summary>
    public DateSpan[] GapsIn(DateSpan span) => [.. recording.Days.Unrecorded.Select(gap => gap.Overlap(span)).OfType<DateSpan>()];

    /// <summary>The index in <see cref="Periods"/> of a row that was counted in a whole period.</summary>
    public int PeriodOf(in EventRow row, int wholePeriod)
    {
        if (cut is not var (period, day) || wholePeriod < period)
        {
            return wholePeriod;
        }

        bool isBeforeCut = wholePeriod == period && new DateSpan(row.Date!.Value, row.LastDate ?? row.Date.Value).Middle() < day;
        return isBeforeCut ? period : wholePeriod + 1;
    }

    public int[]?[] ByCell(GroupCounts group)
    {
        if (cut is not var (period, _))
        {
            return group.ByCell();
        }

        int[]?[]? later = rest!.Groups.Find(other => other.Name == group.Name)?.ByCell();
        int[] InTwo(int[] history, int cell)
        {
            int after = Math.Min(history[period], later?[cell]?[0] ?? 0);
            return [.. history[..period], history[period] - after, after, .. history[(period + 1)..]];
        }

        return [.. group.ByCell().Select((history, cell) => history is null ? null : InTwo(history, cell))];
    }

    private static bool IsRecorded(DatedPeriod period) => period.RecordedDays > 0;

    private DateSpan? Recorded(DatedPeriod[] periods)
    {
        if (Array.FindAll(periods, IsRecorded) is not [var first, ..] recorded)
        {
            return null;
        }

        var span = new DateSpan(first.First, recorded[^1].Last);
        var gaps = GapsIn(span);
        var from = gaps is [var opening, ..] && opening.First == span.First ? opening.Last.AddDays(1) : span.First;
        var to = gaps is [.., var closing] && closing.Last == span.Last ? closing.First.AddDays(-1) : span.Last;
        return new DateSpan(from, to);
    }
}
