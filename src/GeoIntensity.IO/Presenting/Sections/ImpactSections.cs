using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The report's sections on what an impact tested, and on its figures.</summary>
internal static class ImpactSections
{
    /// <summary>A bar's axis runs from no events to twice those expected.</summary>
    private const double AxisEnd = 2;

    public static void WriteSinceStart(Markup html, ResultView view, ImpactResult impact)
    {
        string period = view.Result.PeriodName;
        var chart = new ImpactChart(impact.Treated, char.IsAsciiDigit(period[0]) ? "period" : period);
        string heading = $"{Words.Capitalized(view.Noun)} as a percentage of those expected, by time since each site's start";
        const string Caption = "Before the start, 100 is the sites' own past level. A drift there would be a trend that the "
            + "scheme did not cause. From the start on, 100 also allows for any fall that was to be expected anyway.";
        using (html.Section(heading, Caption))
        {
            html.Key(chart.KeysFor(view.Coverage));
            html.Plot(ImpactChart.Height, heading, chart.Draw);
        }
    }

    public static void WriteTotals(Markup html, ResultView view, ImpactResult impact)
    {
        (string Name, ImpactEstimate? Estimate)[] areas =
            [(Words.Capitalized(impact.Place), impact.Treated), ("Ring around", impact.Ring), ("Both together", impact.Together)];
        using (html.Section("What was tested", Tested(view, impact)))
        {
            html.Table(
                "impact",
                areas.Where(area => area.Estimate is not null),
                [
                    HtmlBlocks.Names<(string Name, ImpactEstimate? Estimate)>("Where", area => area.Name),
                    .. Figures<(string Name, ImpactEstimate? Estimate)>(view, area => area.Estimate),
                ]);
            if (impact.Harm is { } harm)
            {
                html.Text("p", ImpactAnswers.OfHarm(view, harm));
            }
        }
    }

    public static void WriteSites(Markup html, ResultView view, ImpactResult impact, IReadOnlyList<MapFeature> features)
    {
        int judged = impact.Sites.Count(site => site.Estimate is not null);
        double byChance = judged * (1 - impact.Coverage) / 2;
        string introduction = $"One site has few {view.Noun}, so its range is wide: judge a programme by all its sites "
            + $"together. Of {Numbers.Readable(judged)} sites where nothing changed, about {Words.Amount(byChance)} would show "
            + "a fall by chance, and as many a rise.";
        using (html.Section("Site by site", introduction, "long"))
        {
            html.FeatureTable(
                "Site",
                features,
                impact.Sites,
                [
                    impact.HasOwnDates ? new("From", site => Words.Day(site.At), "wide") : null,
                    .. Figures<SiteImpact>(view, site => site.Estimate),
                    new("Result", site => Words.Capitalized(ImpactFields.ResultOf(site.Estimate)), "wide"),
                    HtmlBlocks.Ranges<SiteImpact>(site => BarOf(site.Estimate), (0, "−100%"), (1, "+100%")),
                ]);
        }
    }

    private static string Tested(ResultView view, ImpactResult impact)
    {
        string picked = impact.TreatedWhere.Count > 0 ? $" with {string.Join("; ", impact.TreatedWhere)}" : "";
        string compared = impact.HasControl ? "the chosen control areas" : "the untreated rest of the map";
        return $"The treated places are those of {impact.TreatedName}{picked}. Their {view.Noun} were counted "
            + $"{ImpactAnswers.Counted(impact)}, and set against what their own record since "
            + $"{Words.Day(impact.Before.First)} and {compared} suggest.";
    }

    private static Column<T>[] Figures<T>(ResultView view, Func<T, ImpactEstimate?> estimateOf)
    {
        Column<T> Of(string heading, Func<ImpactEstimate, string> text, string? kind = null) =>
            new(heading, item => estimateOf(item) is { } estimate ? text(estimate) : Words.Nothing, kind);

        return
        [
            Of("Recorded", estimate => Numbers.Readable(estimate.Actual)),
            Of("Expected", estimate => Words.Amount(estimate.Expected)),
            Of("Difference", estimate => estimate.IsInconclusive ? Words.Nothing : Words.Change(estimate.Ratio), "strong"),
            Of($"Its {view.Coverage} range", ImpactAnswers.RatioRange),
        ];
    }

    private static RangeBar BarOf(ImpactEstimate? estimate) => estimate is { IsInconclusive: false }
        ? new(estimate.RatioLow / AxisEnd, estimate.RatioHigh / AxisEnd, estimate.Ratio / AxisEnd) { Target = 1 / AxisEnd }
        : new RangeBar(0, 0, Dot: null) { Target = 1 / AxisEnd };
}
