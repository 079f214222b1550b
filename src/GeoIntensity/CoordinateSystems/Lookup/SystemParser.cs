using GeoIntensity.CoordinateSystems.WellKnownText;
using GeoIntensity.Messages;

namespace GeoIntensity.CoordinateSystems.Lookup;

/// <summary>Tells apart the ways of naming a coordinate system.</summary>
internal static class SystemParser
{
    private const int LongestShown = 60;

    public static Georeference Parse(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\0').Trim();
        if (text.StartsWith(LocalSystems.Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return new Georeference(LocalSystems.Parse(text[LocalSystems.Prefix.Length..].Trim()));
        }

        if (text.StartsWith('{') || IsWkt(text))
        {
            return WktSystems.Resolve(WktNode.Parse(text.StartsWith('{') ? ProjJson.ToWkt(text) : text));
        }

        var shown = Wording.OneLine(text, LongestShown);
        var id = IdOf(text) ?? throw CoordinateSystemMessages.NotASystem(shown);

        // People write Esri's codes after "EPSG:", and ArcGIS the reverse. The two ranges do not clash.
        var twin = (id.StartsWith("EPSG", StringComparison.Ordinal) ? "ESRI" : "EPSG") + id[4..];
        return SystemCatalog.Find(id) ?? SystemCatalog.Find(twin) ?? throw CoordinateSystemMessages.NotInCatalogue(shown);
    }

    private static bool IsWkt(string text)
    {
        var bracket = text.AsSpan().IndexOfAny('[', '(');
        return bracket > 0 && text.Contains('"') && text[..bracket].TrimEnd().All(c => char.IsAsciiLetter(c) || c == '_');
    }

    /// <summary>
    /// The catalogue id in a code, URN or URL. Of a compound system's codes, the first is the horizontal one.
    /// </summary>
    private static string? IdOf(string text)
    {
        var words = text.ToUpperInvariant().Split(":/#,&+= ".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
        static bool IsCode(string word) => word.Length is >= 4 and <= 6 && word.All(char.IsAsciiDigit);
        for (var i = 0; i < words.Length; i++)
        {
            // A version such as 6.18 or 0 may stand between the authority and the code.
            if (words[i] is "EPSG" or "EPSG.XML" or "ESRI" && words.Skip(i + 1).Take(2).FirstOrDefault(IsCode) is { } code)
            {
                return $"{words[i][..4]}:{code}";
            }
        }

        return words switch
        {
            [.., "CRS84" or "CRS84H"] or ["CRS" or "WGS", "84"] or ["WGS84"] => "EPSG:4326",
            [.., "CRS83"] => "EPSG:4269",
            [.., "CRS27"] => "EPSG:4267",
            [var code] when IsCode(code) => "EPSG:" + code,
            ["EPSG" or "ESRI", var code] => $"{words[0]}:{code}",
            _ => null,
        };
    }
}
