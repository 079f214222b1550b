using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>
/// A shapefile's table, in dBASE III. The shapefile library's own writer rounds tiny numbers to 0 and stamps the date.
/// </summary>
internal static class DbaseTable
{
    public const int MostNameBytes = 10;

    private const int BlockSize = 32;
    private const int MostTextBytes = 254;
    private const int MostFields = 255;
    private const byte EndOfHeader = 0x0D, EndOfFile = 0x1A;

    /// <summary>Holds any double exactly, with an exponent where it needs one, as ArcGIS writes them.</summary>
    private const int RealWidth = 24;
    private const int RealDecimals = 15;

    /// <summary>The widest that GDAL reads as a 32-bit integer.</summary>
    private const int IntegerWidth = 9;

    private const int DateWidth = 8;

    /// <summary>The version, then a fixed date (2000-01-01) so that the same result gives the same bytes.</summary>
    private static ReadOnlySpan<byte> VersionAndDate => [3, 100, 1, 1];

    public static void Write(Stream stream, LayerTable table, OutputJob job)
    {
        Field[] fields = [.. table.Fields];
        int[] widths = WidthsOf(fields, table, job);
        int recordLength = 1 + widths.Sum();
        if (fields.Length > MostFields || recordLength > ushort.MaxValue)
        {
            throw OutputFormatMessages.ShapefileTooWide(job.Path, fields.Length);
        }

        byte[] RecordOf(TableRow row)
        {
            var record = new byte[recordLength];
            Array.Fill(record, (byte)' ');
            for (int i = 0, start = 1; i < fields.Length; start += widths[i++])
            {
                WriteValue(record.AsSpan(start, widths[i]), fields[i], row);
            }

            return record;
        }

        ShapefileFormat.CheckSize(recordLength * table.Count, job);
        stream.Write(Header(fields, widths, (int)table.Count, recordLength));
        job.InBatches(table, rows => rows.Select(RecordOf).ToList(), batch => batch.ForEach(record => stream.Write(record)));
        stream.WriteByte(EndOfFile);
    }

    private static int[] WidthsOf(Field[] fields, LayerTable table, OutputJob job)
    {
        var widths = new int[fields.Length];
        foreach (var row in table.Rows)
        {
            for (int i = 0; i < fields.Length; i++)
            {
                widths[i] = Math.Max(widths[i], WidthOf(fields[i], row));
            }
        }

        foreach (var field in fields.Where((_, i) => widths[i] > MostTextBytes))
        {
            job.Findings.Add(OutputFormatMessages.TextCut(job.Path, field.Name, MostTextBytes));
        }

        return Array.ConvertAll(widths, width => Math.Clamp(width, 1, MostTextBytes));
    }

    private static int WidthOf(Field field, TableRow row) => field.Type switch
    {
        FieldType.Text => Encoding.UTF8.GetByteCount(field.Text(row) ?? ""),
        FieldType.Date => DateWidth,
        FieldType.Real => RealWidth,
        _ => field.Number(row) is >= 1e9 or <= -1e8 ? 2 * IntegerWidth : IntegerWidth,
    };

    private static byte[] Header(Field[] fields, int[] widths, int rows, int recordLength)
    {
        var header = new byte[(BlockSize * (fields.Length + 1)) + 1];
        VersionAndDate.CopyTo(header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), rows);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(8), (ushort)header.Length);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(10), (ushort)recordLength);
        for (int i = 0; i < fields.Length; i++)
        {
            var block = header.AsSpan(BlockSize * (i + 1), BlockSize);
            Encoding.UTF8.GetBytes(fields[i].Name, block[..MostNameBytes]);
            block[11] = (byte)(fields[i].Type switch { FieldType.Text => 'C', FieldType.Date => 'D', _ => 'N' });
            block[16] = (byte)widths[i];
            block[17] = (byte)(fields[i].Type == FieldType.Real ? RealDecimals : 0);
        }

        header[^1] = EndOfHeader;
        return header;
    }

    private static void WriteValue(Span<byte> slot, Field field, TableRow row)
    {
        if (field.Number(row) is { } number)
        {
            Span<byte> digits = stackalloc byte[RealWidth];
            number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
            digits[..length].CopyTo(slot[^length..]);
        }
        else if (field.Text(row) is { } text)
        {
            string stored = field.Type == FieldType.Date ? text.Replace("-", "", StringComparison.Ordinal) : text;

            // Stops at the last whole character that fits.
            Utf8.FromUtf16(stored, slot, out _, out _);
        }
    }
}
