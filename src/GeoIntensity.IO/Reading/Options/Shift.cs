namespace GeoIntensity.IO;

/// <summary>
/// Hours that begin on some days of the week, and may end on the next. Its rows keep their own calendar dates.
/// </summary>
public sealed record Shift
{
    /// <summary>The days on which it begins. Empty: all of them.</summary>
    public required IReadOnlyCollection<DayOfWeek> Weekdays { get; init; }

    /// <summary>When it begins and ends.</summary>
    public required HourRange Hours { get; init; }

    /// <summary>The calendar days that hold a part of it.</summary>
    internal DayOfWeek[] DaysTouched =>
        IsAfterMidnight(TimeOnly.MinValue)
            ? [.. Weekdays.Union(Weekdays.Select(day => (DayOfWeek)(((int)day + 1) % 7)))]
            : [.. Weekdays];

    /// <summary>Whether a moment lies in a shift.</summary>
    /// <param name="day">Its calendar day.</param>
    /// <param name="time">Its time of day.</param>
    public bool Contains(DayOfWeek day, TimeOnly time)
    {
        var began = IsAfterMidnight(time) ? (DayOfWeek)(((int)day + 6) % 7) : day;
        return Hours.Contains(time) && (Weekdays.Count == 0 || Weekdays.Contains(began));
    }

    /// <summary>Whether a time lies in the part after midnight.</summary>
    private bool IsAfterMidnight(TimeOnly time) => time < Hours.From && Hours.Contains(time);
}
