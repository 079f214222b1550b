using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>How to read the result, where every row went, and what was assumed.</summary>
internal static class AccountSection
{
    public static void Write(Markup html, Story story)
    {
        if (story.HasIntervals || story.IsImpact)
        {
            using (html.Open("div", ("class", "pair")))
            {
                using (html.Section(story.IsImpact ? "How to read this" : "How to read the map"))
                {
                    html.List(story.IsImpact ? ImpactGuide(story) : MapGuide(story));
                }

                WriteRows(html, story);
            }
        }

        using (html.Section("How this was made", kind: "made long"))
        {
            html.List(story.Result.Notes);
            html.PerLayer(story, layer => WriteSettings(html, story.Only(layer)));
        }
    }

    private static IEnumerable<string> MapGuide(Story story)
    {
        var cells = story.Layers.SelectMany(layer => layer.Cells);
        yield return story.Promise;
        yield return $"The first map shows {story.Noun} per {Words.Symbol(story.Layers[0].AreaUnit)}, so that cells of "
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

        yield return $"The map describes recorded {story.Noun}. It cannot show what went unreported, or why they happen.";
    }

    private static string[] ImpactGuide(Story story) =>
    [
        "The same calculation was tried on places and dates where nothing was done. "
        + $"The {story.Coverage} range covers that share of its errors there, so the rest of such places fall "
        + "outside it with no intervention at all.",
        "A range that includes 0% does not show that nothing changed, only that any change cannot be told from chance.",
        $"A change in how {story.Noun} are reported or recorded in the area would look like a real one.",
    ];

    private static void WriteRows(Markup html, Story story)
    {
        var tally = story.Result.Events;
        using (html.Section("What was used and dropped", story.Layers[0].Group is null ? null : "For all groups together."))
        {
            html.Table(
                "tally",
                RowFates.Of(tally),
                HtmlBlocks.Names<(string Fate, long Rows)>("", fate => fate.Fate),
                new("Rows", fate => Numbers.Readable(fate.Rows)),
                new("Share", fate => Wording.Percent((double)fate.Rows / tally.Read)));
        }
    }

    private static void WriteSettings(Markup html, Story story)
    {
        var settings = story.Settings().ToList();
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
