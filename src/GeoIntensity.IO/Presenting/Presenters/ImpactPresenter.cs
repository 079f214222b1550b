using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents what a treated area saw against what it would have seen.</summary>
internal sealed class ImpactPresenter(ResultView view) : IResultPresenter
{
    public string Subject => $"{Words.Capitalized(view.Noun)} in the treated area since {Words.Day(view.Layers[0].Impact!.At)}";

    public IEnumerable<string> Guide =>
    [
        "The same calculation was tried on places and dates where nothing was done. "
        + $"The {view.Coverage} range covers that share of its errors there, so the rest of such places fall "
        + "outside it with no intervention at all.",
        "A range that includes 0% does not show that nothing changed, only that any change cannot be told from chance.",
        $"A change in how {view.Noun} are reported or recorded in the area would look like a real one.",
    ];

    public IEnumerable<Answer> AnswersOf(CellLayer layer) => ImpactAnswers.Of(view, layer.Impact!);

    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer) => table.Kind switch
    {
        LayerKind.Cells => [SinceIntervention(table, layer, layer.Impact!)],
        LayerKind.Series => MapStyles.Of(view, table, layer),
        _ => [MapStyles.Outlines(table), OfRatio(table, layer)],
    };

    public IEnumerable<TimeChart> FigureChartsOf(CellLayer layer) => Charts(layer.Impact!);

    public void WriteAboveMap(Markup html, CellLayer layer)
    {
        if (layer.Impact is not { } impact)
        {
            return;
        }

        foreach (var chart in Charts(impact))
        {
            html.ChartSection(chart);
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

    private MapStyle SinceIntervention(LayerTable table, CellLayer layer, ImpactResult impact)
    {
        var count = new Measure("actual", row => row.Cell.History?.Skip(impact.FirstAfter).Sum(events => (double)events));
        string unit = $"{view.Noun} per cell {Words.During(impact.After)}";
        return FieldStyles.Recorded(table, layer, count, unit, "The outlines show the areas that were judged.");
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

            return new TimeChart(
                $"{Words.Capitalized(view.Noun)} per {view.Result.PeriodName} in {place}",
                [.. Rejoined([.. periods.Zip(estimate.Periods, Point)], impact.FirstAfter).TakeLast(shown)],
                "Expected without the intervention",
                $"Its {view.Coverage} range")
            {
                Divider = impact.At,
            };
        }

        yield return Chart("the treated area", impact.Treated) with
        {
            Caption = "The expected line follows the area's own past and the rest of the map. "
                + "The closer the two lines ran before the date, the more a gap after it means.",
        };
        if (impact.Ring is { } ring)
        {
            yield return Chart($"the ring of {ImpactAnswers.RingWidth(impact)} around it", ring) with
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
        if (firstAfter < 1 || firstAfter >= periods.Length)
        {
            return periods;
        }

        var before = periods[firstAfter - 1];
        var after = periods[firstAfter];
        var dates = new DateSpan(before.Dates.First, after.Dates.Last);
        var whole = new ChartPeriod(dates, before.Actual + after.Actual, before.Expected + after.Expected, null, null);
        bool wasCut = dates.Days < 1.2 * periods.Max(period => period.Dates.Days);
        return wasCut ? [.. periods[..(firstAfter - 1)], whole, .. periods[(firstAfter + 1)..]] : periods;
    }
}
