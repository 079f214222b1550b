using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The sections that are built around a chart: the total and the covariates.</summary>
internal static class ChartSections
{
    public static void WriteTotal(Markup html, ResultView view, CellLayer layer)
    {
        if (TimeCharts.OfTotal(view, layer) is { } chart)
        {
            html.ChartSection(chart);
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
                    WriteCovariate(html, covariate with { Summary = covariate.Describe(view.Noun) });
                }
            }

            if (byUse[true].Any())
            {
                html.Aside(
                    $"Each chart shows the rate against that of a typical {view.Place}, with the other layers held still. "
                    + $"Values run from the lowest {view.Place}s to the highest.");
            }
        }
    }

    /// <summary>A section with the chart's heading and caption.</summary>
    public static void ChartSection(this Markup html, TimeChart chart)
    {
        using (html.Section(chart.Heading, chart.Caption))
        {
            html.Key(chart.Keys);
            html.Plot(chart);
        }
    }

    /// <summary>What the lines, bands and dots of a chart stand for.</summary>
    public static void Key(this Markup html, IEnumerable<ChartKey> keys)
    {
        using (html.Open("ul", ("class", "key")))
        {
            foreach (var key in keys)
            {
                using (html.Open("li"))
                {
                    using (html.Open("svg", ("width", ChartKey.Width), ("height", ChartKey.Height), ("aria-hidden", "true")))
                    {
                        key.Draw(html);
                    }

                    html.Text("span", key.Label);
                }
            }
        }
    }

    /// <summary>The chart alone, without its heading and key.</summary>
    public static void Plot(this Markup html, TimeChart chart) =>
        html.Plot(TimeChart.Height, $"{chart.Heading}. {(chart.Next ?? chart.Past[^1]).Description}", chart.Draw);

    /// <summary>A drawing as wide as the page, with room for labels around it. Screen readers get the description.</summary>
    public static void Plot(this Markup html, double height, string description, Action<Markup> draw)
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
                html.Plot(CovariateChart.Height, covariate.Summary, svg => CovariateChart.Draw(svg, curve));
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
            HtmlBlocks.Names<CovariatePoint>("Category", point => point.Category ?? ""),
            new("Rate", point => "×" + Numbers.Readable(point.Ratio, 2)),
            HtmlBlocks.Ranges<CovariatePoint>(
                point => new RangeBar(At(1), At(point.Ratio), At(point.Ratio)) { Target = At(1) }, (At(1), "typical")));
    }
}
