using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>A figure for a document: the bounds and the expected value side by side on one scale, for each group.</summary>
internal sealed class FigurePage
{
    private const double PageWidth = 1200, Margin = 32, Gutter = 24, Content = PageWidth - (2 * Margin);
    private const double ScaleRoom = 130;

    /// <summary>The second row: what happened, and the rate.</summary>
    private static readonly string[] FurtherFields = ["actual", "outside", "rate", "exposure"];

    private readonly Markup svg = new();
    private readonly ResultView view;
    private readonly IResultPresenter presenter;
    private readonly FigureMap map;

    /// <summary>How far down the page has been drawn.</summary>
    private double y;

    private FigurePage(ResultView view, Scene scene, CancellationToken cancellation)
    {
        this.view = view;
        presenter = view.Presenter();
        map = new FigureMap(scene, ShowsBounds ? (Content - (2 * Gutter)) / 3 : Content, cancellation);
    }

    /// <summary>Other kinds of result get one wide map.</summary>
    private bool ShowsBounds => view.Result.Kind is ResultKind.Prediction or ResultKind.Backtest;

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

    private void DrawBody(CancellationToken cancellation)
    {
        y = 12;
        string kind = view.IsBacktest && view.GivenTitle is null ? "Backtest. " : "";
        Paragraph(kind + view.Heading(), 26, heading: true);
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
            Paragraph("Note: " + view.WithNoun(warning), 13);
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
        foreach (var answer in ShowsBounds ? answers.Take(1) : answers)
        {
            Paragraph(answer.InFull, 15);
        }

        foreach (var chart in presenter.FigureChartsOf(layer))
        {
            DrawChart(chart);
        }

        MapStyle? StyleOf(string field) => styles.Find(style => style.Measure.Field == field);
        if (!ShowsBounds || (StyleOf("dens_low"), StyleOf("dens_high")) is not ({ } low, { } high))
        {
            DrawWithLegends([styles[0]]);
            return;
        }

        DrawMaps([low, StyleOf("dens")!, high], [$"low end of the {view.Coverage} interval", "best estimate", "high end"]);
        ScaleBar.Draw(svg, PageWidth - Margin - ScaleRoom, y + 22, ScaleRoom, map.PixelsPerMeter, layer.AreaUnit);
        y = FigureLegend.Bar(svg, [StyleOf("dens")!, low, high], Margin, y);
        DrawWithLegends([.. FurtherFields.Select(StyleOf).OfType<MapStyle>().Take(3)]);

        void DrawMaps(MapStyle[] row, string[] captions)
        {
            y += 40;
            foreach (var (index, style) in row.Index())
            {
                double left = LeftOf(index);
                svg.Label(left, y, style.Name, 16, bold: true);
                svg.Label(left + map.Width, y, captions.ElementAtOrDefault(index) ?? "", 13, "end", Palette.Muted);
                svg.Line(left, y + 8, left + map.Width, y + 8, Palette.Rule);
                map.Draw(svg, left, y + 20, style, layer);
            }

            y += map.Height + 52;
        }

        void DrawWithLegends(MapStyle[] row)
        {
            if (row.Length == 0)
            {
                return;
            }

            DrawMaps(row, []);
            double end = y;
            if (!ShowsBounds)
            {
                ScaleBar.Draw(svg, PageWidth - Margin - ScaleRoom, y, ScaleRoom, map.PixelsPerMeter, layer.AreaUnit);
                end += 32;
            }

            foreach (var (index, style) in row.Index().Where(panel => panel.Item.Classes.Count > 1))
            {
                end = Math.Max(end, FigureLegend.List(svg, style, LeftOf(index), y, Math.Min(map.Width, Content / 2)));
            }

            y = end;
        }
    }

    private double LeftOf(int panel) => Margin + (panel * (map.Width + Gutter));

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
