using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Excel;

/// <summary>Lists the sheets of an xlsx or xls file. Each opening of a workbook parses it all, so its cells are copied out once.</summary>
internal static class Workbook
{
    public static IReadOnlyList<TableEntry> List(ByteSource source, ReadOptions options, CancellationToken cancellation) => Faults.GuardLibrary(source.Name, () =>
    {
        // The library asks for code page 1252 by itself.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = source.OpenSeekable(cancellation);
        using var reader = Open(stream, source.Name, TextEncodings.Chosen(options) ?? TextEncodings.Western);
        var sheets = new List<TableEntry>();
        do
        {
            if (reader.Name is { } name)
            {
                var copy = source.Temporary.Create(source.Name, file => SheetTable.Write(file, Rows(reader, source.Name, cancellation)));
                sheets.Add(new TableEntry(name, () => new SheetTable(copy, options, cancellation)) { IsAside = reader.VisibleState is "hidden" or "veryhidden" });
            }
        }
        while (reader.NextResult());
        return sheets;
    });

    private static IExcelDataReader Open(Stream stream, string name, Encoding fallback)
    {
        try
        {
            return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = fallback, LeaveOpen = true });
        }
        catch (InvalidPasswordException fault)
        {
            throw Faults.Input($"{name} is protected by a password. Save a copy without one.", fault);
        }
    }

    private static IEnumerable<object?[]> Rows(IExcelDataReader reader, string name, CancellationToken cancellation)
    {
        var cells = reader.FieldCount <= ReadLimits.Columns ? new object?[reader.FieldCount] : throw Faults.TooManyColumns(name);
        while (Faults.GuardLibrary(name, reader.Read))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = reader.GetValue(column);
            }

            yield return cells;
        }
    }
}
