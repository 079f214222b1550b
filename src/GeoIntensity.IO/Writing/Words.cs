using System.Globalization;
using GeoIntensity.IO.Writing.Styles;
using GeoIntensity.Statistics;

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
        string cells = $"{Counted(layer.Cells.Count, "cell")} covering {Numbers.Readable(layer.Cells.Sum(cell => cell.Area))} {Symbol(layer.AreaUnit)}";
        if (result.Coverage is null)
        {
            return cells + ".";
        }

        long events = layer.Cells.Sum(cell => cell.Count ?? 0);
        string dates = result.Periods.Count == 0 ? "" : $" ({Dates(new DateSpan(result.Periods[0].First, result.Periods[^1].Last))})";
        var filters = result.Settings.Where(setting => setting.Name == "where").Select(setting => $" Only rows with {ValueOf(setting)}.");
        return $"Based on {Counted(events, "recorded event")}{dates}, in {cells}.{string.Concat(filters)}";
    }

    /// <summary>What the intervals promise, and what they do not.</summary>
    public static string Promise(AnalysisResult result)
    {
        string share = Coverage(result);
        string claim = UnassuredMethod(result) is { } method
            ? $"The {method} method does not guarantee that share for a later period: the intervals may hold the actual count in far fewer cells. "
            : $"If events go on as before, the intervals are meant to hold the actual count in {share} of {CoveredCells(result)} or more. "
                + "That is an average over the map, not a promise for any one cell. ";
        return ($"Each cell's {share} interval runs from its lower to its upper bound. {claim}"
            + (result.PeriodName == "period" ? "A period is a span of time as long as the one in which the events were recorded." : "")).TrimEnd();
    }

    /// <summary>The method's name, unless it is the adaptive one, which alone is built to cover the next period.</summary>
    public static string? UnassuredMethod(AnalysisResult result) =>
        result.Settings.FirstOrDefault(setting => setting.Name == "method")?.Value is string name && name != IntervalMethod.Adaptive.Name() ? name : null;

    /// <summary>The cells that the coverage speaks of.</summary>
    public static string CoveredCells(AnalysisResult result) => result.Layers.Any(layer => layer.Cells.Any(MapStyles.IsUnobserved)) ? "observed cells" : "cells";

    public static string Coverage(AnalysisResult result) => Numbers.Percent(result.Coverage ?? 0, 2);

    public static string Counted(long count, string noun) => $"{Numbers.Readable(count)} {noun}{(count == 1 ? "" : "s")}";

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

    public static string IsoDate(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string ValueOf(Setting setting) => setting.Value switch
    {
        bool flag => flag ? "yes" : "no",
        double number => Numbers.Exact(Numbers.Round(number, 7)),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The group's name, also where it is empty.</summary>
    public static string GroupOf(CellLayer layer) => string.IsNullOrWhiteSpace(layer.Group) ? "(blank)" : layer.Group;
}
