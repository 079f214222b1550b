using GeoIntensity.IO.Writing.Drawing;
using GeoIntensity.IO.Writing.Layers;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>A QML document: a rule-based renderer, field aliases and a map tip.</summary>
internal sealed class QgisStyle
{
    /// <summary>Tells our own side files from a user's. QGIS drops the comment when it saves one again.</summary>
    public const string Signature = "<!-- Written by GeoIntensity, and replaced by its next run. -->\n";

    public const string Prolog = "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n" + Signature;

    private readonly Markup xml = new();
    private readonly QgisSymbols symbols;
    private readonly AnalysisResult result;
    private int rules;

    private QgisStyle(AnalysisResult result) => (this.result, symbols) = (result, new QgisSymbols(result.Layers[0].Cells.Count));

    /// <summary>One style of a result with one layer.</summary>
    public static string Of(AnalysisResult result, MapStyle style) => new QgisStyle(result).Document(qml => qml.WriteFlat(style));

    /// <summary>
    /// A side file holds only one style, so the others become unticked branches of its legend. Where groups lie on top of each
    /// other in one file, the branches are the groups.
    /// </summary>
    public static string OfAll(AnalysisResult result) => new QgisStyle(result).Document(qml =>
    {
        if (result.Layers.Count > 1)
        {
            qml.WriteGroups();
            return;
        }

        var styles = MapStyles.Of(result, result.Layers[0]);
        qml.WriteFlat(styles[0], styles.Skip(1));
    });

    private string Document(Action<QgisStyle> writeRules)
    {
        xml.Raw(Prolog);
        using (xml.Open("qgis", ("version", "3.22.0"), ("styleCategories", "Symbology|Fields|MapTips")))
        {
            using (xml.Open("renderer-v2", ("type", "RuleRenderer"), ("symbollevels", 0)))
            {
                using (xml.Open("rules", ("key", NextKey())))
                {
                    writeRules(this);
                }

                symbols.WriteTo(xml);
            }

            var fields = Fields.Of(result);
            using (xml.Open("aliases"))
            {
                fields.ForEach(field => xml.Empty("alias", ("field", field.Name), ("name", field.Alias)));
            }

            xml.Text("previewExpression", "\"cell_id\"");
            xml.Text("mapTip", QgisExpressions.MapTip(result, fields), ("enabled", 1));
            xml.Text("layerGeometryType", "2");
        }

        return xml.ToString();
    }

    /// <summary>QGIS folds branches away, so the style on show stays at the top level, under a rule that is only a heading.</summary>
    private void WriteFlat(MapStyle style, IEnumerable<MapStyle>? others = null)
    {
        if (style.Classes.Count > 1)
        {
            Rule(style.Heading, "FALSE", null);
        }

        WriteClasses(style);
        foreach (var other in others ?? [])
        {
            using (Branch(other.Name, null, ticked: false))
            {
                WriteClasses(other);
            }
        }

        WriteMarks(result.Layers[0]);
    }

    private void WriteGroups()
    {
        foreach (var (index, layer) in result.Layers.Index())
        {
            var style = MapStyles.Of(result, layer)[0];
            using (Branch($"{Words.GroupOf(layer)} ({style.Heading})", $"\"group_name\" = {QgisExpressions.Literal(layer.Group ?? "")}", ticked: index == 0))
            {
                WriteClasses(style);
                WriteMarks(layer);
            }
        }
    }

    private void WriteClasses(MapStyle style)
    {
        foreach (var entry in style.Classes)
        {
            string label = entry.IsNull || entry.IsExact || entry is { From: 0, Below: double.PositiveInfinity } ? entry.Label : $"{entry.Label} {style.Unit}".TrimEnd();
            Rule(label, QgisExpressions.Filter(style.Field.Name, entry), symbols.Fill(entry.Color, style.Edge));
        }
    }

    private void WriteMarks(CellLayer layer)
    {
        if (layer.Cells.Any(MapStyles.IsUnobserved))
        {
            Rule(Words.Unobserved, "\"observed\" = 0", symbols.Hatch());
        }

        if (layer.Cells.Any(MapStyles.IsCapped))
        {
            Rule(Words.Capped, "\"capped\" = 1", symbols.Triangle());
        }
    }

    private void Rule(string label, string filter, int? symbol) => xml.Empty("rule", ("key", NextKey()), ("label", label), ("filter", filter), ("symbol", symbol));

    private Markup.Scope Branch(string label, string? filter, bool ticked) =>
        xml.Open("rule", ("key", NextKey()), ("label", label), ("filter", filter), ("checkstate", ticked ? null : 0));

    private string NextKey() => new Guid(++rules, 0, 0, new byte[8]).ToString("B");
}
