using System.Runtime.CompilerServices;

namespace GeoIntensity.Periods;

/// <summary>The days whose events count. The others are neither zeros nor events. Immutable.</summary>
internal sealed class CountedDays
{
    private const int EveryWeekday = 0b111_1111;

    /// <summary>A bit for each day of the week, by its day number modulo 7.</summary>
    private readonly int weekdays;

    /// <summary>In order, and apart from each other.</summary>
    private readonly DateSpan[] unrecorded;

    private CountedDays(int weekdays, DateSpan[] unrecorded)
    {
        this.weekdays = weekdays;
        this.unrecorded = unrecorded;
    }

    public static CountedDays All { get; } = new(EveryWeekday, []);

    public IReadOnlyList<DateSpan> Unrecorded => unrecorded;

    public CountedDays Without(params IEnumerable<DateSpan> spans) => new(weekdays, Spans.Merge(unrecorded.Concat(spans)));

    public CountedDays OnlyOn(IEnumerable<DayOfWeek> kept) =>
        new(kept.Aggregate(0, (bits, weekday) => bits | (1 << (((int)weekday + 6) % 7))), unrecorded);

    /// <summary>Whether the day lies in no unrecorded span, whatever its weekday.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRecorded(DateOnly date) => unrecorded.Length == 0 || !HasGapIn(new DateSpan(date, date));

    public bool HasGapIn(DateSpan span)
    {
        int gap = FirstGapNotBefore(span.First);
        return gap < unrecorded.Length && unrecorded[gap].First <= span.Last;
    }

    /// <summary>The days that lie in no unrecorded span, whatever their weekday.</summary>
    public int RecordedIn(DateSpan span) =>
        HasGapIn(span) ? new CountedDays(EveryWeekday, unrecorded).CountIn(span) : span.Days;

    /// <summary>The days that are recorded and fall on a kept weekday.</summary>
    public int CountIn(DateSpan span)
    {
        int days = KeptWeekdaysIn(span);
        for (int gap = FirstGapNotBefore(span.First); gap < unrecorded.Length; gap++)
        {
            if (unrecorded[gap].Overlap(span) is not { } lost)
            {
                break;
            }

            days -= KeptWeekdaysIn(lost);
        }

        return days;
    }

    public int KeptWeekdaysIn(DateSpan span)
    {
        var (weeks, rest) = Math.DivRem(span.Days, 7);
        int days = weeks * int.PopCount(weekdays);
        for (int day = span.First.DayNumber; day < span.First.DayNumber + rest; day++)
        {
            days += (weekdays >> (day % 7)) & 1;
        }

        return days;
    }

    private int FirstGapNotBefore(DateOnly date)
    {
        int low = 0;
        int high = unrecorded.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (unrecorded[middle].Last < date)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
