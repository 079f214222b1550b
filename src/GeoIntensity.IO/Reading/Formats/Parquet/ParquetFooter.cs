using System.Buffers.Binary;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>Where one column of one row group lies in the file.</summary>
internal readonly record struct ColumnChunk(long Start, long Length, long UnpackedLength, int Codec);

/// <summary>Rows that are stored together.</summary>
/// <param name="Before">The rows of the earlier groups.</param>
/// <param name="Rows">Its own.</param>
/// <param name="Chunks">One for each leaf of the schema.</param>
internal sealed record RowGroup(long Before, long Rows, ColumnChunk[] Chunks);

/// <summary>A Parquet file's metadata. The numbers are the field ids of <c>parquet.thrift</c>.</summary>
internal sealed class ParquetFooter
{
    private const int TailBytes = 8;

    private readonly List<Thrift> pairs;

    private ParquetFooter(Thrift metadata, long fileBytes)
    {
        pairs = metadata.Structs(5);
        var schema = new Queue<Thrift>(metadata.Structs(2));
        var leaves = new List<ParquetColumn>();
        AddLeaves(schema, schema.TryDequeue(out var root) ? root : throw Thrift.Malformed(), null, leaves, depth: 0);

        // Lists have no place in a row.
        Columns = leaves.FindAll(leaf => !leaf.IsRepeated);
        foreach (var group in metadata.Structs(4))
        {
            ColumnChunk[] chunks = [.. group.Structs(1).Select(chunk => ChunkOf(chunk.Struct(3), fileBytes))];
            var isWhole = chunks.Length == leaves.Count;
            var rows = group.Whole(3) is >= 0 and var count && isWhole ? count : throw Thrift.Malformed();
            Groups.Add(new RowGroup(Rows, rows, chunks));
            Rows += rows;
        }

        if (Rows != metadata.Whole(3))
        {
            throw new InvalidDataException(Damage.ParquetRowCount);
        }
    }

    public List<ParquetColumn> Columns { get; }

    public List<RowGroup> Groups { get; } = [];

    public long Rows { get; }

    /// <summary>The file ends in the metadata, its length, and "PAR1".</summary>
    public static ParquetFooter Read(Stream file)
    {
        Span<byte> tail = stackalloc byte[TailBytes];
        file.Position = Math.Max(0, file.Length - TailBytes);
        file.ReadExactly(tail);
        var length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (!tail.EndsWith("PAR1"u8) || length > Math.Min(file.Length - TailBytes, ReadLimits.RowBytes))
        {
            throw new InvalidDataException(Damage.NoParquetEnd);
        }

        var metadata = new byte[length];
        file.Position = file.Length - TailBytes - length;
        file.ReadExactly(metadata);
        return new ParquetFooter(Thrift.Read(new MemoryStream(metadata)), file.Length);
    }

    /// <summary>What the writer stored under a key of its own.</summary>
    public string? Value(string key) => pairs.Find(pair => pair.Text(1) == key)?.Text(2);

    // The schema is a tree, written depth first.
    private static void AddLeaves(
        Queue<Thrift> schema, Thrift group, ParquetColumn? above, List<ParquetColumn> leaves, int depth)
    {
        for (var left = group.Whole(5) ?? 0; left > 0; left--)
        {
            if (!schema.TryDequeue(out var element) || depth > ReadLimits.Nesting || leaves.Count > ReadLimits.Columns)
            {
                throw Thrift.Malformed();
            }

            var column = new ParquetColumn(element, above, leaves.Count);
            if (element.Whole(5) > 0 || element.Whole(1) is null)
            {
                AddLeaves(schema, element, column, leaves, depth + 1);
            }
            else
            {
                leaves.Add(column);
            }
        }
    }

    private static ColumnChunk ChunkOf(Thrift? chunk, long fileBytes)
    {
        // An encrypted column shows nothing, which matters only if it is read.
        if (chunk is null)
        {
            return new ColumnChunk(0, 0, 0, ColumnPages.Encrypted);
        }

        // Writers leave the dictionary's place zero where there is none, and the data's where there are no rows.
        var data = chunk.Whole(9) ?? throw Thrift.Malformed();
        var start = chunk.Whole(11) is > 0 and var dictionary && (dictionary < data || data == 0) ? dictionary : data;
        var length = chunk.Whole(7) ?? -1;
        return start >= 0 && length >= 0 && length <= fileBytes - start
            ? new ColumnChunk(start, length, chunk.Whole(6) ?? 0, chunk.Count(4))
            : throw Thrift.Malformed();
    }
}
