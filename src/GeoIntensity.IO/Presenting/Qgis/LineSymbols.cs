using GeoIntensity.IO.Presenting.Styles;
using static GeoIntensity.IO.Presenting.Qgis.QgisOptions;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>The symbols of a layer of so many streets. Bolder lines lie on top, and junctions on top of all lines.</summary>
internal sealed class LineSymbols(int streets) : QgisSymbols("line")
{
    /// <summary>The passes that lines take, by weight. Junctions take as many more, and marks the last.</summary>
    private const int Passes = 10;

    private const double MarkSize = 2.2;

    public override bool HasLevels => true;

    /// <summary>The lines of a whole city are finer than those of a town.</summary>
    private double Boldness => Math.Clamp(Math.Pow(3000.0 / streets, 0.25), 0.6, 1);

    protected override void WriteClass(StyleClass entry, MapStyle style)
    {
        if (style.IsOverlay)
        {
            WriteLine(Rgba(Palette.CellEdge), 2.2, locked: true);
            WriteLine(Rgba(entry.Color), 1.4, pass: 1);
            return;
        }

        double width = Boldness * (0.25 + (1.15 * entry.Weight));
        int pass = (int)Math.Round(Passes * entry.Weight);
        using (Layer("SimpleLine", pass: pass))
        {
            Xml.Options(("line_color", Rgba(entry.Color)), ("line_width", width), ("joinstyle", "round"), ("capstyle", "round"));
            bool hasGaps = style.Marks.Contains(StyleMark.Unobserved);
            Xml.Overrides(hasGaps ? [("outlineStyle", $"if({StyleMark.Unobserved.Filter}, 'dot', 'solid')")] : []);
        }

        foreach (var mark in style.Marks)
        {
            if (mark.Shape == MarkShape.Junction && entry.Weight > 0)
            {
                WriteAtCenter(mark.Filter, Passes + 1 + pass, locked: false, () => WriteDot(entry.Color, 2.2 * width));
            }
            else if (mark.Shape is not (MarkShape.Junction or MarkShape.Hatch))
            {
                WriteAtCenter(mark.Filter, 2 * (Passes + 1), locked: true, () => WriteTriangle(mark.Shape, MarkSize, null));
            }
        }
    }

    protected override void WriteSample(StyleMark mark)
    {
        if (mark.Shape == MarkShape.Hatch)
        {
            using (Layer("SimpleLine"))
            {
                Xml.Options(("line_color", Rgba(Palette.Muted)), ("line_width", 0.4), ("line_style", "dot"));
            }

            return;
        }

        using (Layer("MarkerLine", pass: 2 * (Passes + 1)))
        {
            Xml.Options(("placement", "centralpoint"), ("rotate", 0));
            if (mark.Shape == MarkShape.Junction)
            {
                WriteDot(Palette.Muted, MarkSize);
            }
            else
            {
                WriteTriangle(mark.Shape, MarkSize, null);
            }
        }
    }

    /// <summary>A junction is several lines, so its one marker is placed by the fields of its centre.</summary>
    private void WriteAtCenter(string filter, int pass, bool locked, Action writeMarker)
    {
        using (Layer("GeometryGenerator", locked, pass))
        {
            string point = $"if({filter}, make_point(\"center_x\", \"center_y\"), NULL)";
            Xml.Options(("SymbolType", "Marker"), ("geometryModifier", point));
            writeMarker();
        }
    }

    private void WriteDot(string color, double size)
    {
        using (Symbol("marker", "@mark"))
        using (Layer("SimpleMarker"))
        {
            Xml.Options(
                ("name", "circle"),
                ("color", Rgba(color)),
                ("outline_color", Rgba(Palette.CellEdge)),
                ("outline_width", size / 12),
                ("size", size));
        }
    }
}
