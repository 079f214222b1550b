using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>The sections that are built around a chart: the total, an intervention and the covariates.</summary>
internal static class ChartSections
{
    public static void WriteTotal(Markup html, ResultView view, CellLayer layer)
    {
        if (TimeCharts.OfTotal(view, layer) is { } chart)
        {
            WriteChart(html, chart);
        }
    }

    public static void WriteImpact(Markup html, ResultView view, CellLayer layer)
    {
        if (layer.Impact is not { } impact)
        {
            return;
        }

        foreach (var chart in TimeCharts.OfImpact(view, impact))
        {
            WriteChart(html, chart);
        }

        (string Name, ImpactEstimate? Estimate)[] areas =
            [("Treated area", impact.Treated), ("Ring around it", impact.Ring), ("Both together", impact.Together)];
        string spans = $"{Words.Dates(impact.After)}, against what the record of {Words.Dates(impact.Before)} suggests.";
        using (html.Section("In numbers", spans))
        {
            html.Table(
                "impact",
                areas.Where(area => area.Estimate is not null).Select(area => (area.Name, Of: area.Estimate!)),
                HtmlBlocks.Names<(string Name, ImpactEstimate Of)>("", area => area.Name),
                new("Recorded", area => Numbers.Readable(area.Of.Actual)),
                new("Expected", area => Words.Amount(area.Of.Expected)),
                new($"Its {view.Coverage} range", area => Words.Range(area.Of.Low, area.Of.High), "wide"),
                new("Difference", area => Words.Change(area.Of.Ratio)),
                new($"Its {view.Coverage} range", area => ImpactAnswers.RatioRange(area.Of)));
        }
    }

    public static void WriteCovariates(Markup html, ResultView view, CellLayer layer)
    {
        if (layer.Covariates.Count == 0)
        {
            return;
        }

        var byUse = layer.Covariates.ToLookup(covariate => covariate.Effect.Used);
        using (html.Section($"What goes with more {view.Noun}", CovariateAccount.Of(layer)))
        {
            using (html.Open("div", ("class", "covariates")))
            {
                foreach (var covariate in byUse[true])
                {
                    WriteCovariate(html, covariate with { Summary = view.WithNoun(covariate.Summary) });
                }
            }

            if (byUse[true].Any())
            {
                html.Aside(
                    "Each chart shows the rate against that of a typical cell, with the other layers held still. "
                    + "Values run from the lowest cells to the highest.");
            }
        }
    }

    private static void WriteChart(Markup html, TimeChart chart)
    {
        (string, object?)[] size = [("width", ChartKey.Width), ("height", ChartKey.Height)];
        using (html.Section(chart.Heading, chart.Caption))
        {
            using (html.Open("ul", ("class", "key")))
            {
                foreach (var key in chart.Keys)
                {
                    using (html.Open("li"))
                    {
                        using (html.Open("svg", [.. size, ("aria-hidden", "true")]))
                        {
                            key.Draw(html);
                        }

                        html.Text("span", key.Label);
                    }
                }
            }

            WritePlot(html, TimeChart.Height, $"{chart.Heading}. {(chart.Next ?? chart.Past[^1]).Description}", chart.Draw);
        }
    }

    private static void WritePlot(Markup html, double height, string description, Action<Markup> draw)
    {
        using (html.Open("div", ("class", "chart")))
        using (html.Open("svg", ("width", "100%"), ("height", height), ("role", "img"), ("aria-label", description)))
        {
            draw(html);
        }
    }

    private static void WriteCovariate(Markup html, CovariateResult covariate)
    {
        CovariatePoint[] curve = [.. covariate.Effect.Curve.Where(point => point.Ratio > 0 && double.IsFinite(point.Ratio))];
        using (html.Open("div"))
        {
            html.Text("h3", $"{covariate.Name} {covariate.Unit}".TrimEnd());
            html.Aside(covariate.Summary);
            if (curve is [{ Category: null }, ..])
            {
                WritePlot(html, CovariateChart.Height, covariate.Summary, svg => CovariateChart.Draw(svg, curve));
            }
            else if (curve.Length > 0)
            {
                WriteCategories(html, curve);
            }
        }
    }

    private static void WriteCategories(Markup html, CovariatePoint[] categories)
    {
        var (least, most) = CovariateChart.Doublings(categories);
        double At(double ratio) => (Math.Log2(ratio) - least) / (most - least);

        html.Table(
            "categories",
            categories.OrderByDescending(point => point.Ratio),
            HtmlBlocks.Names<CovariatePoint>("", point => point.Category ?? ""),
            new("Rate", point => "×" + Numbers.Readable(point.Ratio, 2)),
            HtmlBlocks.Ranges<CovariatePoint>(
                point => new RangeBar(At(1), At(point.Ratio), At(point.Ratio)) { Target = At(1) }, (At(1), "typical")));
    }
}
