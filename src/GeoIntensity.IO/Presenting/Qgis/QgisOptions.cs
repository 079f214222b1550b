using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>The maps of typed values in which QGIS stores most settings.</summary>
internal static class QgisOptions
{
    public static string Rgba(string color, int alpha = 255) =>
        $"{string.Join(',', Palette.Channels(color))},{Numbers.Exact(alpha)}";

    public static Markup.Scope OptionMap(this Markup xml, string? name = null) =>
        xml.Open("Option", ("type", "Map"), ("name", name));

    /// <summary>Values that QGIS reads from text, whatever they are.</summary>
    public static void Options(this Markup xml, params ReadOnlySpan<(string Name, object Value)> options)
    {
        using (xml.OptionMap())
        {
            foreach (var (name, value) in options)
            {
                xml.Option("QString", name, value);
            }
        }
    }

    public static void Option(this Markup xml, string type, string name, object value) =>
        xml.Empty("Option", ("type", type), ("name", name), ("value", value));

    /// <summary>Properties of a symbol layer that an expression sets for each feature.</summary>
    public static void Overrides(this Markup xml, params ReadOnlySpan<(string Property, string Expression)> overrides)
    {
        const int FromExpression = 3;
        using (xml.Open("data_defined_properties"))
        using (xml.OptionMap())
        {
            xml.Option("QString", "type", "collection");
            using (xml.OptionMap("properties"))
            {
                foreach (var (property, expression) in overrides)
                {
                    using (xml.OptionMap(property))
                    {
                        xml.Option("bool", "active", "true");
                        xml.Option("QString", "expression", expression);
                        xml.Option("int", "type", FromExpression);
                    }
                }
            }
        }
    }
}
