using System.Globalization;
using System.Runtime.CompilerServices;

namespace GeoIntensity;

/// <summary>The length of time that events are counted over and predicted for. Immutable.</summary>
public sealed record Period
{
    private const int MostDays = 36_525;

    private readonly int days;
    private readonly int months;

    private Period(string name, int days, int months, bool countsFromStart = false) =>
        (Name, this.days, this.months, CountsFromStart) = (name, days, months, countsFromStart);

    /// <summary>Calendar days.</summary>
    public static Period Day { get; } = new("day", 1, 0);

    /// <summary>ISO weeks, Monday to Sunday.</summary>
    public static Period Week { get; } = new("week", 7, 0);

    /// <summary>Calendar months.</summary>
    public static Period Month { get; } = new("month", 0, 1);

    /// <summary>Calendar quarters.</summary>
    public static Period Quarter { get; } = new("quarter", 0, 3);

    /// <summary>Calendar years.</summary>
    public static Period Year { get; } = new("year", 0, 12);

    /// <summary>Words that can follow "next" or "per", such as <c>month</c> or <c>28 days</c>.</summary>
    public string Name { get; }

    /// <summary>Whether the periods' borders depend on when recording began.</summary>
    internal bool CountsFromStart { get; }

    /// <summary>Runs of so many days, counted from the first day of recording.</summary>
    /// <param name="count">From 1 day to a century.</param>
    public static Period Days(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MostDays);
        return count == 1 ? Day : new Period(string.Create(CultureInfo.InvariantCulture, $"{count} days"), count, 0, countsFromStart: true);
    }

    /// <summary>Reads <c>day</c>, <c>week</c>, <c>month</c>, <c>quarter</c>, <c>year</c>, or a number of days such as <c>28d</c>.</summary>
    /// <param name="text">The period.</param>
    /// <exception cref="GeoIntensityException">It is none of these.</exception>
    public static Period Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string word = text.Trim().ToLowerInvariant();
        return word is [.. var digits, 'd'] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count is >= 1 and <= MostDays
            ? Days(count)
            : Array.Find([Day, Week, Month, Quarter, Year], period => period.Name == word)
                ?? throw new GeoIntensityException(FailureKind.Usage, $"--period takes day, week, month, quarter, year or a number of days such as 28d, not '{text}'.");
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => CountsFromStart ? string.Create(CultureInfo.InvariantCulture, $"{days}d") : Name;

    /// <summary>Numbers the periods in order. Day 0 of the calendar is a Monday, so weeks need no shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int NumberOf(DateOnly date, DateOnly start)
    {
        if (months == 0)
        {
            return (date.DayNumber - Origin(start)) / days;
        }

        var (year, month, _) = date;
        int number = (year * 12) + month - 1;
        return months == 1 ? number : number / months;
    }

    /// <summary>The day number on which a period begins. It may lie past the calendar's last day.</summary>
    internal int FirstDayOf(int number, DateOnly start)
    {
        if (months == 0)
        {
            return Origin(start) + (number * days);
        }

        // The Gregorian calendar repeats every 400 years, which reaches past the year 9999.
        const int CycleDays = 146_097;
        var (year, month) = Math.DivRem(number * months, 12);
        int cycles = (year - 1) / 400;
        return new DateOnly(year - (400 * cycles), month + 1, 1).DayNumber + (cycles * CycleDays);
    }

    /// <summary>Whether a date that names only a month or a year leaves its period open.</summary>
    internal bool Splits(DateOnly first, DateOnly last) => first != last && (CountsFromStart || NumberOf(first, default) != NumberOf(last, default));

    private int Origin(DateOnly start) => CountsFromStart ? start.DayNumber : 0;
}
