using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Excel;

/// <summary>What is kept of a sheet once its workbook is closed.</summary>
/// <param name="Workbook">What messages call the workbook.</param>
/// <param name="Path">The temporary file with its cells.</param>
/// <param name="LastRow">The number of the last row that is not blank.</param>
/// <param name="CountsDaysFrom1904">The workbook's date system.</param>
internal sealed record SheetCopy(string Workbook, string Path, long LastRow, bool CountsDaysFrom1904);

/// <summary>
/// A sheet, read from a temporary copy that holds the number and the filled cells of each row that has any.
/// </summary>
internal sealed class SheetTable : ITable
{
    private const int EndOfRow = -1;

    private readonly SheetCopy copy;
    private readonly long headerNumber;
    private readonly LaterHeaders laterHeaders;

    /// <summary>The rows that a sheet can hold, in an xls and in an xlsx file.</summary>
    private static readonly long[] Capacities = [1 << 16, 1 << 20];

    public SheetTable(SheetCopy copy, ReadOptions options, CancellationToken cancellation)
    {
        this.copy = copy;
        var rows = ReadAll(new Scan(new NoteList(), cancellation))
            .Take(HeaderRow.SearchedRows)
            .Select(row => new RawRow(row.Number, row.Texts(row.FieldCount)))
            .ToList();
        var header = HeaderRow.Find(rows, options, "row");
        headerNumber = header.Number;
        laterHeaders = new LaterHeaders(header, rows);
        Diagnostic[] full = Capacities.Contains(copy.LastRow) ? [FormatMessages.SheetIsFull(copy.LastRow)] : [];
        Layout = new TableLayout("Excel", header.Columns)
        {
            RowWord = "row",
            CountsDaysFrom1904 = copy.CountsDaysFrom1904,
            Notes = [.. header.Notes, .. full],
        };
    }

    public TableLayout Layout { get; }

    /// <summary>Writes the copy, and gives the number of the last row that is not blank.</summary>
    public static long Write(Stream file, IEnumerable<object?[]> rows)
    {
        using var writer = new BinaryWriter(file, Encoding.UTF8, leaveOpen: true);
        var row = new Row(new NoteList());
        var number = 0L;
        var lastFilled = 0L;
        foreach (var cells in rows)
        {
            row.Start(++number, cells.Length);
            for (var column = 0; column < cells.Length; column++)
            {
                row.SetValue(column, cells[column]);
            }

            if (!row.IsBlankFrom(0))
            {
                Write(writer, row);
                lastFilled = number;
            }
        }

        return lastFilled;
    }

    public IEnumerable<Row> Read(Scan scan)
    {
        foreach (var row in ReadAll(scan).Where(row => row.Number > headerNumber))
        {
            laterHeaders.Check(row, copy.Workbook, Layout.RowWord);
            yield return row;
        }
    }

    private static void Write(BinaryWriter writer, Row row)
    {
        writer.Write(row.Number);
        writer.Write(row.FieldCount);
        foreach (var column in Enumerable.Range(0, row.FieldCount).Where(column => !row.Bytes(column).IsEmpty))
        {
            var isNumber = row.TryGetNumber(column, out var number);
            writer.Write(column);
            writer.Write(isNumber);
            if (isNumber)
            {
                writer.Write(number);
            }
            else
            {
                writer.Write(row.Text(column));
            }
        }

        writer.Write(EndOfRow);
    }

    private IEnumerable<Row> ReadAll(Scan scan)
    {
        using var reader = new BinaryReader(File.OpenRead(copy.Path));
        var row = new Row(scan.Notes);
        var length = reader.BaseStream.Length;
        for (var count = 0L; reader.BaseStream.Position < length; count++)
        {
            scan.ReachedRow(count, 0);
            row.Start(reader.ReadInt64(), reader.ReadInt32());
            while (reader.ReadInt32() is not EndOfRow and var column)
            {
                if (reader.ReadBoolean())
                {
                    row.SetNumber(column, reader.ReadDouble());
                }
                else
                {
                    row.SetText(column, reader.ReadString());
                }
            }

            yield return row;
        }
    }
}
