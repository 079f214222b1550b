using System.Globalization;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>The phrases that styles, figures and the report share.</summary>
internal static class Words
{
    public const string Unobserved = "Not observed";
    public const string Capped = "Upper bound could be higher";
    public const string Nothing = "–";

    public static string Product { get; } = "GeoIntensity " + typeof(Words).Assembly.GetName().Version?.ToString(3);

    public static string Symbol(AreaUnit unit) => CellFields.UnitSymbol(unit);

    /// <summary>The shortest plain name of the days: "2017", "August 2016 to May 2017" or "5 June to 2 July 2017".</summary>
    public static string Dates(DateSpan span)
    {
        var (first, last) = span;
        bool wholeMonths = first.Day == 1 && last.Day == DateTime.DaysInMonth(last.Year, last.Month);
        string pattern = (wholeMonths, first.Month, last.Month) switch
        {
            (true, 1, 12) => "yyyy",
            (true, _, _) => "MMMM yyyy",
            _ => "d MMMM yyyy",
        };
        string from = first.ToString(pattern, CultureInfo.InvariantCulture);
        string to = last.ToString(pattern, CultureInfo.InvariantCulture);
        if (from == to)
        {
            return to;
        }

        return $"{(first.Year == last.Year ? from[..^" yyyy".Length] : from)} to {to}";
    }

    public static string Day(DateOnly day) => Dates(new DateSpan(day, day));

    /// <summary>The dates with the preposition that suits them.</summary>
    public static string During(DateSpan span) => Dates(span) switch
    {
        var range when range.Contains(" to ", StringComparison.Ordinal) => "from " + range,
        var name => (span.First == span.Last ? "on " : "in ") + name,
    };

    /// <summary>An expected count, with no more digits than it deserves.</summary>
    public static string Amount(double count) => count switch
    {
        0 => "0",
        < 0.005 => "under 0.01",
        < 0.1 => Numbers.Exact(Math.Round(count, 2)),
        _ => Numbers.Readable(count, 2),
    };

    public static string Range(double low, double high) => $"{Numbers.Readable(low)} to {Numbers.Readable(high)}";

    public static string Range(CellInterval interval) => Range(interval.Low, interval.High) + (interval.Capped ? " or more" : "");

    public static string HarmRange(HarmForecast harm) => Range(harm.Low, harm.High);

    /// <summary>A difference between two expected counts, such as "+0.4".</summary>
    public static string Difference(double difference) =>
        Math.Abs(difference) < 0.005 ? "0" : (difference > 0 ? "+" : "−") + Amount(Math.Abs(difference));

    /// <summary>A distance on the ground, such as "180 m" or "2 km".</summary>
    public static string Distance(double meters) =>
        meters >= 1000 ? $"{Numbers.Readable(meters / 1000)} km" : $"{Numbers.Readable(meters, 2)} m";

    /// <summary>A probability, which never reads as a certainty.</summary>
    public static string Chance(double chance) => chance switch
    {
        < 0.01 => "under 1%",
        > 0.99 => "over 99%",
        _ => Wording.Percent(chance, 0),
    };

    /// <summary>A ratio as a signed percentage, such as "−12%".</summary>
    public static string Change(double ratio) => Math.Round(100 * (ratio - 1)) switch
    {
        0 => "0%",
        var percent => $"{(percent > 0 ? '+' : '−')}{Numbers.Readable(Math.Abs(percent))}%",
    };

    /// <summary>Such as "a, b and c".</summary>
    public static string Listed(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string ValueOf(Setting setting) => setting.Value switch
    {
        bool flag => flag ? "yes" : "no",
        double number => Numbers.Exact(Numbers.Round(number, 7)),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The group's name, also where it is empty.</summary>
    public static string GroupOf(CellLayer layer) => string.IsNullOrWhiteSpace(layer.Group) ? "(blank)" : layer.Group;
}
