namespace GeoIntensity.IO.Reading.Values;

/// <summary>Knows a coordinate in any of its spellings.</summary>
internal static class CoordinateText
{
    public static bool IsCoordinate(string text) => NumberText.TryParse(text, out _) || AngleText.TryParse(text, 'W', out _);
}
