using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>How to read the result, where every row went, and what was assumed.</summary>
internal static class AccountSection
{
    public static void Write(Markup html, ResultView view)
    {
        string[] guide = [.. view.Presenter().Guide];
        if (guide.Length > 0)
        {
            using (html.Open("div", ("class", "pair")))
            {
                using (html.Section("How to read this"))
                {
                    html.List(guide);
                }

                WriteRows(html, view);
            }
        }

        using (html.Section("How this was made", kind: "made long"))
        {
            html.List(view.Result.Notes);
            html.PerLayer(view, layer => WriteSettings(html, view.Only(layer)));
        }
    }

    private static void WriteRows(Markup html, ResultView view)
    {
        var tally = view.Result.Events;
        using (html.Section("What was used and dropped", view.Layers[0].Group is null ? null : "For all groups together."))
        {
            html.Table(
                "tally",
                RowFates.Of(tally),
                HtmlBlocks.Names<(string Fate, long Rows)>("What became of them", fate => fate.Fate),
                new("Rows", fate => Numbers.Readable(fate.Rows)),
                new("Share", fate => Wording.Percent((double)fate.Rows / tally.Read)));
        }
    }

    private static void WriteSettings(Markup html, ResultView view)
    {
        var settings = view.Settings().ToList();
        using (html.Open("dl", ("class", "settings")))
        {
            foreach (var setting in settings)
            {
                using (html.Open("div"))
                {
                    html.Text("dt", setting.Name.Replace('_', ' '));
                    html.Text("dd", Words.ValueOf(setting) + (setting.Automatic ? " *" : ""));
                }
            }
        }

        if (settings.Exists(setting => setting.Automatic))
        {
            html.Aside("* Chosen automatically, from the data.");
        }
    }
}
