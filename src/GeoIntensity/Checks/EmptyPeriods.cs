using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Running;

namespace GeoIntensity.Checks;

/// <summary>
/// Notices periods in which a group has no event although recording ran, as when a category was renamed. Periods
/// without any row are left to the checks for gaps.
/// </summary>
internal sealed class EmptyPeriods : IRecordCheck
{
    /// <summary>The chance that a sound group has an empty period anywhere.</summary>
    private const double Chance = 0.01;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var eventCounts = record.Counts!;
        if (eventCounts.Timeline.Periods.Count < 2 || record.Schedule.SilenceIsZero)
        {
            return [];
        }

        int[] periods = PeriodsWithRows(record.Dates, eventCounts.Timeline);
        periods = Array.FindAll(periods, period => !record.Explains(eventCounts.Timeline.Periods[period]));
        var byGroup = eventCounts.Groups.Select(group => (group.Name, Of(group, eventCounts.Timeline, periods)));
        var merged = GroupFindings.Merge([.. byGroup]);
        return merged.Select(finding => new Finding(finding));
    }

    private static int[] PeriodsWithRows(List<DatedRows> dates, Timeline timeline)
    {
        var hasRows = new bool[timeline.Count];
        foreach (var date in dates)
        {
            if (timeline.Bins.DayOf(date.Span) is { } day)
            {
                int period = timeline.Bins.NumberOf(day) - timeline.FirstNumber;
                hasRows[period] = timeline.RecordedDays[period] > 0;
            }
        }

        return [.. Enumerable.Range(0, hasRows.Length).Where(period => hasRows[period])];
    }

    private static Diagnostic[] Of(GroupCounts group, Timeline timeline, int[] periods)
    {
        int[] empty = Array.FindAll(periods, period => group.Totals[period] == 0 && !timeline.HasGap(period));
        long[] busy = Array.FindAll(group.Totals, total => total > 0);
        if (empty.Length == 0 || busy.Length == 0 || periods.Length * ChanceOfNone(busy) > Chance)
        {
            return [];
        }

        Array.Sort(busy);
        string[] names = [.. empty.Select(period => timeline.Periods[period].ToString())];
        return [DateMessages.Empty(names, busy[(busy.Length - 1) / 2])];
    }

    /// <summary>Under a negative binomial with the mean and variance of these counts.</summary>
    private static double ChanceOfNone(long[] counts)
    {
        double mean = counts.Average();
        double excess = (counts.Average(count => (count - mean) * (count - mean)) / mean) - 1;
        return excess <= 1e-9 ? Math.Exp(-mean) : Math.Pow(1 + excess, -mean / excess);
    }
}
