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
        using var package = new WorkbookPackage(stream);
        List<LayerTable> tables = [job.TableOf(job.Kind)];
        tables.AddRange(job.SecondKind is { } second ? [job.TableOf(second)] : []);
        tables.ForEach(table => AddTable(package, table, job));
        foreach (var (name, columns, rows) in AccountSheets.Of(job.View, tables))
        {
            package.AddSheet(name, writer => new Sheet(columns).Write(writer, rows.Count, rows));
        }

        package.Finish();
    });

    private static void AddTable(WorkbookPackage package, LayerTable table, OutputJob job)
    {
        var decimals = table.ReadableDecimals();
        var sheet = new Sheet([.. table.Fields.Select(field => ColumnOf(field, decimals))]);
        using var rows = table.Rows.GetEnumerator();
        IEnumerable<IEnumerable<object?>> Next(int count)
        {
            for (int taken = 0; taken < count && rows.MoveNext(); taken++)
            {
                var row = rows.Current;
                yield return table.Fields.Select(field => field.ValueOf(row));
            }
        }

        int sheets = 0;
        for (long left = table.Count; left > 0; left -= Sheet.MostRows)
        {
            int count = (int)Math.Min(left, Sheet.MostRows);
            string name = ++sheets == 1 ? table.Kind.ToString() : $"{table.Kind} {Numbers.Exact(sheets)}";
            package.AddSheet(name, writer => sheet.Write(writer, count, Next(count)));
        }

        job.Findings.AddRange(sheets > 1 ? [OutputFormatMessages.RowsContinue(job.Path, table.Count, sheets)] : []);
        if (sheet.HasCutText)
        {
            job.Findings.Add(OutputFormatMessages.TextCutInWorkbook(job.Path, CsvText.MostCharactersInExcel));
        }
    }

    private static SheetColumn ColumnOf(Field field, Dictionary<string, int> decimals) => field switch
    {
        { Type: FieldType.Text } => new(field.Name, TextWidth),
        { Type: FieldType.Real, IsUsers: false, Name: "chance" } => new(field.Name, Format: CellFormat.Percent),
        { Type: FieldType.Real, IsUsers: false } => new(field.Name, Format: CellFormat.Decimals + decimals[field.Name]),
        _ => new(field.Name),
    };
}
