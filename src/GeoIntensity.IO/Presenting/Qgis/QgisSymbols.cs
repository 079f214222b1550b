using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using static GeoIntensity.IO.Presenting.Qgis.QgisOptions;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>
/// Collects the symbols of a renderer. Each method returns the number by which a class names its symbol. Sizes are in mm.
/// </summary>
/// <remarks>
/// A graduated renderer gives a feature one symbol, so each class's symbol carries every mark as a layer that an
/// expression switches on. Such a layer is invisible in the legend, and locked against a change of ramp.
/// </remarks>
/// <param name="type">What QGIS calls such symbols: <c>fill</c> or <c>line</c>.</param>
internal abstract class QgisSymbols(string type)
{
    private const string Invisible = "0,0,0,0";

    private int count;

    /// <summary>Whether QGIS draws the symbols' layers in the order of their passes, and not feature by feature.</summary>
    public virtual bool HasLevels => false;

    protected Markup Xml { get; private set; } = new();

    public int Of(StyleClass entry, MapStyle style) => Add(() => WriteClass(entry, style));

    public int Outline() => Add(() =>
    {
        WriteLine(Rgba(Palette.CellEdge, 170), 1.0);
        WriteLine(Rgba(Palette.Ink), 0.4);
    });

    /// <summary>A mark alone, for the legend.</summary>
    public int Sample(StyleMark mark) => Add(() => WriteSample(mark));

    public void WriteTo(Markup document)
    {
        using (document.Open("symbols"))
        {
            document.Raw(Xml.ToString());
        }
    }

    /// <summary>Writes the symbol from which QGIS makes new classes, so that they keep the marks. It comes last.</summary>
    public void WriteSourceTo(Markup document, MapStyle style)
    {
        Xml = document;
        using (Xml.Open("source-symbol"))
        using (Symbol(type, 0))
        {
            WriteClass(new StyleClass("", Palette.Zero) { Weight = 0.3 }, style);
        }
    }

    protected abstract void WriteClass(StyleClass entry, MapStyle style);

    protected abstract void WriteSample(StyleMark mark);

    protected void WriteLine(string rgba, double width, int pass = 0, bool locked = false)
    {
        using (Layer("SimpleLine", locked, pass))
        {
            Xml.Options(("line_color", rgba), ("line_width", width), ("joinstyle", "round"), ("capstyle", "round"));
        }
    }

    /// <summary>A marker that shows only on the features that pass the filter, if there is one.</summary>
    protected void WriteTriangle(MarkShape shape, double size, string? filter)
    {
        string fill = Rgba(shape == MarkShape.Triangle ? Palette.CellEdge : Palette.Ink);
        string outline = Rgba(shape == MarkShape.Triangle ? Palette.Ink : Palette.CellEdge);
        string Shown(string color) => $"if({filter}, '{color}', '{Invisible}')";
        using (Symbol("marker", "@mark"))
        using (Layer("SimpleMarker", locked: true))
        {
            Xml.Options(
                ("name", "equilateral_triangle"),
                ("angle", shape == MarkShape.Falling ? 180 : 0),
                ("color", filter is null ? fill : Invisible),
                ("outline_color", filter is null ? outline : Invisible),
                ("outline_width", 0.2),
                ("size", size));
            Xml.Overrides(filter is null ? [] : [("fillColor", Shown(fill)), ("outlineColor", Shown(outline))]);
        }
    }

    protected Markup.Scope Symbol(string kind, object name) =>
        Xml.Open("symbol", ("type", kind), ("name", name), ("alpha", 1), ("clip_to_extent", 1));

    protected Markup.Scope Layer(string kind, bool locked = false, int pass = 0) =>
        Xml.Open("layer", ("class", kind), ("enabled", 1), ("pass", pass), ("locked", locked ? 1 : 0));

    private int Add(Action writeLayers)
    {
        using (Symbol(type, count))
        {
            writeLayers();
        }

        return count++;
    }
}
