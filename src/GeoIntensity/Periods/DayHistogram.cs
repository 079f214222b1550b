using System.Runtime.CompilerServices;

namespace GeoIntensity.Periods;

/// <summary>A date that occurs in the events, and what became of its rows.</summary>
internal record struct DatedRows
{
    public int Day;

    /// <summary>The last day that the date can mean.</summary>
    public int LastDay;

    /// <summary>All of them, filtered or not: each shows that recording ran.</summary>
    public long Rows;

    /// <summary>The rows that meet the conditions, and have no usable location or count.</summary>
    public long Invalid;

    /// <summary>The valid rows that meet the conditions, whether or not their period is used.</summary>
    public long Kept;

    /// <summary>The events that the kept rows stand for.</summary>
    public long Events;

    public readonly DateOnly Date => DateOnly.FromDayNumber(Day);

    public readonly DateSpan Span => Spans.Between(Day, LastDay);

    /// <summary>The rows that meet the conditions.</summary>
    public readonly long Wanted => Invalid + Kept;
}

/// <summary>Rows per day, in pages so that a stray date costs one page and not the centuries between.</summary>
internal sealed class DayHistogram
{
    private const int PageBits = 9;
    private const int PageDays = 1 << PageBits;

    private readonly DatedRows[]?[] pages = new DatedRows[(DateOnly.MaxValue.DayNumber >> PageBits) + 1][];

    /// <summary>The dates of all the lists together, earliest first.</summary>
    public static List<DatedRows> Merge(IEnumerable<List<DatedRows>> parts)
    {
        var all = new DayHistogram();
        foreach (var part in parts)
        {
            foreach (var date in part)
            {
                ref var sum = ref all.At(date.Day, date.LastDay);
                sum.Rows += date.Rows;
                sum.Invalid += date.Invalid;
                sum.Kept += date.Kept;
                sum.Events += date.Events;
            }
        }

        return all.Drain();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref DatedRows At(int day, int lastDay)
    {
        var page = pages[day >> PageBits] ??= new DatedRows[PageDays];
        ref var entry = ref page[day & (PageDays - 1)];
        entry.LastDay = Math.Max(entry.LastDay, lastDay);
        return ref entry;
    }

    /// <summary>The dates so far, earliest first. The histogram is empty afterwards.</summary>
    public List<DatedRows> Drain()
    {
        var dates = new List<DatedRows>();
        for (int page = 0; page < pages.Length; page++)
        {
            var entries = pages[page] ?? [];
            for (int offset = 0; offset < entries.Length; offset++)
            {
                if (entries[offset].Rows > 0)
                {
                    dates.Add(entries[offset] with { Day = (page << PageBits) + offset });
                }
            }
        }

        Array.Clear(pages);
        return dates;
    }
}
