using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>A figure for a document: lower bound, expected and upper bound side by side on one scale, a row per group.</summary>
internal static class FigurePage
{
    private const double PageWidth = 1200, Margin = 32, Gutter = 24, Content = PageWidth - (2 * Margin);
    private const double MaxMapHeight = 560, Swatch = 78;

    public static void Write(TextWriter output, Story story, List<Diagnostic> findings, CancellationToken cancellation)
    {
        var result = story.Result;
        var plane = result.Layers[0].ToGroundPlane(cancellation);

        // The height is known only once the body is drawn.
        var body = new Markup();
        body.Label(Margin, 50, (plane.Backtest is null ? "" : "Backtest. ") + new Story(result).Title, 26, bold: true);
        double y = 56;
        foreach (var layer in result.Layers)
        {
            y = DrawLayer(body, result, layer, plane, y, cancellation);
        }

        body.Line(Margin, y, PageWidth - Margin, y, Palette.Rule);
        y = Paragraph(body, result.Coverage is null ? "" : new Story(result).Promise, y + 4, 13);
        y = result.Warnings.Aggregate(y, (top, warning) => Paragraph(body, "Note: " + warning, top, 13));
        body.Label(PageWidth - Margin, y += 19, $"Made with {Words.Product}", 11, "end", Palette.Muted);

        var svg = new Markup();
        svg.Raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        using (svg.Drawing(PageWidth, Math.Ceiling(y + 18), new Story(result).Title))
        {
            svg.DefineHatch();
            svg.Raw(body.ToString());
        }

        output.Write(svg.ToString());
    }

    /// <summary>Draws from the top down, as the methods below do, and returns the y at which it ends.</summary>
    private static double DrawLayer(Markup svg, AnalysisResult result, CellLayer layer, CellLayer plane, double y, CancellationToken cancellation)
    {
        if (layer.Group is not null)
        {
            y = Paragraph(svg, Words.GroupOf(layer), y + 10, 20, heading: true);
        }

        y = Paragraph(svg, new Story(result).Basis(layer), y, 15) + 40;
        var styles = MapStyles.Of(new Story(result), LayerTable.OfCells(result), layer);
        (MapStyle Style, string Caption)[] panels = result.Coverage is null
            ? [(styles[0], "")]
            : [(styles.First(s => s.Name == "Lower bound"), "low end"), (styles[0], "best estimate"), (styles.First(s => s.Name == "Upper bound"), "high end")];
        var extent = plane.Boundary.EnvelopeInternal;
        double width = (Content - (Gutter * (panels.Length - 1))) / panels.Length, height = Math.Min(width * extent.Height / extent.Width, MaxMapHeight), scale = 0;
        foreach (var (index, (style, caption)) in panels.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            double left = Margin + (index * (width + Gutter));
            var frame = new MapFrame(extent, left, y + 20, width, height);
            svg.Label(left, y, style.Name, 16, bold: true);
            svg.Label(left + width, y, caption, 14, "end", Palette.Muted);
            svg.Line(left, y + 8, left + width, y + 8, Palette.Rule);
            DrawMap(svg, frame, style, layer, plane);
            scale = frame.Scale;
        }

        y += height + 52;
        ScaleBar.Draw(svg, PageWidth - Margin - 130, y + 22, 130, scale, layer.AreaUnit);
        return result.Coverage is null ? y + 56 : DrawLegend(svg, [.. panels.Select(panel => panel.Style)], layer, y);
    }

    private static void DrawMap(Markup svg, MapFrame frame, MapStyle style, CellLayer layer, CellLayer plane)
    {
        var cells = layer.Cells.Zip(plane.Cells, (values, shape) => (Values: values, Shape: shape)).ToList();
        double cellWidth = Math.Sqrt(plane.Boundary.Area / cells.Count) * frame.Scale;

        // Some viewers refuse an attribute of many megabytes, so a class is drawn in batches.
        void Fill(IEnumerable<CellResult> shapes, string fill, string? edge)
        {
            foreach (var batch in shapes.Chunk(2000))
            {
                svg.Shape(frame.PathOf(batch.Select(cell => cell.Geometry)), fill, edge, Math.Min(0.5, cellWidth / 25));
            }
        }

        foreach (var members in cells.GroupBy(cell => style.ClassOf(new TableRow(layer, cell.Values, 0))).OrderBy(members => members.Key))
        {
            string color = style.Classes[members.Key].Color;
            Fill(members.Select(cell => cell.Shape), color, cellWidth < 5 && style.Edge == Palette.CellEdge ? color : style.Edge);
        }

        Fill(cells.Where(cell => StyleMark.Unobserved.Applies(cell.Values)).Select(cell => cell.Shape), Svg.Hatch, null);
        svg.Shape(frame.PathOf([plane.Boundary]), "none", Palette.Muted, 0.7);
        foreach (var (_, shape) in cells.Where(cell => style.Measure.Field == "dens_high" && CellFields.IsCapped(cell.Values)))
        {
            var (x, y, width) = CellMarks.SpotOf(shape, frame);
            CellMarks.Triangle(svg, x, y, Math.Min(6, 0.3 * width));
        }
    }

    private static double DrawLegend(Markup svg, MapStyle[] styles, CellLayer layer, double y)
    {
        svg.Label(Margin, y, Words.Capitalized(styles[0].Unit), 14, bold: true);
        double x = Margin;
        var classes = styles.SelectMany(style => style.Classes).DistinctBy(entry => entry.Color).OrderBy(entry => entry.IsNull).ThenBy(entry => !entry.IsExact).ToList();
        foreach (var entry in classes)
        {
            // Classes with limits form one bar, labelled where they meet.
            bool alone = entry.IsExact || entry.IsNull;
            double width = entry.IsExact ? Swatch / 2 : Swatch;
            x += entry.IsNull ? 10 : 0;
            svg.Box(x, y + 10, width, 14, entry.Color, Palette.Rule);
            if (alone || entry.From > 0)
            {
                svg.Label(alone ? x + (width / 2) : x, y + 40, alone ? entry.Label : Numbers.Readable(entry.From, 6), 13, "middle");
            }

            x += width + (entry.IsExact ? 10 : 0);
        }

        x += 32;
        if (layer.Cells.Any(StyleMark.Unobserved.Applies))
        {
            svg.Box(x, y - 2, 24, 14, Svg.Hatch, Palette.Muted);
            svg.Label(x + 32, y + 10, Words.Unobserved, 13);
        }

        if (layer.Cells.Any(CellFields.IsCapped))
        {
            CellMarks.Triangle(svg, x + 12, y + 29, 6);
            svg.Label(x + 32, y + 32, Words.Capped, 13);
        }

        return y + 60;
    }

    private static double Paragraph(Markup svg, string text, double y, double size, bool heading = false)
    {
        foreach (string line in Svg.Wrap(text, size, Content))
        {
            svg.Label(Margin, y += 1.45 * size, line, size, color: heading ? Palette.Ink : Palette.Muted, bold: heading);
        }

        return y;
    }
}
