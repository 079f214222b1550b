using System.Globalization;
using System.Runtime.CompilerServices;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using static System.FormattableString;

namespace GeoIntensity;

/// <summary>The length of time that events are counted over and predicted for. Immutable.</summary>
public sealed record Period
{
    private const int MostDays = 36_525;
    private const double DaysInMeanMonth = 365.2425 / 12;

    private readonly int days;
    private readonly int months;

    private Period(string name, int days, int months)
    {
        Name = name;
        this.days = days;
        this.months = months;
    }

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

    /// <summary>The month in which years begin, and from which quarters follow; 1 is January.</summary>
    public int FirstMonth { get; private init; } = 1;

    /// <summary>The day on which weeks begin.</summary>
    public DayOfWeek FirstWeekday { get; private init; } = DayOfWeek.Monday;

    /// <summary>Whether the periods' borders depend on when recording began.</summary>
    internal bool CountsFromStart { get; private init; }

    internal double MeanDays => days + (months * DaysInMeanMonth);

    /// <summary>Runs of so many days, counted from the first day of recording.</summary>
    /// <param name="count">From 1 day to a century.</param>
    public static Period Days(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, MostDays);
        return count == 1 ? Day : new Period(Invariant($"{count} days"), count, 0) { CountsFromStart = true };
    }

    /// <summary>
    /// Reads <c>day</c>, <c>week</c>, <c>month</c>, <c>quarter</c>, <c>year</c>, or a number of days such as <c>28d</c>.
    /// </summary>
    /// <param name="text">The period.</param>
    /// <exception cref="GeoIntensityException">It is none of these.</exception>
    public static Period Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string word = text.Trim().ToLowerInvariant();
        if (word is [.. var digits, 'd']
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            && count is >= 1 and <= MostDays)
        {
            return Days(count);
        }

        return Array.Find([Day, Week, Month, Quarter, Year], period => period.Name == word)
            ?? throw PeriodMessages.NoSuchPeriod(text);
    }

    /// <summary>Years or quarters of a fiscal year. Other periods do not depend on it, and stay as they are.</summary>
    /// <param name="month">The year's first month, from 1 to 12.</param>
    public Period StartingIn(int month)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(month, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(month, 12);
        return months > 1 ? this with { FirstMonth = month } : this;
    }

    /// <summary>Weeks that begin on another day. Other periods do not depend on it, and stay as they are.</summary>
    /// <param name="weekday">The week's first day.</param>
    public Period StartingOn(DayOfWeek weekday)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)weekday, (uint)DayOfWeek.Saturday, nameof(weekday));
        return days == 7 && !CountsFromStart ? this with { FirstWeekday = weekday } : this;
    }

    /// <summary>The text that <see cref="Parse"/> reads, which leaves out when years and weeks begin.</summary>
    public override string ToString() => CountsFromStart ? Invariant($"{days}d") : Name;

    /// <summary>Numbers the periods in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int NumberOf(DateOnly date, DateOnly start)
    {
        if (months == 0)
        {
            return (date.DayNumber - Origin(start)) / days;
        }

        var (year, month, _) = date;
        int number = (year * 12) + month - FirstMonth;
        return months == 1 ? number : number / months;
    }

    /// <summary>The days of a period, as far as the calendar reaches.</summary>
    internal DateSpan SpanOf(int number, DateOnly start) =>
        Spans.Between(FirstDayOf(number, start), FirstDayOf(number + 1L, start) - 1);

    /// <summary>The period that holds a date.</summary>
    internal DateSpan Around(DateOnly date, DateOnly start) => SpanOf(NumberOf(date, start), start);

    /// <summary>Whether a date that names only a month or a year leaves its period open.</summary>
    internal bool Splits(DateOnly first, DateOnly last) =>
        first != last && (CountsFromStart || NumberOf(first, default) != NumberOf(last, default));

    /// <summary>Whether each of these periods holds as many of the others. A year's odd week hardly matters.</summary>
    internal bool IsMadeOf(Period unit) => unit.months > 0
        ? months > 0 && months % unit.months == 0
        : (days > 0 && days % unit.days == 0) || (months == 12 && unit.days <= 7) || unit.days == 1;

    private long FirstDayOf(long number, DateOnly start)
    {
        if (months == 0)
        {
            return Origin(start) + (number * days);
        }

        // The Gregorian calendar repeats every 400 years, which reaches the year 0 and those past 9999.
        const int CycleDays = 146_097;
        var (year, month) = Math.DivRem((number * months) + FirstMonth - 1, 12);
        long cycles = ((year + 399) / 400) - 1;
        return new DateOnly((int)(year - (400 * cycles)), (int)month + 1, 1).DayNumber + (cycles * CycleDays);
    }

    /// <summary>Day 0 of the calendar is a Monday. Weeks that begin on another day count from the last before it.</summary>
    private int Origin(DateOnly start) => CountsFromStart ? start.DayNumber : -((8 - (int)FirstWeekday) % 7);
}
