using System.Globalization;

namespace GeoIntensity;

/// <summary>
/// How a value reads in a <see cref="Sentence"/>. The formats are <c>#noun</c> ("3 rows"), <c>amount</c>,
/// <c>percent</c>, <c>length</c>, <c>quote</c>, <c>examples</c> (three of a list), <c>list</c> (thirty, quoted) and
/// those of .NET. Whole numbers have thousands separators, except in an option; give a year the format <c>D</c>.
/// </summary>
internal static class HoleText
{
    public static string Of(object value, string? format, bool inOption) => (value, format) switch
    {
        (_, ['#', >= 'a' and <= 'z', ..]) => Wording.Count(Whole(value), format[1..]),
        (_, "amount") => Wording.Amount(Real(value)),
        (_, "percent") => Wording.Percent(Real(value)),
        (_, "length") => Wording.Length(Real(value)),
        (_, "quote") => Wording.Quote(Of(value, null, inOption)),
        (IEnumerable<string> items, "examples") => Wording.Examples([.. items]),
        (IEnumerable<string> items, "list") => Wording.QuotedList(items),
        (IEnumerable<string> items, _) => string.Join(", ", items),
        (DateOnly date, null) => Wording.Iso(date),
        (int or long, null) when !inOption => Whole(value).ToString("N0", CultureInfo.InvariantCulture),
        (IFormattable formattable, _) => formattable.ToString(format, CultureInfo.InvariantCulture),
        _ => value.ToString() ?? "",
    };

    /// <summary>The value as one of the few types that JSON can hold; null where it has no such form.</summary>
    public static object? Fact(object value) => value switch
    {
        string or bool => value,
        int or long => Whole(value),
        double or float or decimal => double.IsFinite(Real(value)) ? Real(value) : null,
        IEnumerable<string> items => items.Take(Wording.MostListed).ToArray(),
        _ => Of(value, null, inOption: true),
    };

    public static string SnakeCase(string name) =>
        string.Concat(name.Select((c, i) => (i > 0 && char.IsUpper(c) ? "_" : "") + char.ToLowerInvariant(c)));

    private static long Whole(object value) => Convert.ToInt64(value, CultureInfo.InvariantCulture);

    private static double Real(object value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);
}
