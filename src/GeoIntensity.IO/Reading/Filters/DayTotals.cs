using System.Runtime.InteropServices;
using GeoIntensity.IO.Reading.Dates;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>For each date, whether rows on it met some conditions, failed them, or both. For one thread.</summary>
internal sealed class DayTotals
{
    /// <summary>A column that follows the date, such as the day of the report, blurs only the edges of a stretch.</summary>
    private const double MostMixed = 0.25;

    /// <summary>
    /// In a sparse file few days are mixed whatever the condition, but the verdict changes from day to day.
    /// </summary>
    private const double MostChanges = 0.1;

    /// <summary>Anything shorter than February is the blur at an edge.</summary>
    private const int ShortestSkip = 28;

    private readonly Dictionary<int, Entry> days = [];

    public bool HasOnlyDays => days.Values.All(entry => entry.Date.Last is null);

    public void Add(DaySpan date, bool isMet)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(days, date.First.DayNumber, out _);
        entry = new Entry(date.End >= entry.Date.End ? date : entry.Date, entry.Met || isMet, entry.Failed || !isMet);
    }

    public void Absorb(DayTotals other)
    {
        foreach (var entry in other.days.Values)
        {
            Add(entry.Date, entry.Met);
            Add(entry.Date, !entry.Failed);
        }
    }

    /// <summary>The stretches that the conditions keep, in order; none if they do not go by time.</summary>
    /// <param name="goByTime">Whether that is known, as of conditions on the time's own columns.</param>
    public List<DateSpan> KeptRuns(bool goByTime)
    {
        Entry[] entries = [.. days.Values.OrderBy(entry => entry.Date.First)];
        var runs = new List<DateSpan>();
        var changes = 0;
        for (var at = 0; at < entries.Length; at++)
        {
            var previous = at > 0 ? entries[at - 1] : (Entry?)null;
            var entry = entries[at];
            changes += previous?.Met == !entry.Met ? 1 : 0;
            if (entry.Met && previous?.Met != true)
            {
                Begin(runs, previous is null ? DateOnly.MinValue : StartAfter(previous.Value.Date.End, entry.Date.First));
            }
            else if (!entry.Met && previous is { Met: true, Date: var kept })
            {
                runs[^1] = runs[^1] with { Last = EndBefore(kept.End, entry.Date.First) };
            }
        }

        var mixed = entries.Count(entry => entry.Met && entry.Failed);
        var isOrderly = mixed <= MostMixed * entries.Count(entry => entry.Met)
            && changes <= Math.Max(2, MostChanges * entries.Length);
        return goByTime || isOrderly ? runs : [];
    }

    private static void Begin(List<DateSpan> runs, DateOnly first)
    {
        if (runs.Count > 0 && first.DayNumber - runs[^1].Last.DayNumber <= ShortestSkip)
        {
            first = runs[^1].First;
            runs.RemoveAt(runs.Count - 1);
        }

        runs.Add(new DateSpan(first, DateOnly.MaxValue));
    }

    // A stretch begins and ends with a year, or else a month, where the rows on either side allow it.
    private static DateOnly StartAfter(DateOnly failed, DateOnly kept)
    {
        DateOnly[] starts = [new(kept.Year, 1, 1), new(kept.Year, kept.Month, 1)];
        return starts.FirstOrDefault(day => day > failed, kept);
    }

    private static DateOnly EndBefore(DateOnly kept, DateOnly failed)
    {
        DateOnly[] ends = [new(kept.Year, 12, 31), new(kept.Year, kept.Month, DateTime.DaysInMonth(kept.Year, kept.Month))];
        return ends.FirstOrDefault(day => day < failed, kept);
    }

    private readonly record struct Entry(DaySpan Date, bool Met, bool Failed);
}
