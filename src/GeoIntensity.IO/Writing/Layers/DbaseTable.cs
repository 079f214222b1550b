using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>A shapefile's table, in dBASE III. The shapefile library's own writer rounds tiny numbers to 0 and stamps the date.</summary>
internal static class DbaseTable
{
    private const int BlockSize = 32;
    private const int MaxTextBytes = 254;

    /// <summary>Holds any double exactly, with an exponent where it needs one, as ArcGIS writes them.</summary>
    private const int RealWidth = 24;
    private const int RealDecimals = 15;

    /// <summary>The widest that GDAL reads as a 32-bit integer.</summary>
    private const int IntegerWidth = 9;

    public static void Write(Stream stream, OutputJob job)
    {
        var fields = Fields.Of(job.Result);
        var rows = job.Layers.SelectMany(layer => layer.Cells.Select(cell => (Layer: layer, Cell: cell))).ToList();
        int[] widths = [.. fields.Select(field => WidthOf(field, rows, job))];
        var record = new byte[1 + widths.Sum()];
        ShapefileFormat.CheckSize((long)record.Length * rows.Count, job);
        stream.Write(Header(fields, widths, rows.Count, record.Length));
        foreach (var (layer, cell) in rows)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            Array.Fill(record, (byte)' ');
            for (int i = 0, start = 1; i < fields.Count; start += widths[i++])
            {
                WriteValue(record.AsSpan(start, widths[i]), fields[i], layer, cell);
            }

            stream.Write(record);
        }

        stream.WriteByte(0x1A);
    }

    private static int WidthOf(Field field, List<(CellLayer Layer, CellResult Cell)> rows, OutputJob job)
    {
        if (field.Type != FieldType.Text)
        {
            return field.Type == FieldType.Real ? RealWidth : rows.Exists(row => field.Number(row.Cell) >= 1e9) ? 2 * IntegerWidth : IntegerWidth;
        }

        int longest = rows.Max(row => Encoding.UTF8.GetByteCount(field.Text(row.Layer, row.Cell)));
        if (longest > MaxTextBytes)
        {
            job.Warnings.Add($"In '{job.Path}', {field.Name} is cut to {MaxTextBytes} bytes, the most that a shapefile holds. A .gpkg keeps all of it.");
        }

        return Math.Clamp(longest, 1, MaxTextBytes);
    }

    private static byte[] Header(List<Field> fields, int[] widths, int rows, int recordLength)
    {
        var header = new byte[(BlockSize * (fields.Count + 1)) + 1];

        // The version, then a fixed date (2000-01-01) so that the same result gives the same bytes.
        (header[0], header[1], header[2], header[3]) = (3, 100, 1, 1);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), rows);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(8), (short)header.Length);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(10), (short)recordLength);
        for (int i = 0; i < fields.Count; i++)
        {
            var block = header.AsSpan(BlockSize * (i + 1), BlockSize);
            Encoding.ASCII.GetBytes(fields[i].Name, block[..10]);
            block[11] = (byte)(fields[i].Type == FieldType.Text ? 'C' : 'N');
            block[16] = (byte)widths[i];
            block[17] = (byte)(fields[i].Type == FieldType.Real ? RealDecimals : 0);
        }

        header[^1] = 0x0D;
        return header;
    }

    private static void WriteValue(Span<byte> slot, Field field, CellLayer layer, CellResult cell)
    {
        if (field.Type == FieldType.Text)
        {
            // Stops at the last whole character that fits.
            Utf8.FromUtf16(field.Text(layer, cell), slot, out _, out _);
        }
        else if (field.Number(cell) is { } number)
        {
            Span<byte> digits = stackalloc byte[RealWidth];
            number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
            digits[..length].CopyTo(slot[^length..]);
        }
    }
}
