using System.Globalization;

namespace GeoIntensity.IO.Writing;

/// <summary>The phrases that styles, maps and the report share.</summary>
internal static class Words
{
    public const string Unobserved = "Not observed";
    public const string Capped = "Upper bound could be higher";

    public static string Product { get; } = "GeoIntensity " + typeof(Words).Assembly.GetName().Version?.ToString(3);

    public static string Symbol(AreaUnit unit) => unit switch
    {
        AreaUnit.Hectare => "ha",
        AreaUnit.SquareMeter => "m²",
        AreaUnit.SquareMile => "mi²",
        _ => "km²",
    };

    /// <summary>What can follow a count, as in "4 to 11 next month".</summary>
    public static string When(AnalysisResult result) => result.Layers[0].Backtest switch
    {
        null => $"next {result.PeriodName}",
        _ => result.Predicts is { } dates ? During(dates) : "in the held-out period",
    };

    /// <summary>A heading for the maps, such as "Expected events, June 2017".</summary>
    public static string Title(AnalysisResult result) =>
        result.Coverage is null ? "Cells of the study area"
        : result.Predicts is { } dates ? $"Expected events, {Dates(dates)}"
        : $"Expected events {When(result)}";

    /// <summary>What the layer rests on.</summary>
    public static string Basis(AnalysisResult result, CellLayer layer)
    {
        string cells = $"{Wording.Count(layer.Cells.Count, "cell")} covering {Numbers.Readable(layer.Cells.Sum(cell => cell.Area))} {Symbol(layer.AreaUnit)}";
        if (result.Coverage is null)
        {
            return cells + ".";
        }

        long events = layer.Cells.Sum(cell => cell.Count ?? 0);
        string dates = result.Periods.Count == 0 ? "" : $" ({Dates(new DateSpan(result.Periods[0].First, result.Periods[^1].Last))})";
        var filters = result.Settings.Where(setting => setting.Name == "where").Select(setting => $" Only rows with {ValueOf(setting)}.");
        return $"Based on {Wording.Count(events, "recorded event")}{dates}, in {cells}.{string.Concat(filters)}";
    }

    /// <summary>What the intervals promise, and what they do not.</summary>
    public static string Promise(AnalysisResult result) =>
        $"Each cell's {Coverage(result)} interval runs from its lower to its upper bound. {result.Assurance}"
        + (result.PeriodName == "period" ? " A period is a span of time as long as the one in which the events were recorded." : "");

    public static string Coverage(AnalysisResult result) => Wording.Nominal(result.Coverage ?? 0);

    /// <summary>The shortest plain name of the days: "2017", "June 2017", "August 2016 to May 2017" or "5 June to 2 July 2017".</summary>
    public static string Dates(DateSpan span)
    {
        var (first, last) = span;
        bool months = first.Day == 1 && last.Day == DateTime.DaysInMonth(last.Year, last.Month), years = months && (first.Month, last.Month) == (1, 12);
        string pattern = years ? "yyyy" : months ? "MMMM yyyy" : "d MMMM yyyy";
        string from = first.ToString(pattern, CultureInfo.InvariantCulture), to = last.ToString(pattern, CultureInfo.InvariantCulture);
        return from == to ? to : $"{(first.Year == last.Year ? from[..^" yyyy".Length] : from)} to {to}";
    }

    /// <summary>The dates with the preposition that suits them.</summary>
    public static string During(DateSpan span) => Dates(span) switch
    {
        var range when range.Contains(" to ", StringComparison.Ordinal) => "from " + range,
        var name => (span.First == span.Last ? "on " : "in ") + name,
    };

    public static string ValueOf(Setting setting) => setting.Value switch
    {
        bool flag => flag ? "yes" : "no",
        double number => Numbers.Exact(Numbers.Round(number, 7)),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The group's name, also where it is empty.</summary>
    public static string GroupOf(CellLayer layer) => string.IsNullOrWhiteSpace(layer.Group) ? "(blank)" : layer.Group;
}
