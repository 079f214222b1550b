using System.Runtime.CompilerServices;

namespace GeoIntensity.Periods;

/// <summary>A date that occurs in the events.</summary>
/// <param name="Day">Its day number.</param>
/// <param name="LastDay">The last day that it can mean.</param>
/// <param name="Rows">How many rows carry it.</param>
internal readonly record struct DatedRows(int Day, int LastDay, long Rows);

/// <summary>Rows per day, in pages so that a stray date costs one page and not the centuries between.</summary>
internal sealed class DayHistogram
{
    private const int PageBits = 10, PageDays = 1 << PageBits;

    private readonly Entry[]?[] pages = new Entry[(DateOnly.MaxValue.DayNumber >> PageBits) + 1][];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int day, int lastDay, long rows = 1)
    {
        ref var entry = ref (pages[day >> PageBits] ??= new Entry[PageDays])[day & (PageDays - 1)];
        entry.Rows += rows;
        entry.LastDay = Math.Max(entry.LastDay, lastDay);
    }

    /// <summary>The dates of all the histograms together, earliest first.</summary>
    public static List<DatedRows> Merge(IEnumerable<DayHistogram> parts)
    {
        var all = new DayHistogram();
        foreach (var part in parts)
        {
            part.Dates().ForEach(date => all.Add(date.Day, date.LastDay, date.Rows));
        }

        return all.Dates();
    }

    private List<DatedRows> Dates()
    {
        var dates = new List<DatedRows>();
        for (int page = 0; page < pages.Length; page++)
        {
            for (int offset = 0; offset < pages[page]?.Length; offset++)
            {
                if (pages[page]![offset] is { Rows: > 0 } entry)
                {
                    dates.Add(new DatedRows((page << PageBits) + offset, entry.LastDay, entry.Rows));
                }
            }
        }

        return dates;
    }

    private struct Entry
    {
        public long Rows;
        public int LastDay;
    }
}
