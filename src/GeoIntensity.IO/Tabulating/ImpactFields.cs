using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields of a treated area and its ring.</summary>
internal static class ImpactFields
{
    public static List<Field> Of(AnalysisResult result, string noun)
    {
        static double? Attribute(TableRow row, string name) =>
            row.Layer.Zones[row.Index].Attributes.FirstOrDefault(attribute => attribute.Key == name).Value as double?;

        return
        [
            .. CellFields.Position("Area", result.Layers[0]),
            OfInteger("actual", $"Recorded {noun} from the date on", row => row.Cell.Actual),
            OfReal("expected", "Expected without the intervention", row => row.Cell.Interval?.Expected),
            OfInteger("low", "Lower bound without the intervention", row => row.Cell.Interval?.Low),
            OfInteger("high", "Upper bound without the intervention", row => row.Cell.Interval?.High),
            OfReal("ratio", "Actual over expected (1 = no effect)", row => Attribute(row, "ratio")),
            OfReal("ratio_low", "Lower bound of the ratio", row => Attribute(row, "ratio_low")),
            OfReal("ratio_high", "Upper bound of the ratio", row => Attribute(row, "ratio_high")),
            .. CellFields.Group(result),
        ];
    }

    /// <summary>The same for each site.</summary>
    public static List<Field> OfSites(AnalysisResult result, string noun) => Of(result, noun);
}
