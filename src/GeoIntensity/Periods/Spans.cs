namespace GeoIntensity.Periods;

/// <summary>Arithmetic on runs of days.</summary>
internal static class Spans
{
    public static DateSpan Always { get; } = new(DateOnly.MinValue, DateOnly.MaxValue);

    /// <summary>From two day numbers, cut to the calendar.</summary>
    public static DateSpan Between(long firstDay, long lastDay) => new(DateOf(firstDay), DateOf(lastDay));

    public static DateOnly DateOf(long day) =>
        DateOnly.FromDayNumber((int)Math.Clamp(day, 0, DateOnly.MaxValue.DayNumber));

    /// <summary>Null where they share no day.</summary>
    public static DateSpan? Overlap(this DateSpan span, DateSpan other)
    {
        int first = Math.Max(span.First.DayNumber, other.First.DayNumber);
        int last = Math.Min(span.Last.DayNumber, other.Last.DayNumber);
        return first <= last ? Between(first, last) : null;
    }

    public static DateOnly Middle(this DateSpan span) => span.First.AddDays(span.Days / 2);

    public static bool Meets(this DateSpan span, DateSpan other) => span.First <= other.Last && other.First <= span.Last;

    public static bool Holds(this DateSpan span, DateOnly date) => span.First <= date && date <= span.Last;

    /// <summary>The same days, in order and with no two spans that touch.</summary>
    public static DateSpan[] Merge(IEnumerable<DateSpan> spans)
    {
        var merged = new List<DateSpan>();
        foreach (var span in spans.OrderBy(span => span.First.DayNumber))
        {
            if (merged is not [.., var last] || span.First.DayNumber > last.Last.DayNumber + 1)
            {
                merged.Add(span);
            }
            else if (span.Last > last.Last)
            {
                merged[^1] = last with { Last = span.Last };
            }
        }

        return [.. merged];
    }
}
