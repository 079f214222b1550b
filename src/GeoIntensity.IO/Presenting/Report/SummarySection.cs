using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Telling;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>
/// What comes before the map: the choice of group, the answers, the warnings, and an intervention's curves.
/// </summary>
internal static class SummarySection
{
    public static void Write(Markup html, Story story)
    {
        if (story.Layers[0].Group is not null)
        {
            WriteGroups(html, story);
        }

        html.PerLayer(story, layer => WriteAnswers(html, story, layer));
        if (story.Result.Warnings.Count > 0)
        {
            using (html.Section("Before you rely on this", kind: "warnings"))
            {
                html.List(story.Result.Warnings.Select(story.WithNoun));
            }
        }

        if (story.IsImpact)
        {
            html.PerLayer(story, layer => ChartSections.WriteImpact(html, story, layer));
        }
    }

    private static void WriteGroups(Markup html, Story story)
    {
        using (html.Open("label", ("class", "group")))
        {
            html.Text("span", "Group");
            using (html.Open("select", ("id", "group"), ("autocomplete", "off")))
            {
                foreach (var layer in story.Layers)
                {
                    html.Text("option", Words.GroupOf(layer));
                }
            }
        }
    }

    private static void WriteAnswers(Markup html, Story story, CellLayer layer)
    {
        html.Text("p", story.Basis(layer), ("class", "lede"));
        using (html.Open("div", ("class", "answers")))
        {
            foreach (var answer in Answers.Of(story, layer))
            {
                using (html.Open("div"))
                {
                    html.Text("h2", answer.Question);
                    using (html.Open("p"))
                    {
                        html.Text("strong", answer.Figure);
                        html.Text("span", answer.Caption);
                    }

                    html.Aside(answer.Detail);
                }
            }
        }
    }
}
