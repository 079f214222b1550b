using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>A sheet that is small enough to hold in memory.</summary>
internal sealed record SmallSheet(string Name, SheetColumn[] Columns, List<object?[]> Rows);

/// <summary>The sheets after the tables: totals by period, and the account of the run.</summary>
internal static class AccountSheets
{
    private const CellFormat OneDecimal = CellFormat.Decimals + 1;

    public static IEnumerable<SmallSheet> Of(Story story, List<LayerTable> tables)
    {
        if (tables[0].Kind == LayerKind.Impact)
        {
            yield return ByGroup(story, "Periods", [new("area"), .. PeriodColumns()], layer => Curves(story, layer));
        }
        else if (tables[0].Kind == LayerKind.Cells && story.Layers[0].Total is not null)
        {
            yield return ByGroup(story, "Totals", PeriodColumns(), layer => Totals(story, layer));
        }

        SheetColumn[] columns = [new("topic", 16), new("item", 32), new("value", 110, CellFormat.Wrapped)];
        yield return new SmallSheet("About", columns, [.. Summary(story), .. Account(story), .. Fields(tables)]);
    }

    private static SheetColumn[] PeriodColumns() =>
    [
        new(SeriesFields.FirstDay), new(SeriesFields.LastDay),
        new("actual"), new("expected", Format: OneDecimal), new("low"), new("high"),
    ];

    private static SmallSheet ByGroup(
        Story story, string name, SheetColumn[] columns, Func<CellLayer, IEnumerable<object?[]>> rowsOf)
    {
        if (story.Layers[0].Group is null)
        {
            return new SmallSheet(name, columns, [.. rowsOf(story.Layers[0])]);
        }

        var rows = story.Layers.SelectMany(rowsOf, (layer, row) => (object?[])[.. row, layer.Group]);
        return new SmallSheet(name, [.. columns, new("group_name", 20)], [.. rows]);
    }

    /// <summary>Each period beside the forecast made before it, and then the new forecast.</summary>
    private static IEnumerable<object?[]> Totals(Story story, CellLayer layer)
    {
        static object?[] Row(DateSpan? dates, long? actual, TotalForecast? forecast) =>
            [dates?.First, dates?.Last, actual, Numbers.Stored(forecast?.Expected), forecast?.Low, forecast?.High];

        var result = story.Result;
        foreach (var (index, (dates, past)) in result.Periods.Zip(layer.PastTotals).Index())
        {
            yield return Row(dates, SeriesFields.RecordedDays(result, index) > 0 ? past.Actual : null, past.Forecast);
        }

        long? heldOut = story.IsBacktest ? layer.Cells.Sum(cell => (long?)cell.Actual) : null;
        yield return Row(result.Predicts, heldOut, layer.Total);
    }

    private static IEnumerable<object?[]> Curves(Story story, CellLayer layer) =>
        from area in new[] { (Name: "treated", Of: layer.Impact?.Treated), (Name: "ring", Of: layer.Impact?.Ring) }
        from pair in story.Result.Periods.Zip(area.Of?.Periods ?? [])
        let period = pair.Second
        let actual = period.Expected is null ? (long?)null : period.Actual
        let expected = Numbers.Stored(period.Expected)
        select (object?[])[area.Name, pair.First.First, pair.First.Last, actual, expected, period.Low, period.High];

    private static IEnumerable<object?[]> Summary(Story story)
    {
        yield return ["Summary", "Title", story.Title];
        yield return ["Summary", "Shows", story.Subject];
        foreach (var layer in story.Layers)
        {
            string topic = layer.Group is null ? "Summary" : Words.GroupOf(layer);
            yield return [topic, "Basis", story.Basis(layer)];
            foreach (var answer in Answers.Of(story, layer))
            {
                yield return [topic, answer.Question, answer.InFull];
            }
        }

        if (story.HasIntervals)
        {
            yield return ["Summary", "Intervals", story.Promise];
        }

        yield return ["Summary", "Software", Words.Product];
    }

    private static IEnumerable<object?[]> Account(Story story)
    {
        foreach (var found in story.Result.Diagnostics.OrderByDescending(found => found.Severity))
        {
            yield return [found.Severity.ToString(), found.Code, found.Message];
        }

        foreach (var (fate, rows) in RowFates.Of(story.Result.Events))
        {
            yield return ["Rows", fate, Numbers.Readable(rows)];
        }

        foreach (var setting in story.Settings())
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
