using GeoIntensity.IO.Writing.Drawing;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>Collects the symbols of a QML document. Each method returns the number by which a rule names its symbol. Sizes are in mm.</summary>
internal sealed class QgisSymbols(int cells)
{
    private readonly Markup xml = new();
    private int count;

    /// <summary>About how wide a cell is when the whole layer fills a screen or a page.</summary>
    private double CellWidth => 150 / Math.Sqrt(cells);

    public int Fill(string color, string edge) => Add(() => Layer(
        "SimpleFill", null, ("color", Rgba(color)), ("outline_color", Rgba(edge == Palette.CellEdge ? EdgeFor(color) : edge)), ("outline_width", 0.1), ("joinstyle", "round")));

    /// <summary>A dark and a light line, so that it shows on every colour.</summary>
    public int Hatch() => Add(() =>
    {
        foreach (var (color, width) in new[] { (Palette.CellEdge, 0.55), (Palette.Ink, 0.2) })
        {
            Layer("LinePatternFill", () => Symbol("line", "@hatch", () => Layer("SimpleLine", null, ("line_color", Rgba(color)), ("line_width", width))), ("angle", 45), ("distance", 1.7));
        }
    });

    public int Triangle() => Add(() => Layer(
        "CentroidFill",
        () => Symbol("marker", "@capped", () => Layer(
            "SimpleMarker", null, ("name", "equilateral_triangle"), ("color", Rgba(Palette.CellEdge)), ("outline_color", Rgba(Palette.Ink)), ("outline_width", 0.2), ("size", Math.Clamp(CellWidth / 2, 1.2, 3)))),
        ("point_on_surface", 1),
        ("point_on_all_parts", 0)));

    public void WriteTo(Markup document)
    {
        using (document.Open("symbols"))
        {
            document.Raw(xml.ToString());
        }
    }

    private static string Rgba(string color) => string.Join(',', Convert.FromHexString(color.AsSpan(1))) + ",255";

    /// <summary>White lines would bleach a map of thousands of cells, and would let pale cells melt into a white canvas.</summary>
    private string EdgeFor(string color) => CellWidth < 2 ? color : Palette.IsPale(color) ? Palette.At([color, Palette.Ink], 0.2) : Palette.CellEdge;

    private int Add(Action writeLayers)
    {
        Symbol("fill", count, writeLayers);
        return count++;
    }

    private void Symbol(string type, object name, Action writeLayers)
    {
        using (xml.Open("symbol", ("type", type), ("name", name), ("alpha", 1), ("clip_to_extent", 1)))
        {
            writeLayers();
        }
    }

    private void Layer(string kind, Action? writeSubSymbol, params ReadOnlySpan<(string Name, object Value)> options)
    {
        using (xml.Open("layer", ("class", kind), ("enabled", 1), ("pass", 0)))
        {
            using (xml.Open("Option", ("type", "Map")))
            {
                foreach (var (name, value) in options)
                {
                    xml.Empty("Option", ("type", "QString"), ("name", name), ("value", value));
                }
            }

            writeSubSymbol?.Invoke();
        }
    }
}
