using System.Globalization;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>A fiscal or school year, as in <c>2020/21</c>, <c>2020-2021</c>, <c>FY21</c> or <c>2020/21 Q3</c>.</summary>
/// <param name="Year">The year in which it begins; or in which it ends, if it names only one.</param>
/// <param name="NamesItsEnd">Whether it has the form <c>FY2021</c>.</param>
/// <param name="Quarter">From 1 to 4, where it names one.</param>
/// <param name="CouldBeMonth">Whether it reads as a month too, as <c>2008-09</c> does.</param>
internal readonly record struct YearLabel(int Year, bool NamesItsEnd, int? Quarter, bool CouldBeMonth)
{
    private const string Padding = " -/_'";
    private const string Dividers = "-/\u2013_";
    private const int LongestText = 20;

    public static YearLabel? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        var quarter = TakeQuarter(ref text);
        var isMarked = text.StartsWith("FY", StringComparison.OrdinalIgnoreCase);
        text = isMarked ? text[2..].TrimStart(Padding) : text;
        var divider = text.IndexOfAny(Dividers);
        var first = (divider < 0 ? text : text[..divider]).Trim();
        if (YearOf(first) is not { } year || (first.Length == 2 && !isMarked))
        {
            return null;
        }

        if (divider < 0)
        {
            return isMarked ? new YearLabel(year, NamesItsEnd: true, quarter, CouldBeMonth: false) : null;
        }

        var second = text[(divider + 1)..].Trim();
        if (YearOf(second) is not { } next || (second.Length == 2 ? next % 100 != (year + 1) % 100 : next != year + 1))
        {
            return null;
        }

        var endsLikeMonth = second.Length == 2 && next % 100 is >= 1 and <= DaySpan.MonthsInYear;
        var couldBeMonth = !isMarked && quarter is null && endsLikeMonth;
        return new YearLabel(year, NamesItsEnd: false, quarter, couldBeMonth);
    }

    /// <summary>The calendar year of its first day.</summary>
    public int FirstYear(DateRules rules) => NamesItsEnd && rules.YearStarts > 1 ? Year - 1 : Year;

    public DaySpan? Days(DateRules rules)
    {
        var year = FirstYear(rules);
        return rules.InUsersYear(Quarter is { } quarter ? DaySpan.Quarter(year, quarter) : DaySpan.Year(year));
    }

    private static int? TakeQuarter(ref ReadOnlySpan<char> text)
    {
        if (text is ['Q' or 'q', >= '1' and <= '4' and var leading, .. var after])
        {
            text = after.TrimStart(Padding);
            return leading - '0';
        }

        if (text is [.. var before, 'Q' or 'q', >= '1' and <= '4' and var trailing])
        {
            text = before.TrimEnd(Padding);
            return trailing - '0';
        }

        return null;
    }

    private static int? YearOf(ReadOnlySpan<char> digits) =>
        digits.Length is 2 or 4 && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var year)
            ? DaySpan.FullYear(year)
            : null;
}
