using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>One self-contained web page. Its text, tables and charts are plain HTML; only the map needs a script.</summary>
internal static class ReportPage
{
    /// <summary>A page with more cells than this, over all its groups, passes about 50 MB.</summary>
    private const int MostQuickCells = 500_000;

    private const string Colors =
        $":root {{ --ink: {Palette.Ink}; --muted: {Palette.Muted}; --rule: {Palette.Rule}; --gridline: {Palette.Grid}; "
        + $"--accent: {Palette.Accent}; --alert: {Palette.Above}; --calm: {Palette.Below}; }}\n";

    private static readonly string[] Scripts =
    [
        "elements.js", "viewport.js", "sheet.js", "places.js", "basemap.js", "paint-polygons.js", "paint-streets.js",
        "map-signs.js", "map-canvas.js", "map-input.js", "legend.js", "history-chart.js", "descriptions.js", "search.js",
        "address.js", "tables.js", "main.js",
    ];

    public static void Write(TextWriter output, ResultView view, List<Diagnostic> findings, CancellationToken cancellation)
    {
        var scene = new Scene(view, findings, cancellation);
        var shapes = new PageShapes(scene, cancellation);
        var tiles = view.Basemap is null ? null : TileLattice.Of(scene.Plane);
        var basemap = tiles is null ? null : view.Basemap;
        findings.AddRange(basemap != view.Basemap ? [PresentationMessages.BasemapOutOfReach()] : []);
        long cells = (long)view.Layers.Count * scene.Plane.Cells.Count;
        findings.AddRange(cells > MostQuickCells ? [PresentationMessages.SlowReport(cells)] : []);

        Action Text(string text) => () => output.Write(Markup.Escape(text));
        Action Html(Action<Markup> write) => () =>
        {
            var html = new Markup();
            write(html);
            output.Write(html.ToString());
        };

        var slots = new Dictionary<string, Action>
        {
            ["product"] = Text(Words.Product),
            ["title"] = Text(view.GivenTitle ?? (view.IsBacktest ? "How often were the intervals right?" : view.Heading())),
            ["tiles"] = Text(basemap is null ? "" : " " + basemap.Origin),
            ["connection"] = Text(basemap is null ? "" : $", but for the base map from {basemap.Host} if you switch it on"),
            ["style"] = () => output.Write(Colors + Asset("report.css") + Asset("report-media.css")),
            ["summary"] = Html(html => SummarySection.Write(html, view)),
            ["groups"] = Html(html => GroupsSection.Write(html, view)),
            ["findings"] = Html(html => html.PerLayer(view, layer => view.Presenter().WriteBelowMap(html, layer, scene))),
            ["account"] = Html(html => AccountSection.Write(html, view)),
            ["data"] = () => MapData.Write(new PageJson(output), view, scene, shapes, tiles),
            ["layers"] = () => WriteLayers(output, view, new LayerData(view, scene, shapes)),
            ["script"] = () => output.Write(string.Join('\n', Scripts.Select(Asset))),
        };

        // One pass over the template, so that a user's text is never taken for a slot.
        foreach (var (index, piece) in Asset("report.html").Split(["{{", "}}"], StringSplitOptions.None).Index())
        {
            if (index % 2 == 0)
            {
                output.Write(piece);
            }
            else
            {
                slots[piece]();
            }
        }
    }

    /// <summary>Each group has an element of its own, which the script reads only when the group is chosen.</summary>
    private static void WriteLayers(TextWriter output, ResultView view, LayerData data)
    {
        foreach (var layer in view.Layers)
        {
            view.Cancellation.ThrowIfCancellationRequested();
            output.Write("<script type=\"application/json\" class=\"layer\">");
            data.Write(new PageJson(output), layer);
            output.Write("</script>\n");
        }
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!, Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
