using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>A figure for a document. Each group gets its bounds and expected value side by side, or one large map.</summary>
internal sealed class FigurePage
{
    private const double PageWidth = 1200, Margin = 32, Gutter = 24, Content = PageWidth - (2 * Margin);
    private const double ScaleRoom = 130, LeastListHeight = 380;
    private const double PanelWidth = (Content - (2 * Gutter)) / 3, MostPanelHeight = 560;
    private const double WideWidth = (2 * PanelWidth) + Gutter, MostWideHeight = 760;

    /// <summary>The row under the bounds: what happened, the harm and the rate.</summary>
    private static readonly string[] FurtherFields = ["actual", "outside", "harm", "rate", "exposure"];

    /// <summary>The row under a wide map of rare events.</summary>
    private static readonly string[] RareFields = ["actual", "outside", "chance", "excess", "count", "high"];

    private readonly Markup svg = new();
    private readonly ResultView view;
    private readonly IResultPresenter presenter;
    private readonly Scene scene;
    private readonly Lazy<FigureMap> panelMap;
    private readonly Lazy<FigureMap> wideMap;

    /// <summary>How far down the page has been drawn.</summary>
    private double y;

    private FigurePage(ResultView view, Scene scene, CancellationToken cancellation)
    {
        this.view = view;
        this.scene = scene;
        presenter = view.Presenter();
        panelMap = new(() => new FigureMap(scene, PanelWidth, MostPanelHeight, cancellation));
        wideMap = new(() => new FigureMap(scene, WideWidth, MostWideHeight, cancellation));
    }

    public static void Write(TextWriter output, ResultView view, List<Diagnostic> findings, CancellationToken cancellation)
    {
        // The height is known only once the body is drawn.
        var page = new FigurePage(view, new Scene(view, findings, cancellation), cancellation);
        page.DrawBody(cancellation);
        var svg = new Markup();
        svg.Raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        using (svg.Drawing(PageWidth, Math.Ceiling(page.y + 18), view.Heading()))
        {
            svg.DefineHatch();
            svg.Raw(page.svg.ToString());
        }

        output.Write(svg.ToString());
    }

    private static double LeftOf(int panel) => Margin + (panel * (PanelWidth + Gutter));

    private void DrawBody(CancellationToken cancellation)
    {
        y = 12;
        Paragraph(view.Heading(), 26, heading: true);
        y += 6;
        var table = view.TableOf(LayerKind.Cells);
        foreach (var layer in view.Layers)
        {
            cancellation.ThrowIfCancellationRequested();
            DrawLayer(layer, view.StylesOf(table, layer));
        }

        svg.Line(Margin, y, PageWidth - Margin, y, Palette.Rule);
        y += 4;
        Paragraph(presenter.Assurance, 13);
        foreach (string warning in view.Result.Warnings)
        {
            Paragraph("Note: " + warning, 13);
        }

        y += 19;
        svg.Label(PageWidth - Margin, y, $"Made with {Words.Product}", 11, "end", Palette.Muted);
    }

    private void DrawLayer(CellLayer layer, List<MapStyle> styles)
    {
        if (layer.Group is not null)
        {
            y += 10;
            Paragraph(Words.GroupOf(layer), 20, heading: true);
        }

        Paragraph(view.Introduction(layer), 15);
        var answers = presenter.AnswersOf(layer);
        foreach (var answer in view.IsForecast ? answers.Take(1) : answers)
        {
            Paragraph(answer.InFull, 15);
        }

        foreach (var chart in presenter.FigureChartsOf(layer))
        {
            DrawChart(chart);
        }

        MapStyle? StyleOf(string field) => styles.Find(style => style.Measure.Field == field);
        MapStyle[] Row(string[] fields) => [.. fields.Select(StyleOf).OfType<MapStyle>().Take(3)];

        if (!view.IsForecast)
        {
            DrawWide(layer, styles[0], scene.OnPlane(layer, presenter.FeaturesOf(layer)));
        }
        else if (Row(["dens_low", "dens", "dens_high"]) is [_, _, _] bounds)
        {
            DrawBounds(layer, bounds);
            DrawWithLegends(layer, Row(FurtherFields));
        }
        else
        {
            DrawWide(layer, Row(["harm", "dens"]).FirstOrDefault(styles[0]), LeadingPlaces(layer));
            DrawWithLegends(layer, Row(RareFields));
        }
    }

    /// <summary>The listed cells or streets, as numbered points.</summary>
    private MapFeature[] LeadingPlaces(CellLayer layer)
    {
        var names = new PlaceNames(layer);
        MapFeature FeatureOf((int Index, int Number) top)
        {
            var cell = layer.Cells[top.Index];
            var onPlane = scene.Plane.Cells[top.Index];
            var point = new Point(Scene.PointOf(onPlane, onPlane.Geometry));
            string? name = layer.IsStreets ? scene.PlaceOf(top.Index) : cell.Place;
            return new MapFeature(point, Numbers.Exact(top.Number), name ?? names.KindOf(cell, view.Result.Run))
            {
                Legend = $"The most {(layer.TotalHarm is null ? view.Noun : "harm")} expected, by rank",
                Color = Palette.Ink,
                Figure = Words.Amount(cell.Burden() ?? 0),
            };
        }

        return Array.ConvertAll(Rankings.Numbered(layer, view.Top), FeatureOf);
    }

    /// <summary>One large map, with its legend and the list of its features at the side.</summary>
    private void DrawWide(CellLayer layer, MapStyle style, MapFeature[] features)
    {
        var map = wideMap.Value;
        y += 28;
        map.Draw(svg, (Margin, y), style, layer, features);
        double bottom = y + map.Height;
        double side = y + 14;
        if (style.Classes.Count > 1)
        {
            side = FigureLegend.List(svg, style, (LeftOf(2), side), PanelWidth, layer.IsStreets) + 16;
        }

        side = FigureLegend.Features(svg, features, (LeftOf(2), side), PanelWidth, Math.Max(bottom, side + LeastListHeight));
        ScaleBar.Draw(svg, Margin + 20, bottom + 16, ScaleRoom, map.PixelsPerMeter, layer.AreaUnit);
        y = Math.Max(bottom + 44, side);
    }

    /// <summary>The lower bound, the expected value and the upper bound, on one scale.</summary>
    private void DrawBounds(CellLayer layer, MapStyle[] row)
    {
        DrawPanels(layer, row, [$"low end of the {view.Coverage} interval", "best estimate", "high end"]);
        ScaleBar.Draw(svg, PageWidth - Margin - ScaleRoom, y + 22, ScaleRoom, panelMap.Value.PixelsPerMeter, layer.AreaUnit);
        y = FigureLegend.Bar(svg, [row[1], row[0], row[2]], Margin, y);
    }

    private void DrawWithLegends(CellLayer layer, MapStyle[] row)
    {
        if (row.Length > 0)
        {
            DrawPanels(layer, row, []);
            double top = y;
            foreach (var (panel, style) in row.Index())
            {
                y = Math.Max(y, FigureLegend.List(svg, style, (LeftOf(panel), top), PanelWidth, layer.IsStreets));
            }
        }
    }

    private void DrawPanels(CellLayer layer, MapStyle[] row, string[] captions)
    {
        y += 40;
        foreach (var (index, style) in row.Index())
        {
            double left = LeftOf(index);
            svg.Label(left, y, style.Name, 16, bold: true);
            svg.Label(left + PanelWidth, y, captions.ElementAtOrDefault(index) ?? "", 13, "end", Palette.Muted);
            svg.Line(left, y + 8, left + PanelWidth, y + 8, Palette.Rule);
            panelMap.Value.Draw(svg, (left, y + 20), style, layer, []);
        }

        y += panelMap.Value.Height + 52;
    }

    private void DrawChart(TimeChart chart)
    {
        y += 20;
        Paragraph(chart.Heading, 16, heading: true);
        double x = Margin;
        foreach (var key in chart.Keys)
        {
            using (svg.Window(x, y + 12, ChartKey.Width, ChartKey.Height))
            {
                key.Draw(svg);
            }

            svg.Label(x + ChartKey.Width + 6, y + 22, key.Label, 13);
            x += ChartKey.Width + Svg.WidthOf(key.Label, 13) + 32;
        }

        y += 30 + TimeChart.Margin;
        const double Indent = 2 * TimeChart.Margin;
        using (svg.Window(Margin + Indent, y, Content - Indent, TimeChart.Height, cuts: false))
        {
            chart.Draw(svg);
        }

        y += TimeChart.Height + TimeChart.Margin;
    }

    private void Paragraph(string text, double size, bool heading = false)
    {
        // Bold letters are wider.
        foreach (string line in Svg.Wrap(text, heading ? 1.15 * size : size, Content))
        {
            y += 1.45 * size;
            svg.Label(Margin, y, line, size, color: heading ? Palette.Ink : Palette.Muted, bold: heading);
        }
    }
}
