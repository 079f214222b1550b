using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>How to read the map, where every row went, and what was assumed.</summary>
internal static class AccountSection
{
    public static void Write(Markup html, AnalysisResult result)
    {
        if (result.Coverage is not null)
        {
            using (html.Open("div", ("class", "pair")))
            {
                WriteGuide(html, result);
                WriteRows(html, result);
            }
        }

        using (html.Section("How this was made"))
        {
            html.List(result.Notes);
            ReportPage.WritePerLayer(html, result, layer => WriteSettings(html, result with { Layers = [layer] }));
        }
    }

    private static void WriteGuide(Markup html, AnalysisResult result)
    {
        var cells = result.Layers.SelectMany(layer => layer.Cells);
        string?[] points =
        [
            new Story(result).Promise,
            $"Colours show events per {Words.Symbol(result.Layers[0].AreaUnit)}, so that cells of different sizes can be compared. A tiny cell at the boundary can look dark from one possible event.",
            cells.Any(StyleMark.Unobserved.Applies) ? "Hatched cells were not observed. That does not mean that nothing happened there, only that their figures are less certain." : null,
            cells.Any(CellFields.IsCapped) ? "In cells with a triangle the data cannot rule out high counts, and the upper bound is only where the search stopped." : null,
            "The map describes recorded events. It cannot show what went unreported, or why events happen.",
        ];
        using (html.Section("How to read the map"))
        {
            html.List(points.OfType<string>());
        }
    }

    private static void WriteRows(Markup html, AnalysisResult result)
    {
        var tally = result.Events;
        (string Fate, long Rows)[] fates =
        [
            ("Used", tally.Used),
            ("Left out by a filter or by date", tally.Filtered),
            ("No usable location, date or count", tally.Invalid),
            ("Outside the study area", tally.Outside),
            ("In an unobserved cell", tally.Unobserved),
            ("All rows read", tally.Read),
        ];
        using (html.Section("What was used and dropped", result.Layers[0].Group is null ? null : "For all groups together."))
        {
            html.Table("tally", ["", "Rows", "Share"], fates.Where(fate => fate.Rows > 0), fate =>
            {
                html.Text("th", fate.Fate, ("scope", "row"));
                html.Cells(Numbers.Readable(fate.Rows), Wording.Percent((double)fate.Rows / tally.Read));
            });
        }
    }

    private static void WriteSettings(Markup html, AnalysisResult result)
    {
        var settings = new Story(result).Settings().ToList();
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
            html.Text("p", "* Chosen automatically, from the data.", ("class", "aside"));
        }
    }
}
