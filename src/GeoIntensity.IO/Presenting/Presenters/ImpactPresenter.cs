using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents what treated sites saw against what they would have seen.</summary>
internal sealed class ImpactPresenter(ResultView view) : IResultPresenter
{
    /// <summary>Each value of the sites' field <c>result</c>, with its legend and colour.</summary>
    private static readonly (string Value, string Legend, string Color)[] Results =
    [
        (ImpactFields.Fewer, "Fewer than expected", Palette.Below),
        (ImpactFields.Unclear, "No clear change", Palette.Ink),
        (ImpactFields.More, "More than expected", Palette.Above),
        (ImpactFields.Unknown, "Cannot tell", "#8b949e"),
    ];

    public string Subject
    {
        get
        {
            var impact = view.Layers[0].Impact!;
            string since = impact.HasOwnDates ? "their own dates" : Words.Day(impact.At);
            return $"{Words.Capitalized(view.Noun)} at {impact.Place} since {since}";
        }
    }

    public string Assurance => view.Result.Assurance ?? "";

    public IEnumerable<string> Guide =>
    [
        $"Schemes tend to go where {view.Noun} were worst, and part of any worst count is luck that would have ended anyway. "
        + "The expected count allows for that, by what untreated places of the same size and record went on to see.",
        $"The {view.Coverage} range covers that share of the errors at such places, so the rest of them fall outside it "
        + "with no intervention at all.",
        "A range that includes 0% does not show that nothing changed, only that any change cannot be told from chance.",
        $"A change in traffic, in the use of a place, or in how {view.Noun} are recorded there would look like an effect.",
    ];

    public IEnumerable<Answer> AnswersOf(CellLayer layer) => ImpactAnswers.Of(view, layer.Impact!);

    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer) => table.Kind switch
    {
        LayerKind.Cells => [SinceIntervention(table, layer, layer.Impact!)],
        LayerKind.Series => MapStyles.Of(view, table, layer),
        LayerKind.Sites => [OfResult(), OfRatio(table, layer)],
        _ => [MapStyles.Outlines(table), OfRatio(table, layer)],
    };

    public IReadOnlyList<MapFeature> FeaturesOf(CellLayer layer)
    {
        MapFeature Of(SiteImpact site, int index)
        {
            var result = Results[ResultIndex(site)];
            string number = Numbers.Readable(index + 1);
            string name = site.Id.All(char.IsAsciiDigit) ? $"Site {site.Id}" : site.Id;
            var feature = new MapFeature(layer.Features[index].Geometry, number, name)
            {
                Legend = result.Legend,
                Color = result.Color,
                Facts = [("From", Words.Day(site.At))],
            };
            return site.Estimate is not { } estimate ? feature with { Figure = "Not judged" } : feature with
            {
                Figure = Numbers.Readable(estimate.Actual),
                Caption = $"against about {Words.Amount(estimate.Expected)} expected",
                Facts = [.. feature.Facts, ($"{view.Coverage} range of the difference", ImpactAnswers.RatioRange(estimate))],
            };
        }

        return [.. layer.Impact!.Sites.Select(Of)];
    }

    public IEnumerable<TimeChart> FigureChartsOf(CellLayer layer) => Charts(layer.Impact!);

    public void WriteAboveMap(Markup html, CellLayer layer)
    {
        var impact = layer.Impact!;
        ImpactSections.WriteTotals(html, view, impact);
        if (impact.HasOwnDates)
        {
            ImpactSections.WriteSinceStart(html, view, impact);
        }

        foreach (var chart in Charts(impact))
        {
            html.ChartSection(chart);
        }
    }

    public void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
        if (layer.Impact!.Sites.Count > 1)
        {
            ImpactSections.WriteSites(html, view, layer.Impact, FeaturesOf(layer));
        }
    }

    private static int ResultIndex(SiteImpact site) =>
        Array.FindIndex(Results, result => result.Value == ImpactFields.ResultOf(site.Estimate));

    private static MapStyle OfResult()
    {
        const string Change = "if(\"ratio\" < 1, '−', '+') || abs(round(100 * (\"ratio\" - 1))) || '%'";
        const string Label = $"\"cell_id\" || if(\"result\" = '{ImpactFields.Unknown}', '', ': ' || {Change})";
        var cases = Results.Select((result, index) => $"WHEN \"result\" = '{result.Value}' THEN {Numbers.Exact(index)}");
        var measure =
            new Measure("result", row => ResultIndex(ImpactFields.SiteOf(row)), $"(CASE {string.Join(' ', cases)} END)");
        var classes = Results.Select((result, index) => StyleClass.Exactly(index, result.Legend, result.Color));
        return FeatureStyles.Categories("Result", measure, Label, [.. classes]);
    }

    private MapStyle SinceIntervention(LayerTable table, CellLayer layer, ImpactResult impact)
    {
        var count = new Measure("actual", row => row.Cell.History?.Skip(impact.FirstAfter).Sum(events => (double)events));
        string unit = $"{view.Noun} per {view.Place} {Words.During(impact.After)}";
        return FieldStyles.Recorded(table, layer, count, unit, "The outlines show the places that were judged.");
    }

    private MapStyle OfRatio(LayerTable table, CellLayer layer)
    {
        var ratio = new Measure("ratio", table.Fields.First(field => field.Name == "ratio").Number);
        string heading = $"Recorded {view.Noun} against those expected without the intervention";
        return new MapStyle("Difference", heading, "A shade alone may be chance: see the ratio's bounds.", ratio)
        {
            Classes = StyleClasses.OfChange(FieldStyles.SpreadOf(table, layer, ratio)),
            Ramp = Palette.Diverging,
            Label = QgisExpressions.Column("cell_id"),
        };
    }

    /// <summary>The two curves of the treated area, and those of its ring.</summary>
    private IEnumerable<TimeChart> Charts(ImpactResult impact)
    {
        var periods = view.Result.Periods;

        // Every judged period, and enough before them to show how well the curves agreed.
        int shown = Math.Max(TimeCharts.MostPeriods / 2, 2 * (periods.Count - impact.FirstAfter));
        TimeChart Chart(string place, ImpactEstimate estimate)
        {
            static ChartPeriod Point(DateSpan dates, ImpactPeriod period) =>
                new(dates, period.Expected is null ? null : period.Actual, period.Expected, period.Low, period.High);

            ChartPeriod[] points = [.. periods.Zip(estimate.Periods, Point)];
            return new TimeChart(
                $"{Words.Capitalized(view.Noun)} per {view.Result.PeriodName} {place}",
                [.. (impact.CutsPeriod ? Rejoined(points, impact.FirstAfter) : points).TakeLast(shown)],
                "Expected without the intervention",
                $"Its {view.Coverage} range")
            {
                Divider = impact.At,
            };
        }

        yield return Chart($"at {impact.Place}", impact.Treated) with
        {
            Caption = "Before the date, the expected line is the past level, moving with the rest of the map. From it on, it "
                + "also allows for any fall that was to be expected anyway."
                + (impact.HasOwnDates ? " The marked date is the first site's." : ""),
        };
        if (impact.Ring is { } ring)
        {
            yield return Chart($"in the ring of {ImpactAnswers.RingWidth(impact)} around", ring) with
            {
                Caption = $"A rise here beside a fall inside would suggest that {view.Noun} moved next door.",
            };
        }
    }

    /// <summary>
    /// An intervention inside a period cuts it in two, and the short halves would look like a sudden fall.
    /// </summary>
    private static ChartPeriod[] Rejoined(ChartPeriod[] periods, int firstAfter)
    {
        var before = periods[firstAfter - 1];
        var after = periods[firstAfter];
        var dates = new DateSpan(before.Dates.First, after.Dates.Last);
        var whole = new ChartPeriod(dates, before.Actual + after.Actual, before.Expected + after.Expected, null, null);
        return [.. periods[..(firstAfter - 1)], whole, .. periods[(firstAfter + 1)..]];
    }
}
