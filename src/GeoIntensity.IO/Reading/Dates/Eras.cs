namespace GeoIntensity.IO.Reading.Dates;

/// <summary>What a written year counts from.</summary>
internal enum Era : byte
{
    Common,

    /// <summary>Thailand's years, known only by their size.</summary>
    Buddhist,

    /// <summary>Taiwan's years, known only by their size.</summary>
    Minguo,

    /// <summary>An era that the date names, as 令和5年 does.</summary>
    Named,
}

/// <summary>Years that count from another origin, in calendars that have the Gregorian months and leap days.</summary>
internal static class Eras
{
    public const int BuddhistLead = 543;
    public const int MinguoOrigin = 1911;

    /// <summary>The year 2061. A larger number is more likely a slip, such as 202 for 2024.</summary>
    public const int LastMinguoYear = 150;

    /// <summary>Each name with the year before the era's first.</summary>
    private static readonly (string Name, int Origin)[] Names =
    [
        ("令和", 2018), ("平成", 1988), ("昭和", 1925), ("大正", 1911), ("明治", 1867),
        ("民國", MinguoOrigin), ("民国", MinguoOrigin), ("中華民國", MinguoOrigin),
        ("R", 2018), ("H", 1988), ("S", 1925),
    ];

    /// <summary>Whether a year is one of 1900 to 2100 in the Buddhist era.</summary>
    public static bool IsBuddhist(long year) => year is >= 1900 + BuddhistLead and <= 2100 + BuddhistLead;

    /// <summary>Makes a Buddhist year Gregorian, which must come before any test for 29 February.</summary>
    public static Era TakeFrom(ref int year)
    {
        if (!IsBuddhist(year))
        {
            return Era.Common;
        }

        year -= BuddhistLead;
        return Era.Buddhist;
    }

    /// <summary>A date in a year that counts from an origin. Without a day it is a month, and without that a year.</summary>
    public static DaySpan? Date(Era era, int year, int? month, int? day)
    {
        var date = (month, day) switch
        {
            ({ } inYear, { } inMonth) => DaySpan.Day(year, inYear, inMonth),
            ({ } inYear, null) => DaySpan.Month(year, inYear),
            _ => DaySpan.Year(year),
        };
        return date is { } known ? known with { Era = era } : null;
    }

    public static DaySpan? Minguo(int year, int? month, int? day) =>
        year is >= 1 and <= LastMinguoYear ? Date(Era.Minguo, MinguoOrigin + year, month, day) : null;

    /// <summary>The origin of the era whose name begins the text, and whether that name is only an initial.</summary>
    public static (int Origin, bool IsInitial)? NamedAtStart(ReadOnlySpan<char> text)
    {
        foreach (var (name, origin) in Names)
        {
            if (text.StartsWith(name) && text[name.Length..].TrimStart(" .") is [(>= '0' and <= '9') or '元', ..])
            {
                return (origin, name.Length == 1);
            }
        }

        return null;
    }
}
