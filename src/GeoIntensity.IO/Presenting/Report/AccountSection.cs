using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>How to read the result, where every row went, and what was assumed.</summary>
internal static class AccountSection
{
    public static void Write(Markup html, ResultView view)
    {
        if (view.HasIntervals || view.IsImpact)
        {
            using (html.Open("div", ("class", "pair")))
            {
                using (html.Section(view.IsImpact ? "How to read this" : "How to read the map"))
                {
                    html.List(view.IsImpact ? ImpactGuide(view) : MapGuide(view));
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

    private static IEnumerable<string> MapGuide(ResultView view)
    {
        var cells = view.Layers.SelectMany(layer => layer.Cells);
        yield return view.Promise;
        yield return $"The first map shows {view.Noun} per {Words.Symbol(view.Layers[0].AreaUnit)}, so that cells of "
            + "different sizes can be compared. A cell that the boundary cuts small is shaded with care, so that "
            + "a count of one does not make it look like a hot spot.";
        if (cells.Any(StyleMark.Unobserved.Applies))
        {
            yield return "Hatched cells were not observed. That does not mean that nothing happened there, "
                + "only that their figures are less certain.";
        }

        if (cells.Any(CellFields.IsCapped))
        {
            yield return "In cells with a triangle the data cannot rule out high counts, "
                + "and the upper bound is only where the search stopped.";
        }

        yield return $"The map describes recorded {view.Noun}. It cannot show what went unreported, or why they happen.";
    }

    private static string[] ImpactGuide(ResultView view) =>
    [
        "The same calculation was tried on places and dates where nothing was done. "
        + $"The {view.Coverage} range covers that share of its errors there, so the rest of such places fall "
        + "outside it with no intervention at all.",
        "A range that includes 0% does not show that nothing changed, only that any change cannot be told from chance.",
        $"A change in how {view.Noun} are reported or recorded in the area would look like a real one.",
    ];

    private static void WriteRows(Markup html, ResultView view)
    {
        var tally = view.Result.Events;
        using (html.Section("What was used and dropped", view.Layers[0].Group is null ? null : "For all groups together."))
        {
            html.Table(
                "tally",
                RowFates.Of(tally),
                HtmlBlocks.Names<(string Fate, long Rows)>("", fate => fate.Fate),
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
