using System.Globalization;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>The order of a date's three numbers.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>Three numbers whose order only their column can settle, as in <c>01/02/2024</c>.</summary>
internal readonly record struct OpenDate(int First, int Second, int Third, char Separator)
{
    public bool HasShortYear => Third < 100;

    public DaySpan? In(DateOrder order) => order switch
    {
        DateOrder.DayFirst => DaySpan.Day(DaySpan.FullYear(Third), Second, First),
        DateOrder.MonthFirst => DaySpan.Day(DaySpan.FullYear(Third), First, Second),
        _ => DaySpan.Day(DaySpan.FullYear(First), Second, Third),
    };
}

/// <summary>What one value says by itself: a date, an open date, or neither.</summary>
/// <param name="Known">The date, where the value alone settles it.</param>
/// <param name="Open">Its numbers, where their order is open.</param>
internal readonly record struct DateText(DaySpan? Known, OpenDate? Open = null)
{
    private const int LongestText = 80;

    /// <summary>A date that it could be, with the day or the month first.</summary>
    public DaySpan? AnyReading => Known ?? Open?.In(DateOrder.DayFirst) ?? Open?.In(DateOrder.MonthFirst);

    /// <summary>Reads a date with separators or a month's name. Times, zones, weekdays and words such as "de" are passed over.</summary>
    public static DateText Parse(ReadOnlySpan<char> text, DateOrder? order = null)
    {
        if (text.Length > LongestText)
        {
            return default;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var at = 0; at < text.Length; at++)
        {
            plain[at] = NumberText.Plain(text[at]);
        }

        Span<Part> parts = stackalloc Part[3];
        var (count, month, marker) = Split(plain, parts);
        parts = parts[..count];
        if (month > 0)
        {
            return new(WithMonthName(parts, month, order, isAbbreviation: plain.Length is >= 6 and <= 8 && char.IsLetter(plain[0]) && plain.Contains('-')));
        }

        return parts switch
        {
            [{ Digits: 4 } year, { Digits: 1 } quarter] when marker == 'Q' => new(DaySpan.Months(year.Value, (3 * quarter.Value) - 2, 3)),
            [{ Digits: 1 } quarter, { Digits: 4 } year] when marker == 'Q' => new(DaySpan.Months(year.Value, (3 * quarter.Value) - 2, 3)),
            [{ Digits: 4 } year, { Digits: <= 2 } week, ..] when marker == 'W' => new(Week(year.Value, week.Value, parts.Length > 2 ? parts[2].Value : null)),
            [{ Digits: 4 } year, { Digits: <= 2 } second, { Digits: <= 2 } third] => new(DaySpan.Day(year.Value, second.Value, third.Value)),
            [{ Digits: <= 2 } first, { Digits: <= 2 } second, { Digits: 2 or 4 } third] => new(null, new OpenDate(first.Value, second.Value, third.Value, first.Next)),
            [{ Digits: 4 } year, { Digits: <= 2 } second] => new(DaySpan.Month(year.Value, second.Value)),
            [{ Digits: <= 2 } first, { Digits: 4 } year] => new(DaySpan.Month(year.Value, first.Value)),
            [{ Digits: 8 } day, ..] => new(DaySpan.Day(day.Value / 10_000, day.Value / 100 % 100, day.Value % 100)),
            _ => default,
        };
    }

    private static (int Count, int Month, char Marker) Split(ReadOnlySpan<char> text, Span<Part> parts)
    {
        var (count, month, marker, at) = (0, 0, '\0', 0);
        while (at < text.Length && count < 3 && !(month > 0 && count == 2 && !IsNumericDate(parts)))
        {
            var start = at;
            if (char.IsLetter(text[at]))
            {
                at = Skip(text, at, char.IsLetter);

                // The last name wins: in "mar. 5 janv." the first is Tuesday.
                month = MonthNames.Find(text[start..at]) is > 0 and var named ? named : month;
                marker = text[start..at] is "Q" or "W" ? text[start] : marker;
            }
            else if (char.IsAsciiDigit(text[at]))
            {
                at = Skip(text, at, char.IsAsciiDigit);
                var next = at < text.Length ? text[at] : '\0';
                if (next == ':' && at - start <= 2)
                {
                    at = Skip(text, at, letter => letter is not (' ' or ','));
                }
                else if (start < 2 || !(text[start - 1] == '+' || text[(start - 2)..start] is " -") || at - start != 4)
                {
                    parts[count++] = new Part(at - start <= 8 ? int.Parse(text[start..at], CultureInfo.InvariantCulture) : 0, at - start, next);
                }
            }
            else
            {
                at++;
            }
        }

        return (count, count == 3 ? 0 : month, marker);
    }

    // In "mar 05/01/2021" the word is a weekday.
    private static bool IsNumericDate(ReadOnlySpan<Part> parts) => parts[0].Next == parts[1].Next && parts[0].Next is '/' or '.' or '-' && parts[1].Digits <= 2;

    private static int Skip(ReadOnlySpan<char> text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return at;
    }

    // Excel shows a month as Mar-20, while "March 20" is a day without its year.
    private static DaySpan? WithMonthName(ReadOnlySpan<Part> parts, int month, DateOrder? order, bool isAbbreviation) => parts switch
    {
        [var year, { Digits: <= 2 } day] when year.Digits == 4 || order == DateOrder.YearFirst => DaySpan.Day(DaySpan.FullYear(year.Value), month, day.Value),
        [{ Digits: <= 2 } day, { Digits: 2 or 4 } year] => DaySpan.Day(DaySpan.FullYear(year.Value), month, day.Value),
        [var year] when year.Digits == 4 || (year.Digits == 2 && isAbbreviation) => DaySpan.Month(DaySpan.FullYear(year.Value), month),
        _ => null,
    };

    private static DaySpan? Week(int year, int week, int? weekday)
    {
        if (year is < 2 or > 9998 || week < 1 || week > ISOWeek.GetWeeksInYear(year) || weekday is < 1 or > 7)
        {
            return null;
        }

        var monday = DateOnly.FromDateTime(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday));
        return weekday is { } day ? new DaySpan(monday.AddDays(day - 1)) : new DaySpan(monday, monday.AddDays(6));
    }

    private readonly record struct Part(int Value, int Digits, char Next);
}
