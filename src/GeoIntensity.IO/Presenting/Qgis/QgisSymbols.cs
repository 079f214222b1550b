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
internal sealed class QgisSymbols(int cells)
{
    private const string Invisible = "0,0,0,0";

    private Markup xml = new();
    private int count;

    /// <summary>About how wide a cell is when the whole layer fills a screen or a page.</summary>
    private double CellWidth => 150 / Math.Sqrt(cells);

    public int Fill(string color, MapStyle style) => Add(() => WriteFill(color, style));

    public int Outline() => Add(() =>
    {
        foreach (var (color, width) in new[] { (Rgba(Palette.CellEdge, 170), 1.0), (Rgba(Palette.Ink), 0.4) })
        {
            using (Layer("SimpleLine"))
            {
                xml.Options(("line_color", color), ("line_width", width), ("joinstyle", "round"));
            }
        }
    });

    /// <summary>A mark alone, for the legend.</summary>
    public int Sample(StyleMark mark) => Add(() => WriteMark(mark, Palette.Ink, filter: null));

    public void WriteTo(Markup document)
    {
        using (document.Open("symbols"))
        {
            document.Raw(xml.ToString());
        }
    }

    /// <summary>Writes the symbol from which QGIS makes new classes, so that they keep the marks. It comes last.</summary>
    public void WriteSourceTo(Markup document, MapStyle style)
    {
        xml = document;
        using (xml.Open("source-symbol"))
        using (Symbol("fill", 0))
        {
            WriteFill(Palette.Zero, style);
        }
    }

    private void WriteFill(string color, MapStyle style)
    {
        string edge = style.Edge == Palette.CellEdge ? EdgeFor(color) : style.Edge;
        using (Layer("SimpleFill"))
        {
            // Lines would swamp a map of thousands of cells.
            string line = CellWidth < 2 && style.Edge == Palette.CellEdge ? "no" : "solid";
            xml.Options(
                ("color", Rgba(color)),
                ("outline_color", Rgba(edge)),
                ("outline_style", line),
                ("outline_width", 0.1),
                ("joinstyle", "round"));
        }

        foreach (var mark in style.Marks)
        {
            WriteMark(mark, Palette.InkOn(color), mark.Filter);
        }
    }

    private void WriteMark(StyleMark mark, string ink, string? filter)
    {
        if (mark.Shape == MarkShape.Hatch)
        {
            WriteHatch(ink, filter);
            return;
        }

        using (Layer("CentroidFill", locked: true))
        {
            xml.Options(("point_on_surface", 1), ("point_on_all_parts", 0));
            xml.Overrides(filter is null ? [] : [("enabled", $"if({filter}, true, false)")]);
            using (Symbol("marker", "@mark"))
            {
                WriteTriangle(mark.Shape, filter);
            }
        }
    }

    private void WriteHatch(string ink, string? filter)
    {
        using (Layer("SimpleFill", locked: true))
        {
            xml.Options(("color", Rgba(ink)), ("style", filter is null ? "b_diagonal" : "no"), ("outline_style", "no"));
            xml.Overrides(filter is null ? [] : [("fillStyle", $"if({filter}, 'b_diagonal', 'no')")]);
        }
    }

    private void WriteTriangle(MarkShape shape, string? filter)
    {
        string fill = Rgba(shape == MarkShape.Triangle ? Palette.CellEdge : Palette.Ink);
        string outline = Rgba(shape == MarkShape.Triangle ? Palette.Ink : Palette.CellEdge);
        string Shown(string color) => $"if({filter}, '{color}', '{Invisible}')";
        using (Layer("SimpleMarker", locked: true))
        {
            xml.Options(
                ("name", "equilateral_triangle"),
                ("angle", shape == MarkShape.Falling ? 180 : 0),
                ("color", filter is null ? fill : Invisible),
                ("outline_color", filter is null ? outline : Invisible),
                ("outline_width", 0.2),
                ("size", Math.Clamp(CellWidth / 2, 1.8, 3)));
            xml.Overrides(filter is null ? [] : [("fillColor", Shown(fill)), ("outlineColor", Shown(outline))]);
        }
    }

    /// <summary>White lines would let pale cells melt into a white canvas.</summary>
    private static string EdgeFor(string color) =>
        Palette.IsPale(color) ? Palette.At([color, Palette.Ink], 0.2) : Palette.CellEdge;

    private int Add(Action writeLayers)
    {
        using (Symbol("fill", count))
        {
            writeLayers();
        }

        return count++;
    }

    private Markup.Scope Symbol(string type, object name) =>
        xml.Open("symbol", ("type", type), ("name", name), ("alpha", 1), ("clip_to_extent", 1));

    private Markup.Scope Layer(string kind, bool locked = false) =>
        xml.Open("layer", ("class", kind), ("enabled", 1), ("pass", 0), ("locked", locked ? 1 : 0));
}
