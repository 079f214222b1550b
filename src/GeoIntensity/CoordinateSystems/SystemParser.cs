using GeoIntensity.CoordinateSystems.Catalog;
using GeoIntensity.CoordinateSystems.WellKnownText;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Tells apart the ways of naming a coordinate system.</summary>
internal static class SystemParser
{
    private const string Remedy = "Give EPSG:n, ESRI:n, WKT, or local:m, local:km or local:ft for plain planar data.";

    public static CoordinateSystem Parse(string text)
    {
        text = text.Trim().Trim('\uFEFF', '\0').Trim();
        if (text.StartsWith(LocalSystems.Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return new CoordinateSystem(LocalSystems.Parse(text[LocalSystems.Prefix.Length..].Trim()));
        }

        if (text.AsSpan().IndexOfAny('[', '(') is > 0 and var bracket && text[..bracket].TrimEnd().All(letter => char.IsAsciiLetter(letter) || letter == '_') && text.Contains('"'))
        {
            return WktReader.Parse(text);
        }

        var shown = text.Length > 60 ? text[..60] + "..." : text;
        var id = IdOf(text) ?? throw new GeoIntensityException(FailureKind.Input, $"'{shown}' is not a coordinate system. {Remedy}");

        // People write Esri's codes after "EPSG:", and ArcGIS the reverse. The two ranges do not clash.
        var twin = (id.StartsWith("EPSG", StringComparison.Ordinal) ? "ESRI" : "EPSG") + id[4..];
        return SystemCatalog.Find(id) ?? SystemCatalog.Find(twin)
            ?? throw new GeoIntensityException(FailureKind.Input, $"'{shown}' is not in the catalogue of coordinate systems. Check the code; a very new system can be given as WKT or a .prj file.");
    }

    /// <summary>The catalogue id in a code, URN or URL. Of a compound system's several codes, the first is the horizontal one.</summary>
    private static string? IdOf(string text)
    {
        var words = text.ToUpperInvariant().Split([':', '/', '#', ',', '&', '+', '=', ' '], StringSplitOptions.RemoveEmptyEntries);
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
