using System.Globalization;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>The order of a date's three numbers.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,

    /// <summary>A year of Taiwan's calendar comes first.</summary>
    Minguo,
}

/// <summary>Three numbers whose order only their column can settle, as in <c>01/02/2024</c>.</summary>
internal readonly record struct OpenDate(int First, int Second, int Third, char Separator)
{
    public bool HasShortYear => Third < 100;

    /// <summary>Whether the first number is marked as a year, which leaves only its era open.</summary>
    public bool BeginsWithYear => Separator == DateText.YearSign;

    public DaySpan? In(DateOrder order) => order switch
    {
        DateOrder.DayFirst => DaySpan.Day(DaySpan.FullYear(Third), Second, First),
        DateOrder.MonthFirst => DaySpan.Day(DaySpan.FullYear(Third), First, Second),
        DateOrder.Minguo => Eras.Minguo(First, Second, Third),
        _ => DaySpan.Day(DaySpan.FullYear(First), Second, Third),
    };
}

/// <summary>What one value says by itself: a date, an open date, or neither.</summary>
/// <param name="Known">The date, where the value alone settles it.</param>
/// <param name="Open">Its numbers, where their order is open.</param>
internal readonly record struct DateText(DaySpan? Known, OpenDate? Open = null)
{
    public const char YearSign = '年';
    public const int LongestText = 80;

    private const char KoreanYearSign = '년';

    /// <summary>An era's first year is written 元年.</summary>
    private const char FirstYearSign = '元';

    /// <summary>A date that it could be.</summary>
    public DaySpan? AnyReading =>
        Known ?? Open?.In(DateOrder.DayFirst) ?? Open?.In(DateOrder.MonthFirst) ?? Open?.In(DateOrder.YearFirst);

    /// <summary>
    /// Reads a date with separators or a month's name. It passes over times, zones, weekdays and small words.
    /// </summary>
    public static DateText Parse(ReadOnlySpan<char> text, DateOrder? order = null, DayOfWeek weekStarts = DayOfWeek.Monday)
    {
        text = MonthNames.WithoutThai(text);
        if (text.Length > LongestText)
        {
            return default;
        }

        var beginsWithWord = text is [not (>= '0' and <= '9'), ..];
        var era = beginsWithWord ? Eras.NamedAtStart(PlainCopy(text, stackalloc char[LongestText])) : null;
        var plain = PlainCopy(text, stackalloc char[text.Length]);
        if (era is not null)
        {
            plain.Replace(FirstYearSign, '1');
        }

        Span<Part> parts = stackalloc Part[3];
        var (count, month, marker) = Split(plain, parts);
        parts = parts[..count];
        if (month > 0)
        {
            var isAbbreviation = plain.Length is >= 6 and <= 8 && char.IsLetter(plain[0]) && plain.Contains('-');
            return new(WithMonthName(parts, month, order, isAbbreviation));
        }

        var hasShortNumbers = parts is [{ Digits: <= 2 }, { Digits: <= 2 }, { Digits: <= 2 }];
        if (era is var (origin, isInitial) && (!isInitial || hasShortNumbers))
        {
            return new(Eras.Date(Era.Named, origin + parts[0].Value, ValueAt(parts, 1), ValueAt(parts, 2)));
        }

        return OfNumbers(parts, marker, weekStarts);
    }

    /// <summary>The text with ASCII digits and signs, in the caller's buffer.</summary>
    public static Span<char> PlainCopy(ReadOnlySpan<char> text, Span<char> buffer)
    {
        for (var at = 0; at < text.Length; at++)
        {
            buffer[at] = NumberText.Plain(text[at]);
        }

        return buffer[..text.Length];
    }

    private static DateText OfNumbers(ReadOnlySpan<Part> parts, char marker, DayOfWeek weekStarts) => parts switch
    {
        [{ Digits: 4 } year, { Digits: 1 } quarter] when marker == 'Q' => new(DaySpan.Quarter(year.Value, quarter.Value)),
        [{ Digits: 1 } quarter, { Digits: 4 } year] when marker == 'Q' => new(DaySpan.Quarter(year.Value, quarter.Value)),
        [{ Digits: 4 } year, { Digits: <= 2 } week, ..] when marker == 'W' =>
            new(DaySpan.Week(year.Value, week.Value, weekStarts, ValueAt(parts, 2))),
        [{ Digits: <= 2 } week, { Digits: 4 } year] when marker == 'W' =>
            new(DaySpan.Week(year.Value, week.Value, weekStarts, null)),
        [{ Digits: 4 } year, { Digits: <= 2 } month, { Digits: <= 2 } day] =>
            new(DaySpan.Day(year.Value, month.Value, day.Value)),
        [{ Digits: 3 } year, { Digits: <= 2 } month, { Digits: <= 2 } day] =>
            new(Eras.Minguo(year.Value, month.Value, day.Value)),
        [{ Digits: 3, Next: YearSign or '/' } year, { Digits: <= 2 } month] =>
            new(Eras.Minguo(year.Value, month.Value, null)),
        [{ Digits: 2, Next: KoreanYearSign } year, { Digits: <= 2 } month, { Digits: <= 2 } day] =>
            new(DaySpan.Day(DaySpan.FullYear(year.Value), month.Value, day.Value)),
        [{ Digits: <= 2 } first, { Digits: <= 2 } second, var third] when third.Digits is 2 or 4 || first.Next == YearSign =>
            new(null, new OpenDate(first.Value, second.Value, third.Value, first.Next)),
        [{ Digits: 4 } year, { Digits: <= 2 } month] => new(DaySpan.Month(year.Value, month.Value)),
        [{ Digits: <= 2 } month, { Digits: 4 } year] => new(DaySpan.Month(year.Value, month.Value)),
        [{ Digits: 4, Next: YearSign or KoreanYearSign } year] => new(DaySpan.Year(year.Value)),
        [{ Digits: 8 } day, ..] => new(DaySpan.Day(day.Value / 10_000, day.Value / 100 % 100, day.Value % 100)),
        _ => default,
    };

    private static int? ValueAt(ReadOnlySpan<Part> parts, int index) => index < parts.Length ? parts[index].Value : null;

    /// <summary>Finds up to three numbers, a month's name, and a word that marks a quarter (Q) or a week (W).</summary>
    private static (int Count, int Month, char Marker) Split(ReadOnlySpan<char> text, Span<Part> parts)
    {
        var count = 0;
        var month = 0;
        var marker = '\0';
        for (var at = 0; at < text.Length && count < 3 && !(month > 0 && count == 2 && !IsNumericDate(parts));)
        {
            var start = at;
            if (char.IsLetter(text[at]))
            {
                at = Skip(text, at, char.IsLetter);

                // The last name wins: in "mar. 5 janv." the first is Tuesday.
                month = MonthNames.Find(text[start..at]) is > 0 and var named ? named : month;
                marker = MarkerOf(text[start..at]) ?? marker;
            }
            else if (char.IsAsciiDigit(text[at]))
            {
                at = Skip(text, at, char.IsAsciiDigit);
                var digits = at - start;
                var next = at < text.Length ? text[at] : '\0';
                var isOffset = digits == 4 && start >= 2 && (text[start - 1] == '+' || text[(start - 2)..start] is " -");
                if (next == ':' && digits <= 2)
                {
                    at = Skip(text, at, letter => letter is not (' ' or ','));
                }
                else if (!isOffset)
                {
                    var value = digits <= 8 ? int.Parse(text[start..at], CultureInfo.InvariantCulture) : 0;
                    parts[count++] = new Part(value, digits, next);
                }
            }
            else
            {
                at++;
            }
        }

        return (count, count == 3 ? 0 : month, marker);
    }

    private static char? MarkerOf(ReadOnlySpan<char> word) => word switch
    {
        "Q" or "q" or "Qtr" or "Quarter" or "quarter" => 'Q',
        "W" or "w" or "KW" or "Wk" or "wk" or "Week" or "week" => 'W',
        _ => null,
    };

    // In "mar 05/01/2021" the word is a weekday.
    private static bool IsNumericDate(ReadOnlySpan<Part> parts) =>
        parts[0].Next == parts[1].Next && parts[0].Next is '/' or '.' or '-' && parts[1].Digits <= 2;

    private static int Skip(ReadOnlySpan<char> text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return at;
    }

    // Excel shows a month as Mar-20, while "March 20" is a day without its year.
    private static DaySpan? WithMonthName(ReadOnlySpan<Part> parts, int month, DateOrder? order, bool isAbbreviation) =>
        parts switch
        {
            [var year, { Digits: <= 2 } day] when year.Digits == 4 || order == DateOrder.YearFirst =>
                DaySpan.Day(DaySpan.FullYear(year.Value), month, day.Value),
            [{ Digits: <= 2 } day, { Digits: 2 or 4 } year] => DaySpan.Day(DaySpan.FullYear(year.Value), month, day.Value),
            [var year] when year.Digits == 4 || (year.Digits == 2 && isAbbreviation) =>
                DaySpan.Month(DaySpan.FullYear(year.Value), month),
            _ => null,
        };

    private readonly record struct Part(int Value, int Digits, char Next);
}
