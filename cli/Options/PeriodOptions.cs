using System.CommandLine;
using System.Globalization;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that cut time into periods.</summary>
internal static class PeriodOptions
{
    public static readonly Option<string> Length = Define.Value(
        "--period",
        "P",
        "day, week, month, quarter, year, or 28d counted from the start. "
        + "Default: all events are one period, and the interval is for another span as long.");

    public static readonly Option<string> From = Define.Value(
        "--from", "DATE", "The first day of recording, such as 2024-01-01. Default: the files' first date.");

    public static readonly Option<string> To = Define.Value(
        "--to", "DATE", "The last day of recording, included. Default: the files' last date.");

    public static readonly Option<string> History = Define.Value("--history", "N", "Fit on the latest N periods only.");

    private const string NoGaps = "none";

    private static readonly Option<string[]> Unrecorded = Define.Repeatable(
        "--unrecorded",
        "FROM..TO",
        "Days on which nothing was recorded, such as 2024-03-01..2024-03-20: neither zeros nor events. Repeatable. "
        + "Plain gaps are found without it; none takes every other silent day for a zero.");

    private static readonly Option<string> YearStarts = Define.Value(
        "--year-starts", "MONTH", "The first month of the year, such as april. Quarters follow it. Default: january.");

    private static readonly Option<string> WeekStarts = Define.Value(
        "--week-starts", "DAY", "The first day of the week, such as sunday. Default: monday, as in ISO 8601.");

    public static Option[] All => [Length, From, To, History, Unrecorded, YearStarts, WeekStarts];

    public static AnalysisOptions AddTo(AnalysisOptions options, Arguments arguments)
    {
        options = Read(options, arguments);
        arguments.Needs(InputOptions.Time, InputOptions.TimeFormat, Length, From, To, Unrecorded, YearStarts, WeekStarts);
        arguments.Needs(Length, History);
        return options;
    }

    /// <summary>For a command that finds the time's column by itself.</summary>
    public static AnalysisOptions Read(AnalysisOptions options, Arguments arguments)
    {
        var period = arguments.Text(Length) is { } text ? Period.Parse(text) : null;
        int firstMonth = YearStart(arguments) ?? 1;
        var firstWeekday = WeekStart(arguments) ?? DayOfWeek.Monday;
        string[] gaps = arguments.List(Unrecorded);
        return options with
        {
            Period = period?.StartingIn(firstMonth).StartingOn(firstWeekday),
            From = arguments.Date(From),
            To = arguments.Date(To),
            History = arguments.Integer(History),
            Unrecorded = [.. gaps.Where(gap => !IsNone(gap)).Select(ReadSpan)],
            SilenceIsZero = gaps.Any(IsNone),
        };
    }

    /// <summary>The year's first month, where 1 is January.</summary>
    public static int? YearStart(Arguments arguments) => arguments.Read(YearStarts, "a month such as april", MonthOf);

    public static DayOfWeek? WeekStart(Arguments arguments) => arguments.Read(
        WeekStarts, "a weekday such as sunday", text => (DayOfWeek?)IndexIn(DateTimeFormatInfo.InvariantInfo.DayNames, text));

    private static int? MonthOf(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int month) && month is >= 1 and <= 12
            ? month
            : IndexIn(DateTimeFormatInfo.InvariantInfo.MonthNames, text) + 1;

    /// <summary>Three letters tell the names of all months and weekdays apart.</summary>
    private static int? IndexIn(string[] names, string text)
    {
        int index = Array.FindIndex(names, name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase));
        return text.Length >= 3 && index >= 0 ? index : null;
    }

    private static bool IsNone(string text) => text.Equals(NoGaps, StringComparison.OrdinalIgnoreCase);

    private static DateSpan ReadSpan(string text)
    {
        string[] ends = text.Split("..", 2, StringSplitOptions.TrimEntries);
        return Arguments.ParseDate(ends[0]) is { } first && Arguments.ParseDate(ends[^1]) is { } last
            ? new DateSpan(first, last)
            : throw UsageMessages.WrongValue(Unrecorded.Name, "two ISO dates such as 2024-03-01..2024-03-20", text);
    }
}
