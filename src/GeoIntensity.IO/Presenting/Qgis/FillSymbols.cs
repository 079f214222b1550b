using GeoIntensity.IO.Presenting.Styles;
using static GeoIntensity.IO.Presenting.Qgis.QgisOptions;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>The symbols of a layer of so many polygons.</summary>
internal sealed class FillSymbols(int cells) : QgisSymbols("fill")
{
    /// <summary>Out of 255. The map under an overlay stays readable.</summary>
    private const int OverlayAlpha = 60;

    /// <summary>About how wide a cell is when the whole layer fills a screen or a page.</summary>
    private double CellWidth => 150 / Math.Sqrt(cells);

    protected override void WriteClass(StyleClass entry, MapStyle style)
    {
        if (style.IsOverlay)
        {
            WriteFill(Rgba(entry.Color, OverlayAlpha), Rgba(Palette.CellEdge), "solid", 1.3);
            WriteLine(Rgba(entry.Color), 0.7);
            return;
        }

        // Lines would swamp a map of thousands of cells.
        string line = CellWidth < 2 && style.Edge == Palette.CellEdge ? "no" : "solid";
        WriteFill(Rgba(entry.Color), Rgba(style.Edge == Palette.CellEdge ? EdgeFor(entry.Color) : style.Edge), line, 0.1);
        foreach (var mark in style.Marks)
        {
            WriteMark(mark, Palette.InkOn(entry.Color), mark.Filter);
        }
    }

    protected override void WriteSample(StyleMark mark) => WriteMark(mark, Palette.Ink, filter: null);

    /// <summary>White lines would let pale cells melt into a white canvas.</summary>
    private static string EdgeFor(string color) =>
        Palette.IsPale(color) ? Palette.At([color, Palette.Ink], 0.2) : Palette.CellEdge;

    private void WriteFill(string fill, string edge, string edgeStyle, double edgeWidth)
    {
        using (Layer("SimpleFill"))
        {
            Xml.Options(
                ("color", fill),
                ("outline_color", edge),
                ("outline_style", edgeStyle),
                ("outline_width", edgeWidth),
                ("joinstyle", "round"));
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
            Xml.Options(("point_on_surface", 1), ("point_on_all_parts", 0));
            Xml.Overrides(filter is null ? [] : [("enabled", $"if({filter}, true, false)")]);
            WriteTriangle(mark.Shape, Math.Clamp(CellWidth / 2, 1.8, 3), filter);
        }
    }

    private void WriteHatch(string ink, string? filter)
    {
        using (Layer("SimpleFill", locked: true))
        {
            Xml.Options(("color", Rgba(ink)), ("style", filter is null ? "b_diagonal" : "no"), ("outline_style", "no"));
            Xml.Overrides(filter is null ? [] : [("fillStyle", $"if({filter}, 'b_diagonal', 'no')")]);
        }
    }
}
