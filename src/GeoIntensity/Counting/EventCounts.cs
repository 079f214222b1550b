using GeoIntensity.Periods;

namespace GeoIntensity.Counting;

/// <summary>The events by group, cell and period, and where all rows went.</summary>
internal sealed record EventCounts
{
    public required Timeline Timeline { get; init; }

    /// <summary>In the order of their names.</summary>
    public required List<GroupCounts> Groups { get; init; }

    public required RowTally Rows { get; init; }

    /// <summary>The pass that the counts come from.</summary>
    public required PassResult Pass { get; init; }

    public static EventCounts Of(PassResult pass, Timeline timeline, bool emptyAsMissing)
    {
        var groups = pass.Counts.Collect(timeline, emptyAsMissing);
        var rows = new RowTally(
            Filtered: pass.Rows - groups.Sum(group => group.Rows.Read),
            Invalid: groups.Sum(group => group.Rows.Invalid),
            Outside: groups.Sum(group => group.Rows.Outside),
            Unobserved: groups.Sum(group => group.Rows.Unobserved),
            Used: groups.Sum(group => group.Rows.Used));
        rows = rows with { Repeated = pass.Repeated, OffStreet = groups.Sum(group => group.Rows.OffStreet) };
        return new EventCounts { Timeline = timeline, Groups = groups, Rows = rows, Pass = pass };
    }

    /// <summary>The mean over the recorded periods, and over the groups that have events in them.</summary>
    public double EventsPerPeriod()
    {
        var totals = Groups.Select(group => (double)group.Totals.Sum()).Where(events => events > 0);
        int periods = Timeline.Count - Timeline.RecordedDays.Count(days => days == 0);
        return totals.DefaultIfEmpty(1).Average() / Math.Max(1, periods);
    }
}
