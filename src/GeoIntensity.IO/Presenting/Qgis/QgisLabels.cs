using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>The labels of a style.</summary>
internal static class QgisLabels
{
    private const int AroundPoint = 0, Horizontal = 4, Bold = 75, Centered = 1;

    /// <summary>Out of 10. Without it, the layer's own lines would crowd out its labels.</summary>
    private const int Priority = 8;

    private const int CharactersPerLine = 24;

    /// <param name="xml">The style's document.</param>
    /// <param name="text">An expression.</param>
    /// <param name="isBeside">Whether labels lie beside their shapes, which they would otherwise hide.</param>
    public static void Write(Markup xml, string text, bool isBeside)
    {
        using (xml.Open("labeling", ("type", "simple")))
        using (xml.Open("settings"))
        {
            (string, object?)[] font = [("fontSize", 9), ("fontWeight", Bold), ("textColor", QgisOptions.Rgba(Palette.Ink))];
            using (xml.Open("text-style", [("fieldName", text), ("isExpression", 1), .. font, ("textOpacity", 1)]))
            {
                xml.Empty(
                    "text-buffer",
                    ("bufferDraw", 1),
                    ("bufferSize", 0.8),
                    ("bufferSizeUnits", "MM"),
                    ("bufferColor", QgisOptions.Rgba(Palette.CellEdge)),
                    ("bufferOpacity", 0.9));
            }

            (string, object?)[] wrapping = [("autoWrapLength", CharactersPerLine), ("useMaxLineLengthForAutoWrap", 1)];
            xml.Empty("text-format", [("multilineAlign", Centered), .. wrapping]);
            xml.Empty("placement", [("priority", Priority), .. isBeside ? Beside() : [("placement", Horizontal)]]);
            xml.Empty("rendering", ("drawLabels", 1), ("obstacle", 0));
        }
    }

    private static (string, object?)[] Beside() =>
    [
        ("placement", AroundPoint),
        ("dist", 2),
        ("distUnits", "MM"),
        ("geometryGeneratorEnabled", 1),
        ("geometryGeneratorType", "PointGeometry"),
        ("geometryGenerator", "closest_point($geometry, centroid($geometry))"),
    ];
}
