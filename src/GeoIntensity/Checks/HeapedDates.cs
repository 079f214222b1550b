using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds a default date within the record, such as 1 January or the day on which a backlog was loaded. A storm looks the
/// same, so it only warns.
/// </summary>
internal sealed class HeapedDates : IRecordCheck
{
    /// <summary>A heap has so many rows, and six times those of any other day within two weeks.</summary>
    private const int FewestRows = 30, TimesBusiest = 6, DaysAround = 14;

    /// <summary>With fewer dates around it, a day may be a survey or the day on which rows are entered.</summary>
    private const int FewestNeighbors = 8;

    /// <summary>A heap that is a smaller share of its period's events changes little.</summary>
    private const double LeastShare = 0.1;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (record.Recording is not { Grain.IsDaily: true } || record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        // Where most firsts of a month are heaps, they stand for their months.
        var dates = record.Dates.FindAll(date => date.Kept > 0 && date.LastDay == date.Day);
        var heaps = Heaps(dates).FindAll(heap => Matters(heap, record.Counts!));
        if (heaps.Count > 0 && !(heaps.TrueForAll(heap => heap.Day.Day == 1) && DateStamps.ShareOnFirsts(dates) >= LeastShare))
        {
            var largest = heaps.MaxBy(heap => heap.Rows)!;
            var others = heaps.Where(heap => heap != largest).Select(heap => heap.Day);
            yield return new Finding(DateMessages.Heaped(largest.Day, largest.Rows, largest.Busiest, others));
        }
    }

    private static List<HeapedDay> Heaps(List<DatedRows> dates)
    {
        var heaps = new List<HeapedDay>();
        for (int at = 0; at < dates.Count; at++)
        {
            var date = dates[at];
            if (date.Kept < FewestRows)
            {
                continue;
            }

            int neighbors = 0;
            long busiest = 0;
            for (int other = Math.Max(0, at - DaysAround); other <= Math.Min(dates.Count - 1, at + DaysAround); other++)
            {
                if (other != at && Math.Abs(dates[other].Day - date.Day) <= DaysAround)
                {
                    neighbors++;
                    busiest = Math.Max(busiest, dates[other].Kept);
                }
            }

            if (neighbors >= FewestNeighbors && date.Kept >= TimesBusiest * busiest)
            {
                heaps.Add(new HeapedDay(date.Date, date.Kept, date.Events, busiest));
            }
        }

        return heaps;
    }

    /// <summary>Whether it weighs in a period that is counted. A heap in one cell is a burst, which the forecast names.</summary>
    private static bool Matters(HeapedDay heap, EventCounts eventCounts)
    {
        var timeline = eventCounts.Timeline;
        if (!timeline.Bins.Keeps(heap.Day))
        {
            return false;
        }

        int period = timeline.Bins.NumberOf(heap.Day) - timeline.FirstNumber;
        if (heap.Events < LeastShare * eventCounts.Groups.Sum(group => group.Totals[period]))
        {
            return false;
        }

        bool canBeBurst = timeline.Count > 1 && eventCounts.Pass.Counts.Cells.Cells > 1 && CellSums.Fit(eventCounts);
        return !canBeBurst || 2L * CellSums.ByCell(eventCounts, period, period + 1).Max() < heap.Events;
    }

    private sealed record HeapedDay(DateOnly Day, long Rows, long Events, long Busiest);
}
