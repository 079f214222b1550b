using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields of a hot spot.</summary>
internal static class HotSpotFields
{
    public static List<Field> Of(AnalysisResult result, string noun)
    {
        static HotSpot SpotOf(TableRow row) => row.Layer.HotSpots!.Spots[row.Index];

        var first = result.Layers[0];
        List<Field> fields =
        [
            OfInteger("rank", "Rank (1 = most expected)", row => row.Cell.Rank),
            OfText("place", "Place", row => row.Cell.Place),
            OfInteger("count", $"Recorded {noun}", row => row.Cell.Count),
            OfReal("expected", $"Expected {noun}", row => row.Cell.Interval?.Expected),
            OfInteger("low", $"Lower bound ({noun})", row => row.Cell.Interval?.Low),
            OfInteger("high", $"Upper bound ({noun})", row => row.Cell.Interval?.High),
            OfReal("share", "Share of the map's total", row => SpotOf(row).Share),
            OfText("peak", "Busiest hours, where unlike the map's", row => SpotOf(row).Peak),
            OfReal("chance", $"Chance of {CellFields.AtLeast(result)} or more {noun}", row => row.Cell.Chance),
        ];
        fields.AddRange(first.TotalHarm is null ? [] : CellFields.Harm());
        if (first.HotSpots!.Shape == HotSpotShape.Corridor)
        {
            fields.Add(OfText("stretch", "Stretch", row => SpotOf(row).Stretch));
        }

        if (first.IsStreets)
        {
            fields.Add(OfReal("length", "Length (m)", row => row.Cell.Street?.Length));
            fields.Add(OfReal("typical", $"Typical {noun} of such a place", row => row.Cell.Street?.Typical));
        }

        fields.AddRange(first.Zones.Count > 0 ? [OfText("zone", "Zone", row => row.Cell.Zone)] : []);
        fields.AddRange(CellFields.Position("Id", first));
        fields.AddRange(CellFields.Group(result));
        return fields;
    }
}
