using static GeoIntensity.IO.Tabulating.Field;

namespace GeoIntensity.IO.Tabulating;

/// <summary>The fields that a street segment or junction has beyond a cell's.</summary>
internal static class StreetFields
{
    public static IEnumerable<Field> Of(LayerContents contents, string noun)
    {
        yield return OfText("kind", "Kind", row => row.Cell.Street!.Kind == StreetKind.Junction ? "junction" : "segment");
        yield return OfReal("length", "Length (m)", row => row.Cell.Street!.Length);
        if (contents.Intervals)
        {
            yield return OfReal("typical", $"Typical {noun} of such a place", row => row.Cell.Street!.Typical);
        }
    }
}
