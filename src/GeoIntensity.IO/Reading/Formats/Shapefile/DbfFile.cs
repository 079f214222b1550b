using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Shapefile;

/// <summary>The attributes of a shapefile, in dBASE form.</summary>
internal sealed class DbfFile
{
    private const int DescriptorBytes = 32;

    private readonly ByteSource source;
    private readonly int headerBytes;
    private readonly List<(char Type, int Start, int Length)> fields = [];
    private readonly Encoding? legacy;

    public DbfFile(ByteSource source, ByteSource? codePageFile, ReadOptions options)
    {
        this.source = source;
        var head = source.Head;
        headerBytes = head.Length < DescriptorBytes ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(head.AsSpan(8));
        if (headerBytes < DescriptorBytes || headerBytes > head.Length)
        {
            throw FileMessages.Damaged(source.Name, Damage.DbfHeader);
        }

        Count = BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(4));
        RecordBytes = BinaryPrimitives.ReadUInt16LittleEndian(head.AsSpan(10));
        var stated = TextEncodings.Chosen(options)
            ?? (codePageFile is null ? null : TextEncodings.ByName(TextEncodings.HeadText(codePageFile)))
            ?? TextEncodings.ByCodePage(CodePageOf(head[29]));
        legacy = stated?.CodePage == Encoding.UTF8.CodePage ? null : stated;
        EncodingName = stated?.WebName;

        var names = new Row(new NoteList());
        var start = 1;
        for (var at = DescriptorBytes; at + DescriptorBytes <= headerBytes && head[at] != '\r'; at += DescriptorBytes)
        {
            var name = head.AsSpan(at, 11);
            names.Start(0, 1);
            SetText(names, 0, name.IndexOf((byte)0) is >= 0 and var end ? name[..end] : name);
            Columns.Add(names.Text(0));
            fields.Add(((char)head[at + 11], start, head[at + 16]));
            start += head[at + 16];
        }

        if (start > RecordBytes)
        {
            throw FileMessages.Damaged(source.Name, Damage.DbfFields);
        }
    }

    public List<string> Columns { get; } = [];

    public long Count { get; }

    public int RecordBytes { get; }

    public string? EncodingName { get; }

    public static bool IsDeleted(ReadOnlySpan<byte> record) => record[0] == '*';

    /// <summary>A stream at the first record.</summary>
    public Stream OpenRecords()
    {
        var stream = new BufferedStream(source.Open(), 1 << 16);
        stream.ReadExactly(new byte[headerBytes]);
        return stream;
    }

    public void ReadRecord(Stream records, Span<byte> record)
    {
        if (records.ReadAtLeast(record, record.Length, throwOnEndOfStream: false) < record.Length)
        {
            throw FileMessages.Damaged(source.Name, Damage.DbfRecords);
        }
    }

    public void Fill(Row row, ReadOnlySpan<byte> record, int[] columns)
    {
        foreach (var column in columns)
        {
            var (type, start, length) = fields[column];
            var value = record.Slice(start, length).Trim(" \0"u8);
            var hasFraction = type is 'N' or 'F' && value.ContainsAny(".eE"u8);
            if (hasFraction && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                row.SetNumber(column, number);
            }
            else if (type == 'D' && value is [var y1, var y2, var y3, var y4, var m1, var m2, var d1, var d2])
            {
                ReadOnlySpan<byte> day = [y1, y2, y3, y4, (byte)'-', m1, m2, (byte)'-', d1, d2];
                row.SetText(column, value.ContainsAnyExcept((byte)'0') ? day : []);
            }
            else if (type == 'C' || value.ContainsAnyExcept("*?"u8))
            {
                SetText(row, column, value);
                row.SetKind(column, type switch
                {
                    'N' or 'F' => FieldKind.Whole,
                    'L' => FieldKind.Boolean,
                    _ => FieldKind.Plain,
                });
            }
        }
    }

    // The language driver's code page. GDAL's default of 87 says nothing reliable: such files hold UTF-8 or Latin-1.
    private static int CodePageOf(byte languageDriver) => languageDriver switch
    {
        0x01 => 437,
        0x02 => 850,
        0x03 or 0x58 or 0x59 => 1252,
        0x13 or 0x7B => 932,
        0x4D or 0x7A => 936,
        0x4E or 0x79 => 949,
        0x4F or 0x78 => 950,
        0x50 or 0x7C => 874,
        0x1F or 0x64 => 852,
        0x26 or 0x65 => 866,
        0x7D => 1255,
        0x7E => 1256,
        0xC8 => 1250,
        0xC9 => 1251,
        0xCA => 1254,
        0xCB => 1253,
        0xCC => 1257,
        _ => 0,
    };

    private void SetText(Row row, int column, ReadOnlySpan<byte> value)
    {
        if (legacy is null || Ascii.IsValid(value))
        {
            row.SetText(column, value);
        }
        else
        {
            row.SetText(column, legacy.GetString(value));
        }
    }
}
