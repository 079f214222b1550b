using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>The legends of a figure. Each draws from y down, and returns the y at which it ends.</summary>
internal static class FigureLegend
{
    private const double Swatch = 78, LineHeight = 19;

    /// <summary>One bar for maps that share a scale, labelled where its classes meet.</summary>
    public static double Bar(Markup svg, MapStyle[] styles, double x, double y)
    {
        var first = styles[0];
        svg.Label(x, y, Words.Capitalized(first.Unit), 14, bold: true);
        var classes = styles
            .SelectMany(style => style.Classes)
            .DistinctBy(entry => entry.Color)
            .OrderBy(entry => entry.IsNull)
            .ThenBy(entry => entry.IsRange);
        foreach (var entry in classes)
        {
            double width = entry.IsExact ? Swatch / 2 : Swatch;
            x += entry.IsNull ? 10 : 0;
            svg.Box(x, y + 10, width, 14, entry.Color, Palette.Rule);
            if (!entry.IsRange)
            {
                svg.Label(x + (width / 2), y + 40, entry.Label, 13, "middle");
            }
            else if (entry.From > 0)
            {
                svg.Label(x, y + 40, StyleClasses.Limit(entry.From), 13, "middle");
                svg.Label(x, y + 56, first.PerCell(entry.From) ?? "", 12, "middle", Palette.Muted);
            }

            x += width + (entry.IsExact ? 10 : 0);
        }

        bool hasCounts = first.PerCell(1) is not null && first.Classes.Count(entry => entry.IsRange) > 1;
        svg.Label(x - 24, y + 56, hasCounts ? "per whole cell" : "", color: Palette.Muted);
        DrawMarks(svg, first, x + 32, y);
        return y + 72;
    }

    /// <summary>A list of one map's classes, in two columns where they fit.</summary>
    public static double List(Markup svg, MapStyle style, double x, double y, double width)
    {
        foreach (string line in Svg.Wrap(style.Heading, 15, width))
        {
            svg.Label(x, y, line, 13, bold: true);
            y += LineHeight;
        }

        int rows = (style.Classes.Count + 1) / 2;
        foreach (var (index, entry) in style.Classes.Index())
        {
            var (column, row) = Math.DivRem(index, rows);
            double left = x + (column * width / 2);
            svg.Box(left, y + (row * LineHeight) - 11, 20, 13, entry.Color, Palette.Rule);
            svg.Label(left + 27, y + (row * LineHeight), entry.Label, 13);
        }

        return y + (rows * LineHeight);
    }

    private static void DrawMarks(Markup svg, MapStyle style, double x, double y)
    {
        if (style.Marks.Contains(StyleMark.Unobserved))
        {
            svg.Box(x, y - 2, 24, 14, Svg.Hatch, Palette.Muted);
            svg.Label(x + 32, y + 10, Words.Unobserved, 13);
        }

        if (style.Marks.Contains(StyleMark.Capped))
        {
            Signs.Triangle(svg, x + 12, y + 29, 6);
            svg.Label(x + 32, y + 32, Words.Capped, 13);
        }
    }
}
