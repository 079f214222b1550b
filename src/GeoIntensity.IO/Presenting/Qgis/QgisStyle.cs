using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>A table's QML documents: a renderer, labels, the fields' aliases and formats, and a map tip.</summary>
internal sealed class QgisStyle(ResultView view, LayerTable table)
{
    /// <summary>Tells our own side files from a user's. QGIS drops the comment when it saves one again.</summary>
    public const string Signature = "<!-- Written by GeoIntensity, and replaced by its next run. -->\n";

    public const string Prolog = "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n" + Signature;

    /// <summary>Streets show through, and the classes still differ.</summary>
    private const double Opacity = 0.75;

    private const string Categories = "Symbology|Labeling|Fields|Forms|MapTips|AttributeTable|Rendering|Temporal";

    private static readonly string[] LeadingFields =
    [
        "cell_id", "place", "zone", "group_name", "actual", "harm", "expected", "low", "high", "chance", "typical", "rank",
        "last", "change", "trend",
    ];

    private readonly List<MapStyle>[] stylesByGroup =
        [.. table.Layers.Select(layer => view.StylesOf(table, layer))];

    private readonly Dictionary<string, int> decimals = table.ReadableDecimals();

    /// <summary>The first group's styles, with the default first.</summary>
    public IReadOnlyList<MapStyle> Styles => stylesByGroup[0];

    public string Of(MapStyle style) => Document(style, others: []);

    /// <summary>
    /// The default style for a side file. The others follow as a project would store them, for the plugin to put in the
    /// layer's menu.
    /// </summary>
    public string OfAll() => Document(Styles[0], [.. Styles.Skip(1)]);

    private string Document(MapStyle style, MapStyle[] others)
    {
        var xml = new Markup();
        xml.Raw(Prolog);
        Write(xml, style, others);
        return xml.ToString();
    }

    private void Write(Markup xml, MapStyle style, MapStyle[] others)
    {
        (string, object?) labels = ("labelsEnabled", style.Label is null ? 0 : 1);
        using (xml.Open("qgis", ("version", "3.22.0"), ("styleCategories", Categories), labels))
        {
            WriteRenderer(xml, style);
            if (style.Label is { } label)
            {
                QgisLabels.Write(xml, label, isBeside: style.IsOverlay || table.HasLines);
            }

            if (table.Kind == LayerKind.Series)
            {
                WriteTimes(xml);
            }

            // A series is shown over the forecast, whose colours must not tint it.
            bool isOpaque = style.Classes.Count == 0 || style.IsOverlay || table.HasLines || table.Kind == LayerKind.Series;
            xml.Text("layerOpacity", Numbers.Exact(isOpaque ? 1 : Opacity));
            WriteOwnElement(xml, style);
            WriteFields(xml);
            WriteColumns(xml);
            xml.Text("previewExpression", QgisExpressions.Column(table.Has("cell_id") ? "cell_id" : "place"));
            xml.Text("mapTip", MapTips.Of(view, table), ("enabled", 1));
            xml.Text("layerGeometryType", table.HasLines ? "1" : "2");
            if (others.Length > 0)
            {
                WriteOthers(xml, style, others);
            }
        }
    }

    /// <summary>
    /// QGIS ignores this element. From it the plugin learns which words of a legend a new run outdates, and a later run
    /// takes its class limits.
    /// </summary>
    private void WriteOwnElement(Markup xml, MapStyle style)
    {
        string? LimitsOf(List<MapStyle> styles)
        {
            var main = table.Kind == LayerKind.Cells ? styles.Find(own => own.TakesBreaks) : null;
            var tops = main?.Classes.Where(entry => entry.IsRange).Select(entry => Numbers.Exact(entry.UpTo));
            return tops is null ? null : string.Join(',', tops.SkipLast(1));
        }

        string? breaks = table.Layers.Count == 1 ? LimitsOf(stylesByGroup[0]) : null;
        using (xml.Open("geointensity", ("unit", style.Unit), ("dates", view.During), ("breaks", breaks)))
        {
            foreach (var (layer, styles) in table.Layers.Zip(stylesByGroup).Where(pair => pair.First.Group is not null))
            {
                xml.Empty("group", ("name", layer.Group), ("breaks", LimitsOf(styles)));
            }
        }
    }

    private void WriteOthers(Markup xml, MapStyle current, MapStyle[] others)
    {
        using (xml.Open("map-layer-style-manager", ("current", current.Name)))
        {
            xml.Empty("map-layer-style", ("name", current.Name));
            foreach (var other in others)
            {
                using (xml.Open("map-layer-style", ("name", other.Name)))
                {
                    Write(xml, other, []);
                }
            }
        }
    }

    private void WriteRenderer(Markup xml, MapStyle style)
    {
        var first = table.Layers[0];
        int places = table.Kind == LayerKind.Zones ? first.Zones.Count : first.Cells.Count;
        var renderer = new QgisRenderer(xml, table.HasLines ? new LineSymbols(places) : new FillSymbols(places));
        if (table.Layers.Count == 1)
        {
            renderer.Write(style);
            return;
        }

        renderer.WriteStacked(
            from pair in table.Layers.Zip(stylesByGroup)
            from own in pair.Second
            where own.Name == style.Name
            select (pair.First, own));
    }

    /// <summary>
    /// QGIS takes a date for its midnight. Ending there would hide a single day, and including both ends would show the
    /// next period too. So a period ends with its last second.
    /// </summary>
    private static void WriteTimes(Markup xml)
    {
        const int StartAndEndExpressions = 4;
        string last = QgisExpressions.Column(SeriesFields.LastDay);
        xml.Empty(
            "temporal",
            ("enabled", 1),
            ("mode", StartAndEndExpressions),
            ("startField", SeriesFields.FirstDay),
            ("endField", SeriesFields.LastDay),
            ("startExpression", $"to_datetime({QgisExpressions.Column(SeriesFields.FirstDay)})"),
            ("endExpression", $"make_datetime(year({last}), month({last}), day({last}), 23, 59, 59)"));
    }

    /// <summary>The attribute table opens on the answers, in columns wide enough for their aliases.</summary>
    private void WriteColumns(Markup xml)
    {
        const int PixelsPerLetter = 8, Padding = 30, LeastWidth = 110;
        int PositionOf(Field field) =>
            !field.IsUsers && Array.IndexOf(LeadingFields, field.Name) is >= 0 and var position ? position : int.MaxValue;
        using (xml.Open("attributetableconfig", ("sortExpression", ""), ("sortOrder", 0)))
        using (xml.Open("columns"))
        {
            foreach (var field in table.Fields.OrderBy(PositionOf))
            {
                int width = Math.Max(LeastWidth, (PixelsPerLetter * field.Alias.Length) + Padding);
                xml.Empty("column", ("type", "field"), ("name", field.Name), ("width", width), ("hidden", 0));
            }
        }
    }

    /// <summary>A range widget is how the attribute table comes to show fixed decimals, and no exponent.</summary>
    private void WriteFields(Markup xml)
    {
        using (xml.Open("fieldConfiguration"))
        {
            foreach (var field in table.Fields.Where(field => field is { Type: FieldType.Real, IsUsers: false }))
            {
                using (xml.Open("field", ("name", field.Name)))
                using (xml.Open("editWidget", ("type", "Range")))
                using (xml.Open("config"))
                using (xml.OptionMap())
                {
                    xml.Option("int", "Precision", decimals[field.Name]);
                    xml.Option("bool", "AllowNull", "true");
                    xml.Option("QString", "Style", "SpinBox");
                }
            }
        }

        using (xml.Open("aliases"))
        {
            foreach (var field in table.Fields)
            {
                xml.Empty("alias", ("field", field.Name), ("name", field.Alias));
            }
        }
    }
}
