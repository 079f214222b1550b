using System.Globalization;
using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>A zone's fields: those of a cell, then those that it had in the user's layer.</summary>
internal static class ZoneFields
{
    /// <summary>
    /// Whole numbers from here on print with an exponent, and soon lose digits. They are ids, and stay text.
    /// </summary>
    private const double LeastLongNumber = 1e15;

    public static List<Field> OfZones(AnalysisResult result, string noun)
    {
        var contents = new LayerContents(result.Layers.SelectMany(layer => layer.Zones).Select(zone => zone.Cell));
        var fields = CellFields.Shared(result, contents, noun);
        fields[0] = fields[0] with { Alias = "Zone" };
        fields.Add(OfText("zone", "Zone, as the cells name it", row => row.Cell.Id));
        fields.AddRange(result.Layers[0].IsStreets ? [StreetFields.OfZone()] : []);
        fields.AddRange(FieldNames.Beside(fields, Own(result.Layers[0].Zones)));
        return fields;
    }

    private static IEnumerable<Field> Own(IReadOnlyList<ZoneResult> zones) => zones
        .SelectMany(zone => zone.Attributes)
        .GroupBy(attribute => attribute.Key, attribute => attribute.Value)
        .Select(column => OwnField(column.Key, [.. column.OfType<object>()]) with { IsUsers = true });

    /// <summary>The narrowest type that holds all the values.</summary>
    private static Field OwnField(string name, object[] values)
    {
        bool AllAre(Predicate<object> test) => values.Length > 0 && Array.TrueForAll(values, test);

        if (AllAre(value => value is bool || (value is int or long && Math.Abs(NumberOf(value) ?? 0) < LeastLongNumber)))
        {
            return OfInteger(name, name, row => NumberOf(ValueOf(row, name)));
        }

        if (AllAre(value => NumberOf(value) is not null) && !AllAre(value => value is int or long))
        {
            return OfExact(name, name, row => NumberOf(ValueOf(row, name)));
        }

        return AllAre(value => value is DateOnly)
            ? OfDate(name, name, row => TextOf(ValueOf(row, name)))
            : OfText(name, name, row => TextOf(ValueOf(row, name)));
    }

    private static object? ValueOf(TableRow row, string name) =>
        row.Layer.Zones[row.Index].Attributes.FirstOrDefault(attribute => attribute.Key == name).Value;

    private static double? NumberOf(object? value) => value is bool or int or long or float or double or decimal
        ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
        : null;

    private static string? TextOf(object? value) => value switch
    {
        null => null,
        DateOnly day => Wording.Iso(day),
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
        DateTimeOffset instant => instant.ToString("yyyy-MM-dd'T'HH:mm:ssK", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}
