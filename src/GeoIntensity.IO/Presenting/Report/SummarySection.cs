using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>What comes before the map: the choice of group, the headline figures and the warnings.</summary>
internal static class SummarySection
{
    public static void Write(Markup html, AnalysisResult result)
    {
        if (result.Layers[0].Group is not null)
        {
            using (html.Open("label", ("class", "group")))
            {
                html.Text("span", "Group");
                using (html.Open("select", ("id", "group"), ("autocomplete", "off")))
                {
                    foreach (var layer in result.Layers)
                    {
                        html.Text("option", Words.GroupOf(layer));
                    }
                }
            }
        }

        ReportPage.WritePerLayer(html, result, layer =>
        {
            html.Text("p", new Story(result).Basis(layer), ("class", "lede"));
            using (html.Open("div", ("class", "figures")))
            {
                foreach (var (figure, meaning) in layer.Backtest is null ? PredictionFigures(result, layer) : BacktestFigures(result, layer))
                {
                    using (html.Open("p"))
                    {
                        html.Text("strong", figure);
                        html.Text("span", meaning);
                    }
                }
            }
        });

        if (result.Warnings.Count > 0)
        {
            using (html.Section("Before you rely on this", kind: "warnings"))
            {
                html.List(result.Warnings);
            }
        }
    }

    /// <summary>Totals leave out unobserved cells, where the estimate is only an extrapolation.</summary>
    private static IEnumerable<(string Figure, string Meaning)> PredictionFigures(AnalysisResult result, CellLayer layer)
    {
        var cells = layer.Cells.Where(cell => cell.Interval is { Observed: true, Expected: not null }).Select(cell => (Expected: cell.Interval!.Value.Expected!.Value, cell.Area)).ToList();
        double total = cells.Sum(cell => cell.Expected);
        if (!(total > 0))
        {
            yield break;
        }

        string scope = cells.Count < layer.Cells.Count ? "observed" : "whole";
        yield return (Numbers.Readable(total < 1000 ? total : Numbers.Round(total, 3), 2), $"events are expected {new Story(result).When} in the {scope} area");

        double events = 0, area = 0;
        foreach (var cell in cells.OrderByDescending(cell => cell.Expected / cell.Area).TakeWhile(_ => events < total / 2))
        {
            double needed = Math.Min(1, ((total / 2) - events) / cell.Expected);
            (events, area) = (events + cell.Expected, area + (needed * cell.Area));
        }

        yield return (Numbers.Readable(100 * area / cells.Sum(cell => cell.Area), 2) + "%", $"of the {scope} area is expected to hold half of those events");
        yield return (new Story(result).Coverage, "intervals surround each cell's figure; for how far to trust them, see “How to read the map”");
    }

    private static IEnumerable<(string Figure, string Meaning)> BacktestFigures(AnalysisResult result, CellLayer layer)
    {
        var score = layer.Backtest!.Methods[0];
        yield return (Wording.Percent(score.Overall.Coverage), $"of {Wording.Count(score.Overall.Cases, "held-out count")} fell inside their interval; the aim is {new Story(result).Coverage}");
        if (score.BusiestTenth is { } busiest)
        {
            yield return (Wording.Percent(busiest.Coverage), "did so in the busiest tenth of cells");
        }

        if (score is { HitRate: > 0 and var hits, Pai: > 0 and var pai })
        {
            yield return (Wording.Percent(hits, 0), $"of events fell in the {Wording.Percent(hits / pai)} of the area picked beforehand as hot spots");
        }
    }
}
