using GeoIntensity.Counting;
using GeoIntensity.Periods;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>The record with a border at a given day. A period that holds the day is counted as two.</summary>
internal sealed class CutRecord
{
    /// <summary>The events from the day to its period's end; null where the day begins a period.</summary>
    private readonly EventCounts? rest;

    public CutRecord(CountedEvents counted, DateOnly day)
    {
        var timeline = counted.Counts.Timeline;
        int holding = timeline.Periods.Count(period => period.Last < day);
        Dates = timeline.Dated(ahead: 1);
        FirstAfter = holding;
        if (Dates[holding] is var whole && whole.First < day)
        {
            rest = counted.Recount(new DateSpan(day, whole.Last));
            double later = rest.Timeline.RecordedDays[0];
            var before = whole with { Last = day.AddDays(-1), RecordedDays = whole.RecordedDays - later };
            var after = whole with { First = day, RecordedDays = later };
            Dates = [.. Dates[..holding], before, after, .. Dates[(holding + 1)..]];
            FirstAfter++;
        }

        Periods = [.. Dates[..^1].Select(period => new DateSpan(period.First, period.Last))];
    }

    /// <summary>The periods, and then one ahead.</summary>
    public DatedPeriod[] Dates { get; }

    public DateSpan[] Periods { get; }

    /// <summary>The index of the period that begins on the day.</summary>
    public int FirstAfter { get; }

    public bool CutsPeriod => rest is not null;

    public DateSpan Before => new(Periods[0].First, Periods[FirstAfter - 1].Last);

    public DateSpan After => new(Periods[FirstAfter].First, Periods[^1].Last);

    public int[]?[] ByCell(GroupCounts group) => Cut(group, counts => counts.ByCell());

    public int[][] ByZone(GroupCounts group) => Cut(group, counts => counts.ByZone())!;

    private int[]?[] Cut(GroupCounts group, Func<GroupCounts, int[]?[]> histories)
    {
        if (rest is null)
        {
            return histories(group);
        }

        int[]?[]? later = rest.Groups.Find(other => other.Name == group.Name) is { } same ? histories(same) : null;
        int[] InTwo(int[] history, int place)
        {
            int whole = history[FirstAfter - 1];
            int after = Math.Min(whole, later?[place]?[0] ?? 0);
            return [.. history[..(FirstAfter - 1)], whole - after, after, .. history[FirstAfter..]];
        }

        return [.. histories(group).Select((history, place) => history is null ? null : InTwo(history, place))];
    }
}
