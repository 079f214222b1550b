using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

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

    /// <summary>A list of one map's classes and marks, in two columns.</summary>
    /// <param name="svg">The figure.</param>
    /// <param name="style">The map's style.</param>
    /// <param name="corner">The left end of the first baseline.</param>
    /// <param name="width">The room for both columns.</param>
    /// <param name="areLines">Whether the map is of streets.</param>
    public static double List(Markup svg, MapStyle style, (double X, double Y) corner, double width, bool areLines)
    {
        var (x, y) = corner;
        foreach (string line in Svg.Wrap(style.Heading, 15, width))
        {
            svg.Label(x, y, line, 13, bold: true);
            y += LineHeight;
        }

        Action<double, double> Sample(StyleClass entry) => areLines
            ? (left, top) => svg.Line(left, top + 6.5, left + 20, top + 6.5, entry.Color, 1.5 + (5 * entry.Weight))
            : (left, top) => svg.Box(left, top, 20, 13, entry.Color, Palette.Rule);
        var entries = style.Classes.Select(entry => (entry.Label, Draw: Sample(entry))).ToList();
        if (style.Marks.Contains(StyleMark.Junction))
        {
            entries.Add((StyleMark.Junction.Label, (left, top) => svg.Dot(left + 10, top + 6.5, 4, Palette.Muted)));
        }

        if (style.Marks.Contains(StyleMark.Unobserved))
        {
            Action<double, double> draw = areLines
                ? (left, top) => svg.Line(left, top + 6.5, left + 20, top + 6.5, Palette.Muted, dashed: true)
                : (left, top) => svg.Box(left, top, 20, 13, Svg.Hatch, Palette.Muted);
            entries.Add((Words.Unobserved, draw));
        }

        int rows = (entries.Count + 1) / 2;
        foreach (var (index, (label, draw)) in entries.Index())
        {
            var (column, row) = Math.DivRem(index, rows);
            double left = x + (column * width / 2);
            draw(left, y + (row * LineHeight) - 11);
            svg.Label(left + 27, y + (row * LineHeight), label, 13);
        }

        return y + (rows * LineHeight);
    }

    /// <summary>What the features' colours mean, and a list of as many features as fit above the bottom.</summary>
    public static double Features(Markup svg, MapFeature[] features, (double X, double Y) corner, double width, double bottom)
    {
        const double Indent = 34, Size = 12;
        var (x, y) = corner;
        foreach (var kind in features.DistinctBy(feature => feature.Legend))
        {
            svg.Label(x, y, kind.Legend, 13, color: kind.Color, bold: true);
            y += LineHeight;
        }

        foreach (var (index, feature) in features.Index())
        {
            if (y > bottom && index < features.Length - 1)
            {
                svg.Label(x + Indent, y, $"And {Numbers.Readable(features.Length - index)} more", Size, color: Palette.Muted);
                return y + LineHeight;
            }

            double room = width - Indent - Svg.WidthOf(feature.Figure, Size) - Size;
            Signs.Badge(svg, x + 13, y - 4, feature);
            svg.Label(x + Indent, y, Wording.OneLine(feature.Name, Math.Max(8, (int)(room / Svg.WidthOf("n", Size)) - 3)), Size);
            svg.Label(x + width, y, feature.Figure, Size, "end", bold: true);
            y += LineHeight;
        }

        return y;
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
