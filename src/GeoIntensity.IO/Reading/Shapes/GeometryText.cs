using System.Globalization;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>Geometry in a text field: WKT, PostGIS's extended WKT and hexadecimal WKB, or GeoJSON.</summary>
internal static class GeometryText
{
    private const string SridPrefix = "SRID=";
    private const int ShortestWkb = 42;

    public static bool LooksLikeGeometry(ReadOnlySpan<char> text) =>
        WktGeometry.Begins(WithoutSrid(text, out _))
        || (IsHex(text) && TryParseHex(text, out _))
        || (text.StartsWith('{') && text.Contains("\"coordinates\"", StringComparison.Ordinal));

    public static Geometry? Parse(ReadOnlySpan<char> text) => text switch
    {
        ['{', ..] => JsonGeometry.Parse(text.ToString()),
        _ when IsHex(text) => WkbGeometry.Parse(Convert.FromHexString(text)),
        _ => WktGeometry.Parse(WithoutSrid(text, out _)),
    };

    public static int? EpsgCode(ReadOnlySpan<char> text)
    {
        if (!IsHex(text) || !TryParseHex(text, out var srid))
        {
            WithoutSrid(text, out srid);
        }

        return srid > 0 ? srid : null;
    }

    private static bool IsHex(ReadOnlySpan<char> text) => text.Length >= ShortestWkb && text is ['0', '0' or '1', ..];

    private static bool TryParseHex(ReadOnlySpan<char> text, out int srid)
    {
        try
        {
            WkbGeometry.Parse(Convert.FromHexString(text), out srid);
            return true;
        }
        catch (FormatException)
        {
            srid = 0;
            return false;
        }
    }

    private static ReadOnlySpan<char> WithoutSrid(ReadOnlySpan<char> text, out int srid)
    {
        srid = 0;
        var end = text.StartsWith(SridPrefix, StringComparison.OrdinalIgnoreCase) ? text.IndexOf(';') : -1;
        var hasSrid = end > 0 && int.TryParse(text[SridPrefix.Length..end], CultureInfo.InvariantCulture, out srid);
        return hasSrid ? text[(end + 1)..] : text;
    }
}
