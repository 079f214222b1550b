using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>An Excel workbook: the tables without their geometry, the totals, and the account of the run.</summary>
internal sealed class WorkbookFormat : IOutputFormat
{
    private const int TextWidth = 20;

    public void Write(OutputJob job) => job.Staging.Write(job.Path, stream =>
    {
        using var book = new WorkbookWriter(stream);
        List<LayerTable> tables = [job.TableOf(job.Kind)];
        tables.AddRange(job.SecondKind is { } second ? [job.TableOf(second)] : []);
        tables.ForEach(table => AddTable(book, table, job));
        if (book.HasCutText)
        {
            job.Findings.Add(OutputFormatMessages.TextCutInWorkbook(job.Path, CsvText.MostCharactersInExcel));
        }

        foreach (var (name, columns, rows) in AccountSheets.Of(job.View, tables))
        {
            book.AddSheet(name, columns, rows.Count, rows);
        }

        book.Finish();
    });

    /// <summary>
    /// A long table goes on in further sheets. An empty one, such as a quiet week's alerts, keeps its headings.
    /// </summary>
    private static void AddTable(WorkbookWriter book, LayerTable table, OutputJob job)
    {
        var decimals = table.ReadableDecimals();
        SheetColumn[] columns = [.. table.Fields.Select(field => ColumnOf(field, decimals))];
        using var rows = table.Rows.GetEnumerator();
        IEnumerable<IEnumerable<object?>> Next(int count)
        {
            for (int taken = 0; taken < count && rows.MoveNext(); taken++)
            {
                var row = rows.Current;
                yield return table.Fields.Select(field => field.ValueOf(row));
            }
        }

        string name = table.Kind == LayerKind.HotSpots ? "Hot spots" : table.Kind.ToString();
        int sheets = 0;
        for (long left = table.Count; left > 0 || sheets == 0; left -= WorkbookWriter.MostRows)
        {
            sheets++;
            int count = (int)Math.Min(left, WorkbookWriter.MostRows);
            book.AddSheet(sheets == 1 ? name : $"{name} {Numbers.Exact(sheets)}", columns, count, Next(count));
        }

        if (sheets > 1)
        {
            job.Findings.Add(OutputFormatMessages.RowsContinue(job.Path, table.Count, sheets));
        }
    }

    private static SheetColumn ColumnOf(Field field, Dictionary<string, int> decimals) => field switch
    {
        { Type: FieldType.Text } => new(field.Name, TextWidth),
        { Type: not FieldType.Real } or { IsUsers: true } => new(field.Name),
        { Name: "chance" or "share" } => new(field.Name) { NumberFormat = "0.0%" },
        _ => new(field.Name) { NumberFormat = "0." + new string('0', decimals[field.Name]) },
    };
}
