using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields that a street segment or junction has beyond a cell's.</summary>
internal static class StreetFields
{
    /// <summary>A zone's densities are per length of the streets in it.</summary>
    public static Field OfZone() => OfReal("length", "Length of streets (m)", row => row.Cell.Area * MetersPerLength(row.Layer));

    public static IEnumerable<Field> Of(AnalysisResult result, LayerContents contents, string noun)
    {
        yield return OfText("kind", "Kind", row => row.Cell.Street!.Kind == StreetKind.Junction ? "junction" : "segment");
        yield return OfReal("length", "Length (m)", row => row.Cell.Street!.Length);
        if (contents.Intervals)
        {
            yield return OfReal("typical", $"Typical {noun} of such a place", row => row.Cell.Street!.Typical);
        }

        // These let the layer serve again as the streets of a run.
        yield return OfText("road_class", "Road class", row => row.Cell.Street!.RoadClass);
        yield return OfReal("traffic", "Vehicles a day", row => row.Cell.Street!.Traffic);
        yield return OfReal("snap", "Events count within (m)", _ => result.Run.Snap?.Value);
    }

    private static double MetersPerLength(CellLayer layer) => layer.Cells[0].Street!.Length / layer.Cells[0].Area;
}
