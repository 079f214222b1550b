using System.Runtime.CompilerServices;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>The days that a written date can mean.</summary>
/// <param name="First">The day, or the first of a week, month or year.</param>
/// <param name="Last">The last of that week, month or year; null for a single day.</param>
/// <param name="Era">The era that its year seems to count in. The days are Gregorian all the same.</param>
internal readonly record struct DaySpan(DateOnly First, DateOnly? Last = null, Era Era = Era.Common)
{
    public const int MonthsInYear = 12;

    /// <summary>The length of <c>yyyy-MM-dd</c>.</summary>
    public const int IsoLength = 10;

    private const int ShortestMonth = 28;

    public DateOnly End => Last ?? First;

    public int Days => End.DayNumber - First.DayNumber + 1;

    /// <summary>The day with its day and month exchanged; null where that is no date, or the same one.</summary>
    public DaySpan? Swapped =>
        Last is null && First.Day <= MonthsInYear && First.Day != First.Month
            ? this with { First = new DateOnly(First.Year, First.Day, First.Month) }
            : null;

    /// <summary>The fast path: <c>yyyy-MM-dd</c> in the common era. A time after it is not looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseIso(ReadOnlySpan<byte> text, out DateOnly day)
    {
        day = default;
        if (text.Length < IsoLength || text[4] != '-' || text[7] != '-')
        {
            return false;
        }

        var endsThere = text.Length == IsoLength || text[IsoLength] is (byte)'T' or (byte)' ';
        var year = (Pair(text[0], text[1]) * 100) + Pair(text[2], text[3]);
        var month = Pair(text[5], text[6]);
        var dayOfMonth = Pair(text[8], text[9]);
        if (!endsThere || !IsDay(year, month, dayOfMonth) || Eras.IsBuddhist(year))
        {
            return false;
        }

        day = new DateOnly(year, month, dayOfMonth);
        return true;
    }

    public static DaySpan? Day(int year, int month, int day)
    {
        var era = Eras.TakeFrom(ref year);
        return IsDay(year, month, day) ? new(new DateOnly(year, month, day), null, era) : null;
    }

    public static DaySpan? Month(int year, int month) => Months(year, month, 1);

    public static DaySpan? Quarter(int year, int quarter) => Months(year, (3 * quarter) - 2, 3);

    public static DaySpan? Year(int year) => Months(year, 1, MonthsInYear);

    /// <summary>A numbered week, or one day of it. Week 1 holds 4 January, as in ISO 8601 and in epidemiology.</summary>
    /// <param name="year">The year that the week counts in.</param>
    /// <param name="week">From 1 to 53.</param>
    /// <param name="starts">The week's first day.</param>
    /// <param name="day">From 1, its first day, to 7; null for the whole week.</param>
    public static DaySpan? Week(int year, int week, DayOfWeek starts, int? day)
    {
        DateOnly FirstWeekOf(int weekYear)
        {
            var fourth = new DateOnly(weekYear, 1, 4);
            return fourth.AddDays(-((fourth.DayOfWeek - starts + 7) % 7));
        }

        var era = Eras.TakeFrom(ref year);
        if (year is < 2 or > 9998 || week is < 1 or > 53 || day is < 1 or > 7)
        {
            return null;
        }

        var first = FirstWeekOf(year).AddDays(7 * (week - 1));
        if (first >= FirstWeekOf(year + 1))
        {
            return null;
        }

        return day is null
            ? new DaySpan(first, first.AddDays(6), era)
            : new DaySpan(first.AddDays(day.Value - 1), null, era);
    }

    /// <summary>The day that holds a moment given in days since an origin.</summary>
    public static DaySpan? After(DateOnly origin, double days)
    {
        var number = Math.Floor(days) + origin.DayNumber;
        return number >= 0 && number <= DateOnly.MaxValue.DayNumber ? new(DateOnly.FromDayNumber((int)number)) : null;
    }

    /// <summary>The POSIX rule, which does not move with the clock: 69 to 99 are 19xx, the rest 20xx.</summary>
    public static int FullYear(int year) => year switch
    {
        >= 100 => year,
        >= 69 => 1900 + year,
        _ => 2000 + year,
    };

    /// <summary>The same so many months later, or null past the calendar's end. Whole months stay whole.</summary>
    public DaySpan? MonthsLater(int months) => End.Year + (months / MonthsInYear) + 2 > DateOnly.MaxValue.Year
        ? null
        : this with { First = First.AddMonths(months), Last = Last?.AddDays(1).AddMonths(months).AddDays(-1) };

    private static DaySpan? Months(int year, int first, int count)
    {
        var last = first + count - 1;
        var era = Eras.TakeFrom(ref year);
        return IsDay(year, first, 1) && last <= MonthsInYear
            ? new(new DateOnly(year, first, 1), new DateOnly(year, last, DateTime.DaysInMonth(year, last)), era)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDay(int year, int month, int day) =>
        year is >= 1 and <= 9999
        && month is >= 1 and <= MonthsInYear
        && day >= 1
        && (day <= ShortestMonth || day <= DateTime.DaysInMonth(year, month));

    /// <summary>Two digits; anything else gives a number that spoils any sum with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(byte tens, byte ones) =>
        (uint)(tens - '0') <= 9 && (uint)(ones - '0') <= 9 ? ((tens - '0') * 10) + (ones - '0') : -100_000;
}
