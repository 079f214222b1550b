using GeoIntensity.IO.Presenting.Styles;
using static System.FormattableString;

namespace GeoIntensity.IO.Presenting.Drawing;

/// <summary>The few SVG elements that maps and charts are made of.</summary>
internal static class Svg
{
    /// <summary>The fill of unobserved cells, in a drawing that called <see cref="DefineHatch"/>.</summary>
    public const string Hatch = "url(#hatch)";

    public const string White = "#ffffff";

    /// <summary>
    /// A generous mean width of a character, as a share of the font size. SVG cannot measure or wrap text.
    /// </summary>
    private const double CharacterWidth = 0.52;

    /// <summary>Opens a drawing on a white ground. The title is for screen readers.</summary>
    public static Markup.Scope Drawing(this Markup svg, double width, double height, string title)
    {
        var scope = svg.Open(
            "svg",
            ("xmlns", "http://www.w3.org/2000/svg"),
            ("width", width),
            ("height", height),
            ("viewBox", Invariant($"0 0 {width:0.##} {height:0.##}")),
            ("role", "img"),
            ("font-family", "'Segoe UI', 'Helvetica Neue', Arial, 'DejaVu Sans', sans-serif"));
        svg.Text("title", title);
        svg.Box(0, 0, width, height, White);
        return scope;
    }

    /// <summary>Opens a box with its own origin, which cuts off what lies outside unless told not to.</summary>
    public static Markup.Scope Window(this Markup svg, double x, double y, double width, double height, bool cuts = true) =>
        svg.Open("svg", ("x", x), ("y", y), ("width", width), ("height", height), ("overflow", cuts ? null : "visible"));

    public static void DefineHatch(this Markup svg)
    {
        (string, object?)[] tilted = [("patternUnits", "userSpaceOnUse"), ("patternTransform", "rotate(45)")];
        using (svg.Open("defs"))
        using (svg.Open("pattern", [("id", "hatch"), ("width", 7), ("height", 7), .. tilted]))
        {
            svg.Box(1, 0, 1, 7, White);
            svg.Box(2, 0, 1.1, 7, Palette.Ink);
        }
    }

    /// <summary>Text on the baseline y. The anchor is <c>start</c>, <c>middle</c> or <c>end</c>.</summary>
    public static void Label(
        this Markup svg,
        object x,
        double y,
        string text,
        double size = 12,
        string anchor = "start",
        string color = Palette.Ink,
        bool bold = false) => svg.Text(
            "text",
            text,
            ("x", x),
            ("y", y),
            ("font-size", size),
            ("text-anchor", anchor == "start" ? null : anchor),
            ("fill", color),
            ("font-weight", bold ? "bold" : null));

    /// <summary>An x is a number, or a share of the width as <see cref="Across"/> gives it.</summary>
    public static void Line(
        this Markup svg,
        object x1,
        double y1,
        object x2,
        double y2,
        string color = Palette.Ink,
        double width = 1,
        bool dashed = false) => svg.Empty(
            "line",
            ("x1", x1),
            ("y1", y1),
            ("x2", x2),
            ("y2", y2),
            ("stroke", color),
            ("stroke-width", width),
            ("stroke-dasharray", dashed ? "4 3" : null));

    public static void Box(
        this Markup svg, object x, double y, object width, double height, string fill, string? stroke = null) =>
        svg.Empty(
            "rect",
            ("x", x),
            ("y", y),
            ("width", width),
            ("height", height),
            ("fill", fill),
            ("stroke", stroke),
            ("stroke-width", stroke is null ? null : 0.5));

    public static void Dot(this Markup svg, object x, double y, double radius, string fill, string? stroke = null) =>
        svg.Empty("circle", ("cx", x), ("cy", y), ("r", radius), ("fill", fill), ("stroke", stroke));

    /// <summary>Fills and outlines path data, such as <see cref="MapFrame.PathOf"/> gives.</summary>
    public static void Shape(this Markup svg, string path, string fill, string? stroke = null, double width = 0.5) =>
        svg.Empty(
            "path",
            ("fill", fill),
            ("fill-rule", "evenodd"),
            ("stroke", stroke),
            ("stroke-width", stroke is null ? null : width),
            ("stroke-linejoin", "round"),
            ("d", path));

    /// <summary>
    /// A share of a drawing's width. Charts use these, so that they fit a phone and their text keeps its size.
    /// </summary>
    public static string Across(double share) => Invariant($"{100 * Math.Clamp(share, 0, 1):0.###}%");

    public static double WidthOf(string text, double size) => text.Length * size * CharacterWidth;

    /// <summary>Breaks text at spaces into lines that fit the width.</summary>
    public static List<string> Wrap(string text, double size, double width)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", size) <= width)
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}
