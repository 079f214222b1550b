using System.CommandLine;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that cut time into periods.</summary>
internal static class PeriodOptions
{
    public static readonly Option<string> Length = Define.Value("--period", "P", "day, week (ISO), month, quarter, year, or 28d counted from the start. Default: all events are one period, and the interval is for another span as long.");
    public static readonly Option<string> From = Define.Value("--from", "DATE", "The first day of recording, such as 2024-01-01. Default: the files' first date.");
    public static readonly Option<string> To = Define.Value("--to", "DATE", "The last day of recording, included. Default: the files' last date.");
    public static readonly Option<string> History = Define.Value("--history", "N", "Fit on the latest N periods only.");

    public static AnalysisOptions AddTo(AnalysisOptions options, Arguments arguments)
    {
        options = options with
        {
            Period = arguments.Text(Length) is { } period ? Period.Parse(period) : null,
            From = arguments.Date(From),
            To = arguments.Date(To),
            History = arguments.Integer(History),
        };
        arguments.Needs(InputOptions.Time, InputOptions.TimeFormat, Length, From, To);
        arguments.Needs(Length, History);
        return options;
    }
}
