using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>A sheet that is small enough to hold in memory.</summary>
internal sealed record SmallSheet(string Name, SheetColumn[] Columns, List<object?[]> Rows);

/// <summary>The sheets after the tables: totals by period, and the account of the run.</summary>
internal static class AccountSheets
{
    public static IEnumerable<SmallSheet> Of(ResultView view, List<LayerTable> tables)
    {
        if (tables[0].Kind == LayerKind.Impact)
        {
            yield return ByGroup(view, "Periods", [new("area"), .. PeriodColumns()], layer => Curves(view, layer));
        }
        else if (tables[0].Kind == LayerKind.Cells && view.Layers[0].Total is not null)
        {
            yield return ByGroup(view, "Totals", PeriodColumns(), layer => Totals(view, layer));
        }

        SheetColumn[] columns = [new("topic", 16), new("item", 32), new("value", 110) { WrapsText = true }];
        yield return new SmallSheet("About", columns, [.. Summary(view), .. Account(view), .. Fields(tables)]);
    }

    private static SheetColumn[] PeriodColumns() =>
    [
        new(SeriesFields.FirstDay), new(SeriesFields.LastDay),
        new("actual"), new("expected") { NumberFormat = "0.0" }, new("low"), new("high"),
    ];

    private static SmallSheet ByGroup(
        ResultView view, string name, SheetColumn[] columns, Func<CellLayer, IEnumerable<object?[]>> rowsOf)
    {
        if (view.Layers[0].Group is null)
        {
            return new SmallSheet(name, columns, [.. rowsOf(view.Layers[0])]);
        }

        var rows = view.Layers.SelectMany(rowsOf, (layer, row) => (object?[])[.. row, layer.Group]);
        return new SmallSheet(name, [.. columns, new("group_name", 20)], [.. rows]);
    }

    /// <summary>Each period beside the forecast made before it, and then the new forecast.</summary>
    private static IEnumerable<object?[]> Totals(ResultView view, CellLayer layer)
    {
        static object?[] Row(DateSpan? dates, long? actual, TotalForecast? forecast) =>
            [dates?.First, dates?.Last, actual, Numbers.Stored(forecast?.Expected), forecast?.Low, forecast?.High];

        var result = view.Result;
        foreach (var (index, (dates, past)) in result.Periods.Zip(layer.PastTotals).Index())
        {
            yield return Row(dates, SeriesFields.RecordedDays(result, index) > 0 ? past.Actual : null, past.Forecast);
        }

        long? heldOut = view.IsBacktest ? layer.Cells.Sum(cell => (long?)cell.Actual) : null;
        yield return Row(result.Predicts, heldOut, layer.Total);
    }

    private static IEnumerable<object?[]> Curves(ResultView view, CellLayer layer) =>
        from area in new[] { (Name: "treated", Of: layer.Impact?.Treated), (Name: "ring", Of: layer.Impact?.Ring) }
        from pair in view.Result.Periods.Zip(area.Of?.Periods ?? [])
        let period = pair.Second
        let actual = period.Expected is null ? (long?)null : period.Actual
        let expected = Numbers.Stored(period.Expected)
        select (object?[])[area.Name, pair.First.First, pair.First.Last, actual, expected, period.Low, period.High];

    private static IEnumerable<object?[]> Summary(ResultView view)
    {
        var presenter = view.Presenter();
        yield return ["Summary", "Title", view.Heading()];
        yield return ["Summary", "Shows", presenter.Subject];
        foreach (var layer in view.Layers)
        {
            string topic = layer.Group is null ? "Summary" : Words.GroupOf(layer);
            yield return [topic, "Basis", view.Basis(layer)];
            foreach (var answer in presenter.AnswersOf(layer))
            {
                yield return [topic, answer.Question, answer.InFull];
            }
        }

        if (presenter.Assurance is [_, ..] assurance)
        {
            yield return ["Summary", "Intervals", assurance];
        }

        yield return ["Summary", "Software", Words.Product];
    }

    private static IEnumerable<object?[]> Account(ResultView view)
    {
        foreach (var found in view.Result.Diagnostics.OrderByDescending(found => found.Severity))
        {
            yield return [found.Severity.ToString(), found.Code, found.Message];
        }

        foreach (var (fate, rows) in RowFates.Of(view.Result.Events))
        {
            yield return ["Rows", fate, Numbers.Readable(rows)];
        }

        foreach (var setting in view.Settings())
        {
            yield return ["Setting", setting.Name, Words.ValueOf(setting) + (setting.Automatic ? " (automatic)" : "")];
        }
    }

    private static IEnumerable<object?[]> Fields(List<LayerTable> tables) => tables
        .SelectMany(table => table.Fields)
        .Where(field => !field.IsUsers)
        .DistinctBy(field => field.Name)
        .Select(field => (object?[])["Column", field.Name, field.Alias]);
}
