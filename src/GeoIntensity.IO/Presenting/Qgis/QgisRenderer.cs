using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>Writes a style as the plainest renderer that can show it, so that an analyst can edit it.</summary>
internal sealed class QgisRenderer(Markup xml, QgisSymbols symbols)
{
    /// <summary>A graduated renderer draws no null, so it sees this in place of one. No measure is negative.</summary>
    private const double ForNull = -1;

    /// <summary>The value of a class that holds no feature, and only explains a mark in the legend.</summary>
    private const double ForLegend = -2;

    private int rules;

    public void Write(MapStyle style)
    {
        if (style.Ramp is { } ramp)
        {
            WriteGraduated(style, ramp);
        }
        else if (style.Classes.Count > 1)
        {
            WriteCategorized(style);
        }
        else
        {
            using (Renderer("singleSymbol", null))
            {
                _ = style.Classes is [var only] ? symbols.Of(only, style) : symbols.Outline();
                symbols.WriteTo(xml);
            }
        }
    }

    /// <summary>
    /// Where groups lie on top of each other in one file, each is a branch of rules, and the first is ticked.
    /// </summary>
    public void WriteStacked(IEnumerable<(CellLayer Layer, MapStyle Style)> groups)
    {
        using (Renderer("RuleRenderer", null))
        {
            using (xml.Open("rules", ("key", NextKey())))
            {
                foreach (var (index, (layer, style)) in groups.Index())
                {
                    string label = $"{Words.GroupOf(layer)} ({style.Heading})";
                    string filter = $"\"group_name\" = {QgisExpressions.Literal(layer.Group ?? "")}";
                    (string, object?) ticked = ("checkstate", index == 0 ? 1 : 0);
                    using (xml.Open("rule", ("key", NextKey()), ("label", label), ("filter", filter), ticked))
                    {
                        WriteRules(style);
                    }
                }
            }

            symbols.WriteTo(xml);
        }
    }

    /// <summary>A legend in QGIS has no heading, so its first entry says what it shows, and in what unit.</summary>
    private static string LabelOf(StyleClass entry, MapStyle style)
    {
        if (entry != style.Classes[0] || style.IsOverlay)
        {
            return entry.Label;
        }

        string label = char.ToLowerInvariant(entry.Label[0]) + entry.Label[1..];
        return $"{style.Subject ?? style.Name}: {label} {style.Unit}".TrimEnd();
    }

    private void WriteGraduated(MapStyle style, string[] ramp)
    {
        void Range(double from, double upTo, string label, int symbol) => xml.Empty(
            "range",
            ("lower", Numbers.Exact(from)),
            ("upper", Numbers.Exact(upTo)),
            ("label", label),
            ("symbol", symbol),
            ("render", "true"));

        string value = style.Classes[^1].IsNull
            ? $"coalesce({style.Measure.Expression}, {Numbers.Exact(ForNull)})"
            : style.Measure.Formula ?? style.Measure.Field;
        using (Renderer("graduatedSymbol", value))
        {
            using (xml.Open("ranges"))
            {
                foreach (var entry in style.Classes)
                {
                    var (from, upTo) = entry.IsNull ? (ForNull, ForNull) : (entry.From, entry.UpTo);
                    Range(from, upTo, LabelOf(entry, style), symbols.Of(entry, style));
                }

                foreach (var mark in style.Marks)
                {
                    Range(ForLegend, ForLegend, mark.Label, symbols.Sample(mark));
                }
            }

            symbols.WriteTo(xml);
            symbols.WriteSourceTo(xml, style);
            WriteRamp(ramp);

            // What Classify does when an analyst asks for other classes. Natural breaks suit skewed counts.
            using (xml.Open("classificationMethod", ("id", "Jenks")))
            {
                xml.Empty("labelFormat", ("format", "%1 to %2"), ("labelprecision", 2), ("trimtrailingzeroes", 1));
            }
        }
    }

    private void WriteRamp(string[] ramp)
    {
        string PositionOf(int stop) => Numbers.Exact((stop + 1.0) / (ramp.Length - 1));
        var stops = ramp[1..^1].Select((color, stop) => $"{PositionOf(stop)};{QgisOptions.Rgba(color)}");
        using (xml.Open("colorramp", ("type", "gradient"), ("name", "[source]")))
        {
            xml.Options(
                ("color1", QgisOptions.Rgba(ramp[0])),
                ("color2", QgisOptions.Rgba(ramp[^1])),
                ("stops", string.Join(':', stops)),
                ("discrete", 0));
        }
    }

    private void WriteCategorized(MapStyle style)
    {
        void Category(string value, string label, int symbol) =>
            xml.Empty("category", ("value", value), ("label", label), ("symbol", symbol), ("render", "true"));

        using (Renderer("categorizedSymbol", style.Measure.Formula ?? style.Measure.Field))
        {
            using (xml.Open("categories"))
            {
                foreach (var entry in style.Classes)
                {
                    Category(entry.IsNull ? "" : Numbers.Exact(entry.UpTo), LabelOf(entry, style), symbols.Of(entry, style));
                }

                foreach (var (index, mark) in style.Marks.Index())
                {
                    Category(Numbers.Exact(ForLegend - index), mark.Label, symbols.Sample(mark));
                }
            }

            symbols.WriteTo(xml);
        }
    }

    private void WriteRules(MapStyle style)
    {
        void Rule(string label, string? filter, int symbol) =>
            xml.Empty("rule", ("key", NextKey()), ("label", label), ("filter", filter), ("symbol", symbol));

        // A junction's dot takes its class's colour, so it cannot have a rule of its own.
        var marks = style.Marks.ToLookup(mark => mark.Shape == MarkShape.Junction);
        if (style.Classes.Count == 0)
        {
            Rule(style.Name, null, symbols.Outline());
        }

        foreach (var (index, entry) in style.Classes.Index())
        {
            string filter = QgisExpressions.Filter(style.Measure.Expression, entry, isLowest: index == 0);
            Rule(entry.Label, filter, symbols.Of(entry, style with { Marks = [.. marks[true]] }));
        }

        foreach (var mark in marks[false])
        {
            Rule(mark.Label, mark.Filter, symbols.Sample(mark));
        }
    }

    private Markup.Scope Renderer(string type, string? value) =>
        xml.Open("renderer-v2", ("type", type), ("attr", value), ("symbollevels", symbols.HasLevels ? 1 : 0));

    private string NextKey() => new Guid(++rules, 0, 0, new byte[8]).ToString("B");
}
