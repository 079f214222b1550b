using GeoIntensity.IO.Writing.Drawing;

namespace GeoIntensity.IO.Writing.Report;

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

        ReportFormat.WritePerLayer(html, result, layer =>
        {
            html.Text("p", Words.Basis(result, layer), ("class", "lede"));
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
        yield return (Numbers.Readable(Numbers.Round(total, 3), 2), $"events are expected {Words.When(result)} in the {scope} area");

        double events = 0, area = 0;
        foreach (var cell in cells.OrderByDescending(cell => cell.Expected / cell.Area).TakeWhile(_ => events < total / 2))
        {
            double needed = Math.Min(1, ((total / 2) - events) / cell.Expected);
            (events, area) = (events + cell.Expected, area + (needed * cell.Area));
        }

        yield return (Numbers.Readable(100 * area / cells.Sum(cell => cell.Area), 2) + "%", $"of the {scope} area is expected to hold half of those events");
        yield return (Words.Coverage(result), Words.UnassuredMethod(result) is { } method
            ? $"intervals, but the {method} method does not guarantee that share"
            : $"of {Words.CoveredCells(result)} are meant to see a count inside their interval");
    }

    private static IEnumerable<(string Figure, string Meaning)> BacktestFigures(AnalysisResult result, CellLayer layer)
    {
        var score = layer.Backtest!.Methods[0];
        yield return (Numbers.Percent(score.Overall.Coverage, 1), $"of {Words.Counted(score.Overall.Cases, "held-out count")} fell inside their interval; the aim is {Words.Coverage(result)}");
        if (score.BusiestTenth is { } busiest)
        {
            yield return (Numbers.Percent(busiest.Coverage, 1), "did so in the busiest tenth of cells");
        }

        if (score is { HitRate: > 0 and var hits, Pai: > 0 and var pai })
        {
            yield return (Numbers.Percent(hits), $"of events fell in the {Numbers.Percent(hits / pai, 1)} of the area picked beforehand as hot spots");
        }
    }
}
