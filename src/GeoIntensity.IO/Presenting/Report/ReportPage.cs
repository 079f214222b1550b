using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;
using System.Text;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>One self-contained web page. Its text, tables and charts are plain HTML; only the map needs a script.</summary>
internal static class ReportPage
{
    private static readonly string[] Scripts = ["viewport.js", "map-canvas.js", "map-input.js", "cell-panel.js", "main.js"];

    public static void Write(TextWriter output, Story story, List<Diagnostic> findings, CancellationToken cancellation)
    {
        var result = story.Result;
        string title = result.Layers[0].Backtest is null ? new Story(result).Title : "How often were the intervals right?";
        var slots = new Dictionary<string, string>
        {
            ["product"] = Words.Product,
            ["title"] = Markup.Escape(title),
            ["style"] = $":root {{ --ink: {Palette.Ink}; --muted: {Palette.Muted}; --rule: {Palette.Rule}; --accent: {Palette.Heat[^2]}; --alert: {Palette.Above}; --calm: {Palette.Below}; }}\n" + Asset("report.css"),
            ["summary"] = Html(html => SummarySection.Write(html, result)),
            ["findings"] = Html(html => WritePerLayer(html, result, layer =>
            {
                BacktestSection.Write(html, result, layer);
                TopCellsSection.Write(html, result, layer);
            })),
            ["account"] = Html(html => AccountSection.Write(html, result)),
            ["data"] = MapData.Of(result, cancellation),
            ["script"] = string.Join('\n', Scripts.Select(Asset)),
        };

        // One pass over the template, so that a user's text is never taken for a slot.
                {
            foreach (var (index, piece) in Asset("report.html").Split(["{{", "}}"], StringSplitOptions.None).Index())
            {
                output.Write(index % 2 == 0 ? piece : slots[piece]);
            }
        }
    }

    /// <summary>A block per group, of which the script shows the chosen one.</summary>
    public static void WritePerLayer(Markup html, AnalysisResult result, Action<CellLayer> write)
    {
        foreach (var (index, layer) in result.Layers.Index())
        {
            using (html.Open("div", ("data-layer", index), ("hidden", index == 0 ? null : "")))
            {
                write(layer);
            }
        }
    }

    private static string Html(Action<Markup> write)
    {
        var html = new Markup();
        write(html);
        return html.ToString();
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!, Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
