using System.Runtime.CompilerServices;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>The days that a written date can mean.</summary>
/// <param name="First">The day, or the first of a month or year.</param>
/// <param name="Last">The last of that month or year; null for a single day.</param>
internal readonly record struct DaySpan(DateOnly First, DateOnly? Last = null)
{
    /// <summary>The fast path: <c>yyyy-MM-dd</c>, alone or before a time. The time and its offset leave the local day as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseIso(ReadOnlySpan<byte> text, out DateOnly day)
    {
        day = default;
        if (text.Length < 10 || text[4] != '-' || text[7] != '-' || (text.Length > 10 && text[10] is not ((byte)'T' or (byte)' ')))
        {
            return false;
        }

        var (year, month, dayOfMonth) = ((Pair(text[0], text[1]) * 100) + Pair(text[2], text[3]), Pair(text[5], text[6]), Pair(text[8], text[9]));
        if (!IsDay(year, month, dayOfMonth))
        {
            return false;
        }

        day = new DateOnly(year, month, dayOfMonth);
        return true;
    }

    public static DaySpan? Day(int year, int month, int day) => IsDay(year, month, day) ? new(new DateOnly(year, month, day)) : null;

    public static DaySpan? Month(int year, int month) => Months(year, month, 1);

    public static DaySpan? Year(int year) => Months(year, 1, 12);

    public static DaySpan? Months(int year, int first, int count) => IsDay(year, first, 1) && first + count <= 13
        ? new(new DateOnly(year, first, 1), new DateOnly(year, first + count - 1, DateTime.DaysInMonth(year, first + count - 1)))
        : null;

    /// <summary>The day that holds a moment given in days since an origin.</summary>
    public static DaySpan? After(DateOnly origin, double days) =>
        Math.Floor(days) + origin.DayNumber is >= 0 and var number && number <= DateOnly.MaxValue.DayNumber ? new(DateOnly.FromDayNumber((int)number)) : null;

    /// <summary>The POSIX rule, which does not move with the clock: 69 to 99 are 19xx, the rest 20xx.</summary>
    public static int FullYear(int year) => year >= 100 ? year : year >= 69 ? 1900 + year : 2000 + year;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDay(int year, int month, int day) => year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && (day <= 28 || day <= DateTime.DaysInMonth(year, month));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(byte tens, byte ones) => (uint)(tens - '0') <= 9 && (uint)(ones - '0') <= 9 ? ((tens - '0') * 10) + (ones - '0') : -100_000;
}
