using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Excel;

/// <summary>Lists the sheets of an xlsx or xls file. Each opening parses it all, so its cells are copied out once.</summary>
internal static class Workbook
{
    /// <summary>Day zero of the 1904 system. A time of day alone falls on it, or on the 1900 system's day zero.</summary>
    private static readonly DateTime LaterOrigin = new(1904, 1, 1);

    /// <summary>Takes the workbook, and the part of it that holds its settings if that is a file of its own.</summary>
    public static IReadOnlyList<TableEntry> List(
        ByteSource source, ByteSource? settings, ReadOptions options, CancellationToken cancellation)
    {
        var from1904 = WorkbookDialect.CountsDaysFrom1904(settings ?? source);
        return Faults.GuardLibrary(source.Name, () => CopySheets(source, from1904, mayCompact: true, options, cancellation));
    }

    private static List<TableEntry> CopySheets(
        ByteSource source, bool from1904, bool mayCompact, ReadOptions options, CancellationToken cancellation)
    {
        // The library asks for code page 1252 by itself.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = source.OpenSeekable(cancellation);
        using var reader = Open(stream, source.Name, TextEncodings.Chosen(options) ?? TextEncodings.Western);
        var sheets = new List<TableEntry>();
        do
        {
            if (mayCompact && source.Head is [(byte)'P', ..] && SparseSheets.IsVast(reader.RowCount, reader.FieldCount))
            {
                var compacted = SparseSheets.Compacted(source, cancellation);
                return CopySheets(compacted, from1904, mayCompact: false, options, cancellation);
            }

            if (reader.Name is { } name)
            {
                var lastRow = 0L;
                var rows = Rows(reader, source.Name, cancellation);
                var path = source.Temporary.Create(source.Name, file => lastRow = SheetTable.Write(file, rows));
                var isHidden = reader.VisibleState is "hidden" or "veryhidden";
                var copy = new SheetCopy(source.Name, path, lastRow, from1904);
                sheets.Add(new TableEntry(name, () => new SheetTable(copy, options, cancellation)) { IsAside = isHidden });
            }
        }
        while (reader.NextResult());
        return sheets;
    }

    private static IExcelDataReader Open(Stream stream, string name, Encoding fallback)
    {
        try
        {
            var configuration = new ExcelReaderConfiguration { FallbackEncoding = fallback, LeaveOpen = true };
            return ExcelReaderFactory.CreateReader(stream, configuration);
        }
        catch (InvalidPasswordException fault)
        {
            throw FileMessages.Locked(name, fault);
        }
    }

    private static IEnumerable<object?[]> Rows(IExcelDataReader reader, string name, CancellationToken cancellation)
    {
        if (reader.FieldCount > ReadLimits.Columns)
        {
            throw ReadLimits.TooManyColumns(FileMessages.WholeFile(name));
        }

        var cells = new object?[reader.FieldCount];
        while (Faults.GuardLibrary(name, reader.Read))
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = ValueOf(reader, column);
            }

            yield return cells;
        }
    }

    private static object? ValueOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        DateTime time when time.Date <= LaterOrigin && ShowsOnlyTime(reader, column) => TimeOnly.FromDateTime(time),
        DateTime time => DateTime.SpecifyKind(time, DateTimeKind.Unspecified),
        var other => other,
    };

    private static bool ShowsOnlyTime(IExcelDataReader reader, int column) =>
        reader.GetNumberFormatString(column) is { } format
        && format.Contains(':')
        && !format.Contains("yy", StringComparison.OrdinalIgnoreCase);
}
