using GeoIntensity.IO.Presenting.Charts;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Presenters;

/// <summary>Presents where the last periods held far more than was forecast.</summary>
internal sealed class AlertPresenter(ResultView view) : IResultPresenter
{
    private const string NewColor = Palette.Highlight, OngoingColor = "#2f6b3c", MapColor = Palette.Muted;
    private const string NewLegend = "New alert", OngoingLegend = "Ongoing alert", MapLegend = "Alert for the whole map";

    public string Subject => $"Unusual rises in {view.Noun}, {Words.Dates(view.Layers[0].Alerts!.Period)}";

    public string Assurance => view.Layers[0].Alerts!.Assurance;

    public IEnumerable<string> Guide =>
    [
        $"An alert is a place that had far more {view.Noun}, in the last one to four periods, than were forecast beforehand.",
        Assurance,
        "An alert is a reason to look, and names no cause. A change in how things are recorded can raise one too.",
        "Each alert was picked for being high, so its ratio overstates the rise, and its outline is only rough.",
        "Rows that share a point and a day count once, as one incident.",
    ];

    public IEnumerable<Answer> AnswersOf(CellLayer layer)
    {
        var alerts = layer.Alerts!;
        string question = $"Anything unusual {Words.During(alerts.Period)}";
        string filling = alerts.IsFilling ? "The last period is still filling." : "";
        if (alerts.Current is not [var first, ..])
        {
            yield return new Answer(question, "No alert", $"and no place had far more {view.Noun} than were forecast", filling);
            yield break;
        }

        int fresh = alerts.Current.Count(alert => !alert.IsOngoing);
        string status = fresh == alerts.Current.Count ? "new" : fresh == 0 ? "ongoing" : $"with {fresh} of them new";
        yield return new Answer(question, Wording.Count(alerts.Current.Count, "alert"), status, filling);
        yield return new Answer(
            first.Place,
            Numbers.Readable(first.Actual),
            $"{view.Noun} against {Words.Amount(first.Expected)} forecast",
            $"{Words.Capitalized(Words.During(first.Dates))}. Chance gives a rise as strong {first.Rarity}.");
    }

    public List<MapStyle> StylesOf(LayerTable table, CellLayer layer) => table.Kind switch
    {
        LayerKind.Alerts => [ByStatus()],
        LayerKind.Cells => [Recorded(table, layer)],
        _ => MapStyles.Of(view, table, layer),
    };

    /// <summary>The whole map is drawn as its outline, since all its streets would hide every other alert.</summary>
    public IReadOnlyList<MapFeature> FeaturesOf(CellLayer layer) =>
    [
        .. layer.Alerts!.Current.Zip(
            layer.Features, (alert, cell) => FeatureOf(alert, alert.Kind == AlertKind.Map ? layer.Boundary : cell.Geometry)),
    ];

    public IEnumerable<TimeChart> FigureChartsOf(CellLayer layer) => layer.Alerts!.Current.Take(1).Select(ChartOf);

    public void WriteBelowMap(Markup html, CellLayer layer, Scene scene)
    {
        var alerts = layer.Alerts!;
        if (alerts.Current.Count > 0)
        {
            using (html.Section("The alerts", "Local alerts come first, the strongest at the top.", "long"))
            {
                html.FeatureTable("Place", FeaturesOf(layer), alerts.Current, [.. Figures(), new("Status", StatusOf)]);
            }
        }

        foreach (var alert in alerts.Current.Take(view.Top))
        {
            html.ChartSection(ChartOf(alert));
        }

        WritePast(html, alerts);
    }

    private static int ClassOf(Alert alert) => alert.Kind == AlertKind.Map ? 2 : alert.IsOngoing ? 1 : 0;

    private static string StatusOf(Alert alert) =>
        (alert.IsOngoing ? $"ongoing since {Words.Day(alert.Began)}" : "new") + (alert.IsFilling ? "; still filling" : "");

    private static MapStyle ByStatus() => FeatureStyles.Categories(
        "Alerts",
        new Measure("status", row => ClassOf(AlertFields.AlertOf(row)), "if(\"kind\" = 'map', 2, if(\"status\" = 'new', 0, 1))"),
        FeatureStyles.RankAndPlace,
        StyleClass.Exactly(0, NewLegend, NewColor),
        StyleClass.Exactly(1, OngoingLegend, OngoingColor),
        StyleClass.Exactly(2, MapLegend, MapColor));

    private static Column<Alert>[] Figures() =>
    [
        new("When", alert => Words.Dates(alert.Dates), "wide"),
        new("Recorded", alert => Numbers.Readable(alert.Actual), "strong"),
        new("Forecast", alert => Words.Amount(alert.Expected)),
        new("As strong", alert => alert.Rarity, "wide"),
    ];

    private MapFeature FeatureOf(Alert alert, Geometry shape)
    {
        var (legend, color) = ClassOf(alert) switch
        {
            0 => (NewLegend, NewColor),
            1 => (OngoingLegend, OngoingColor),
            _ => (MapLegend, MapColor),
        };
        return new MapFeature(shape, Numbers.Readable(alert.Rank), alert.Place)
        {
            Legend = legend,
            Color = color,
            Figure = Numbers.Readable(alert.Actual),
            Caption = $"{view.Noun} against {Words.Amount(alert.Expected)} forecast",
            Facts = [("When", Words.Dates(alert.Dates)), ("As strong", alert.Rarity), ("Status", StatusOf(alert))],
        };
    }

    private void WritePast(Markup html, AlertResult alerts)
    {
        Alert[] raised = [.. alerts.Past.Where(alert => !alert.IsOngoing && alert.Dates.Last < alerts.Period.Last).Reverse()];
        if (alerts.PastPeriods > 1)
        {
            string count = raised.Length == 0 ? "no new alert" : Wording.Count(raised.Length, "new alert");
            string summary = $"Run at the end of each of the {view.Periods(alerts.PastPeriods - 1)} before, with only the record "
                + $"up to then, this search would have given {count}.";
            using (html.Section("Earlier alerts", summary, "long"))
            {
                if (raised.Length > 0)
                {
                    html.Table("places", raised, [HtmlBlocks.Names<Alert>("Place", alert => alert.Place), .. Figures()]);
                }
            }
        }
    }

    /// <summary>The events in the days of the first alert, or else in the last period.</summary>
    private MapStyle Recorded(LayerTable table, CellLayer layer)
    {
        var days = layer.Alerts!.Current is [var first, ..] ? first.Dates : layer.Alerts.Period;
        int periods = view.Result.Periods.Count(period => period.First >= days.First);
        var count = new Measure("actual", row => row.Cell.History?.TakeLast(periods).Sum(events => (double)events));
        return FieldStyles.Recorded(table, layer, count, $"{view.Noun} per {view.Place} {Words.During(days)}", "");
    }

    private TimeChart ChartOf(Alert alert)
    {
        int first = view.Result.Periods.Count - alert.Periods.Count;
        ChartPeriod Point(AlertPeriod period, int index) => view.Result.RecordedDays[first + index] > 0
            ? new ChartPeriod(view.Result.Periods[first + index], period.Actual, period.Expected, null, null)
            : new ChartPeriod(view.Result.Periods[first + index], null, null, null, null);

        string heading = $"{alert.Rank}. {alert.Place}: {view.Noun} per {view.Result.PeriodName}";
        ChartPeriod[] points = [.. alert.Periods.Select(Point)];
        return new TimeChart(heading, points, "Forecast beforehand", "") { Divider = alert.Dates.First };
    }
}
