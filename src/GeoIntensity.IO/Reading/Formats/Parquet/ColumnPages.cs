using System.IO.Hashing;
using System.Numerics;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>
/// The values of one column of one row group, decoded a page at a time. For one thread, whose columns share the stream.
/// The numbers are the field ids of <c>parquet.thrift</c>.
/// </summary>
internal sealed class ColumnPages(ByteSource source, Stream file, ParquetColumn column, RowGroup group)
{
    /// <summary>Stands for the codec of a column whose metadata is hidden.</summary>
    public const int Encrypted = -1;

    private const int DataPage = 0;
    private const int DictionaryPage = 2;
    private const int DataPageV2 = 3;

    private readonly ColumnChunk chunk = group.Chunks[column.Leaf];
    private readonly int present = column.Present;
    private long position = group.Chunks[column.Leaf].Start;
    private long rowsLeft = group.Rows;
    private byte[] packed = [];
    private byte[] unpacked = [];
    private PageValues? dictionary;

    // The current page: each row's definition level, and for the rows that have one, a value or its index.
    private int[] levels = [];
    private int[] indexes = [];
    private PageValues? values;
    private int rows;
    private int row;
    private int taken;

    /// <summary>Moves to the next row. False where it has no value.</summary>
    public bool Next(out ReadOnlySpan<byte> value)
    {
        while (row == rows)
        {
            Faults.Guard(source.Name, ReadPage);
        }

        var isPresent = present == 0 || levels[row] == present;
        row++;
        if (!isPresent)
        {
            value = default;
            return false;
        }

        value = values is null ? dictionary![indexes[taken]] : values[taken];
        taken++;
        return true;
    }

    private static Span<T> Room<T>(ref T[] buffer, int length)
    {
        buffer = buffer.Length < length ? new T[length] : buffer;
        return buffer.AsSpan(0, length);
    }

    private Codec CodecOfChunk() => chunk.Codec switch
    {
        0 => Codecs.None,
        1 => Codecs.Snappy,
        2 => Codecs.Gzip,
        3 => throw Unsupported("LZO compression"),
        4 => Codecs.Brotli,
        5 => Codecs.HadoopLz4,
        6 => Codecs.Zstandard,
        7 => Codecs.Lz4,
        Encrypted => throw Unsupported("encryption"),
        _ => throw Unsupported("an unknown compression"),
    };

    private bool ReadPage()
    {
        var codec = CodecOfChunk();
        file.Position = position < chunk.Start + chunk.Length ? position : throw PageReader.Malformed();
        var header = Thrift.Read(file);
        var length = header.Count(3) <= file.Length - file.Position ? header.Count(3) : throw PageReader.Malformed();
        var unpackedLength = header.Count(2);
        if (unpackedLength > Math.Min(source.Allowance, ReadLimits.BlockBytes))
        {
            throw FormatMessages.ParquetPageTooLarge(source.Name, column.Name);
        }

        file.ReadExactly(Room(ref packed, length));
        position = file.Position;
        var page = new ArraySegment<byte>(packed, 0, length);
        if (header.Whole(4) is { } checksum && (uint)checksum != Crc32.HashToUInt32(page))
        {
            throw new InvalidDataException(Damage.ParquetChecksum);
        }

        switch (header.Count(1))
        {
            case DictionaryPage when header.Struct(7) is { } details:
                var own = new byte[unpackedLength];
                codec.Fill(page, own);
                dictionary = ValueEncodings.Decode(ValueEncoding.Plain, column, new PageReader(own), details.Count(1));
                break;
            case DataPage when header.Struct(5) is { } details:
                ReadFirstVersion(details, Unpack(codec, page, unpackedLength));
                break;
            case DataPageV2 when header.Struct(8) is { } details:
                var isCompressed = details.Flag(7) != false;
                ReadSecondVersion(details, new PageReader(page), isCompressed ? codec : Codecs.None, unpackedLength);
                break;
        }

        return true;
    }

    private void ReadFirstVersion(Thrift details, PageReader page)
    {
        if (present > 0 && (ValueEncoding)details.Count(3) != ValueEncoding.Runs)
        {
            throw Unsupported("an outdated encoding of nulls");
        }

        var count = ReadLevels(details.Count(1), present > 0 ? page.TakeCounted() : default);
        ReadValues((ValueEncoding)details.Count(2), page, count);
    }

    // Here the levels stand before the compressed part.
    private void ReadSecondVersion(Thrift details, PageReader page, Codec codec, int unpackedLength)
    {
        var repetitions = page.Take(details.Count(6));
        var definitions = page.Take(details.Count(5));
        var count = ReadLevels(details.Count(1), definitions);
        var valueBytes = unpackedLength - repetitions.Count - definitions.Count;
        ReadValues((ValueEncoding)details.Count(4), Unpack(codec, page.Rest, valueBytes), count);
    }

    private PageReader Unpack(Codec codec, ArraySegment<byte> page, int length)
    {
        codec.Fill(page, length >= 0 ? Room(ref unpacked, length) : throw PageReader.Malformed());
        return new PageReader(new ArraySegment<byte>(unpacked, 0, length));
    }

    /// <summary>Begins a page, and gives the number of its rows that have a value.</summary>
    private int ReadLevels(int count, ArraySegment<byte> runs)
    {
        if (count > ReadLimits.PageValues)
        {
            throw FormatMessages.ParquetPageTooLarge(source.Name, column.Name);
        }

        rows = count <= rowsLeft ? count : throw PageReader.Malformed();
        rowsLeft -= count;
        row = 0;
        taken = 0;
        if (present == 0)
        {
            return count;
        }

        var own = Room(ref levels, count);
        new PageReader(runs).ReadRuns(BitOperations.Log2((uint)present) + 1, own);
        return own.Count(present);
    }

    private void ReadValues(ValueEncoding encoding, PageReader page, int count)
    {
        values = null;
        if (count == 0)
        {
            return;
        }

        if (encoding is not (ValueEncoding.PlainDictionary or ValueEncoding.RunsOfDictionary))
        {
            values = ValueEncodings.Decode(encoding, column, page, count) ?? throw Unsupported("an unknown encoding");
            return;
        }

        var own = Room(ref indexes, count);
        page.ReadRuns(page.Take(1)[0], own);
        if (dictionary is not { Count: > 0 } || own.ContainsAnyExceptInRange(0, dictionary.Count - 1))
        {
            throw PageReader.Malformed();
        }
    }

    private GeoIntensityException Unsupported(string feature) =>
        FormatMessages.ParquetFeature(source.Name, column.Name, feature);
}
