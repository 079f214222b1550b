using System.Globalization;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>The user's pattern for dates, in the notation of .NET, of spreadsheets or of strftime.</summary>
internal sealed class DatePattern
{
    private static readonly (string Code, string Pattern)[] Strftime =
    [
        ("%F", "yyyy-MM-dd"), ("%T", "H:mm:ss"), ("%Y", "yyyy"), ("%y", "yy"), ("%m", "MM"), ("%d", "dd"), ("%e", "d"),
        ("%B", "MMMM"), ("%b", "MMM"), ("%A", "dddd"), ("%a", "ddd"), ("%H", "HH"), ("%I", "hh"), ("%M", "mm"),
        ("%S", "ss"), ("%f", "FFFFFFF"), ("%p", "tt"), ("%z", "zzz"),
    ];

    private static readonly DateTimeFormatInfo Format = CreateFormat();

    private readonly string pattern = "";
    private readonly bool hasMonth;
    private readonly bool hasDay;

    public DatePattern(string text)
    {
        Numeric = text.ToLowerInvariant() switch
        {
            "excel" => NumericDates.Excel,
            "epoch" or "unix" or "%s" => NumericDates.EpochSeconds,
            "epoch-ms" => NumericDates.EpochMilliseconds,
            _ => null,
        };
        if (Numeric is not null)
        {
            return;
        }

        pattern = Translate(text);
        var fields = pattern.Replace("dddd", "", StringComparison.Ordinal).Replace("ddd", "", StringComparison.Ordinal);
        var (year, month, day) = (fields.IndexOf('y'), fields.IndexOf('M'), fields.IndexOf('d'));
        hasMonth = month >= 0;
        hasDay = day >= 0;
        if (year < 0 || (hasDay && !hasMonth) || !IsWellFormed(pattern))
        {
            throw TimeOptionMessages.NoDatePattern(text);
        }

        Order = hasDay ? OrderOf(year, month, day) : null;
    }

    /// <summary>Set where the pattern names a count of days or seconds.</summary>
    public NumericDates? Numeric { get; }

    /// <summary>
    /// The order that the pattern shows. It also serves values that differ in padding, separators or time.
    /// </summary>
    public DateOrder? Order { get; }

    public DaySpan? Read(ReadOnlySpan<char> text)
    {
        if (Parse(text) is not { } time)
        {
            return null;
        }

        if (hasDay)
        {
            return DaySpan.Day(time.Year, time.Month, time.Day);
        }

        return hasMonth ? DaySpan.Month(time.Year, time.Month) : DaySpan.Year(time.Year);
    }

    /// <summary>Null where the pattern has no hours, or the text does not fit it.</summary>
    public Clock? ReadClock(ReadOnlySpan<char> text)
    {
        if (!pattern.AsSpan().ContainsAny('H', 'h') || Parse(text) is not { } time)
        {
            return null;
        }

        return new Clock((int)time.TimeOfDay.TotalSeconds, pattern.Contains('z') ? (int)time.Offset.TotalSeconds : null);
    }

    private static DateOrder? OrderOf(int year, int month, int day)
    {
        if (year < month)
        {
            return month < day ? DateOrder.YearFirst : null;
        }

        return day < month ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    private static string Translate(string text)
    {
        if (text.Contains('%'))
        {
            return Strftime.Aggregate(
                text, (result, code) => result.Replace(code.Code, code.Pattern, StringComparison.Ordinal));
        }

        // People write dd/mm/yyyy and DD/MM/YYYY. Only an m before the hours can be the month.
        text = text.Replace('Y', 'y').Replace('D', 'd');
        var time = text.AsSpan().IndexOfAny('H', 'h') is >= 0 and var hours ? hours : text.Length;
        return text.Contains('M') ? text : text[..time].Replace('m', 'M') + text[time..];
    }

    private static bool IsWellFormed(string pattern)
    {
        try
        {
            var written = DateTimeOffset.UnixEpoch.ToString(pattern, Format);
            _ = DateTimeOffset.TryParseExact(written, pattern, Format, DateTimeStyles.AssumeUniversal, out _);
            return pattern.Length > 1;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private static DateTimeFormatInfo CreateFormat()
    {
        var format = (DateTimeFormatInfo)DateTimeFormatInfo.InvariantInfo.Clone();
        format.Calendar = new GregorianCalendar { TwoDigitYearMax = DaySpan.FullYear(68) };
        return format;
    }

    private DateTimeOffset? Parse(ReadOnlySpan<char> text)
    {
        const DateTimeStyles Styles = DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AssumeUniversal;

        // A spreadsheet drops the leading zero of 010224.
        var lostZero = text.Length == pattern.Length - 1 && !text.ContainsAnyExceptInRange('0', '9');
        var padded = lostZero ? $"0{text}" : text;
        return Numeric is null && DateTimeOffset.TryParseExact(padded, pattern, Format, Styles, out var time) ? time : null;
    }
}
