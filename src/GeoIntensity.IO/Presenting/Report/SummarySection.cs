using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>
/// What comes before the map: the choice of group, the answers, the warnings, and the presenter's own sections.
/// </summary>
internal static class SummarySection
{
    public static void Write(Markup html, ResultView view)
    {
        if (view.Layers[0].Group is not null)
        {
            WriteGroups(html, view);
        }

        html.PerLayer(view, layer => WriteAnswers(html, view, layer));
        if (view.Result.Warnings.Count > 0)
        {
            using (html.Section("Before you rely on this", kind: "warnings"))
            {
                html.List(view.Result.Warnings);
            }
        }

        html.PerLayer(view, layer => view.Presenter().WriteAboveMap(html, layer));
    }

    private static void WriteGroups(Markup html, ResultView view)
    {
        using (html.Open("label", ("class", "group")))
        {
            html.Text("span", "Group");
            using (html.Open("select", ("id", "group"), ("autocomplete", "off")))
            {
                foreach (var layer in view.Layers)
                {
                    html.Text("option", Words.GroupOf(layer), ("value", Words.GroupOf(layer)));
                }
            }
        }
    }

    private static void WriteAnswers(Markup html, ResultView view, CellLayer layer)
    {
        using (html.Open("p", ("class", "lede")))
        {
            if (layer.Group is not null)
            {
                html.Text("strong", Words.GroupOf(layer) + ".");
            }

            html.Text("span", view.Introduction(layer));
        }

        using (html.Open("div", ("class", "answers")))
        {
            foreach (var answer in view.Presenter().AnswersOf(layer))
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
