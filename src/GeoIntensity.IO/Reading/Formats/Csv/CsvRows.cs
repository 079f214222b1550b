using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Headers;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Csv;

/// <summary>
/// One read of a text table. Threads take turns to fetch a block of whole rows and then parse it on their own, so one
/// reads or decompresses while the others parse.
/// </summary>
internal sealed class CsvRows(string name, InputStream stream, CsvShape shape, Scan scan) : ISharedRows
{
    /// <summary>Small enough to stay in a core's cache.</summary>
    public const int BlockBytes = 1 << 18;

    private readonly Lock turn = new();
    private byte[] carried = [];
    private int carriedLength;
    private long nextLine = 1;
    private bool ended;

    public IEnumerable<Row> Take()
    {
        var buffer = new byte[BlockBytes + CsvCursor.Padding];
        var row = new Row(scan.Notes);
        var cursor = new CsvCursor(name, shape.Dialect, row);
        var headerLine = shape.Header.Number;
        var width = shape.Header.Columns.Length;
        var laterHeaders = new LaterHeaders(shape.Header, shape.FirstRows);
        while (Fetch(ref buffer) is ( > 0 and var length, var firstLine))
        {
            cursor.Start(buffer, length, firstLine);
            while (cursor.MoveNext())
            {
                if (row.Number > headerLine)
                {
                    if (row.FieldCount != width)
                    {
                        CheckOddRow(row, width, cursor.RanToEnd);
                    }

                    laterHeaders.Check(row, name, "line");
                    yield return row;
                }
            }
        }
    }

    public void Dispose() => stream.Dispose();

    private void CheckOddRow(Row row, int width, bool isUnterminated)
    {
        if (!row.IsBlankFrom(width))
        {
            row.Problem = LocationProblems.SlippedFields;
        }
        else if (isUnterminated && row.FieldCount < shape.FewestFields)
        {
            throw TextMessages.LastLineCut(name, row.Number, row.FieldCount, width);
        }
    }

    private (int Length, long FirstLine) Fetch(ref byte[] buffer)
    {
        lock (turn)
        {
            if (ended)
            {
                return default;
            }

            // Stays set if this fails, so that no other thread reads on from a broken place.
            ended = true;
            var filled = carriedLength;
            if (buffer.Length < filled + BlockBytes + CsvCursor.Padding)
            {
                buffer = new byte[filled + (2 * BlockBytes)];
            }

            carried.AsSpan(0, filled).CopyTo(buffer);
            var (length, atEnd) = FillWithRows(ref buffer, ref filled);
            carriedLength = filled - length;
            if (carried.Length < carriedLength)
            {
                carried = new byte[2 * carriedLength];
            }

            buffer.AsSpan(length, carriedLength).CopyTo(carried);
            var firstLine = nextLine;
            nextLine += buffer.AsSpan(0, length).Count(shape.Dialect.LineBreak);
            ended = atEnd;
            return (length, firstLine);
        }
    }

    private (int Length, bool AtEnd) FillWithRows(ref byte[] buffer, ref int filled)
    {
        for (var wanted = BlockBytes; ; wanted = Math.Min(filled, ReadLimits.RowBytes - filled))
        {
            if (wanted <= 0)
            {
                throw ReadLimits.RowTooLong(FileMessages.Line(name, nextLine));
            }

            if (buffer.Length < filled + wanted + CsvCursor.Padding)
            {
                Array.Resize(ref buffer, filled + wanted + CsvCursor.Padding);
            }

            var count = stream.ReadAtLeast(buffer.AsSpan(filled, wanted), wanted, throwOnEndOfStream: false);
            filled += count;
            scan.Reached(stream.Progress);
            if (count < wanted)
            {
                return (filled, true);
            }

            if (CsvQuotes.WholeRows(buffer.AsSpan(0, filled), shape.Dialect.Delimiter) is > 0 and var length)
            {
                return (length, false);
            }
        }
    }
}
