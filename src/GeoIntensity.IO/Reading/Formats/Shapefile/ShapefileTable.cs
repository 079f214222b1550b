using System.Buffers.Binary;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Formats.Shapefile;

/// <summary>
/// A shapefile, of whose parts only the <c>.shp</c> is needed. NetTopologySuite's reader is not used because it garbles
/// common code pages, needs a <c>.dbf</c> and lower-case extensions, and cannot stream from an archive.
/// </summary>
internal sealed class ShapefileTable : ITable
{
    private const int HeaderBytes = 100;

    private readonly ByteSource source;
    private readonly ByteSource? index;
    private readonly DbfFile? attributes;

    public ShapefileTable(ByteSource source, ReadOptions options)
    {
        this.source = source;
        index = source.Sibling(".shx");
        attributes = source.Sibling(".dbf") is { } dbf ? new DbfFile(dbf, source.Sibling(".cpg"), options) : null;
        Layout = new TableLayout("Shapefile", attributes?.Columns ?? [])
        {
            HasGeometry = true,
            Encoding = attributes?.EncodingName,
            Crs = source.Sibling(".prj") is { } projection && TextEncodings.HeadText(projection) is { Length: > 0 } text ? [text] : [],
            Notes = attributes is null ? ["There is no .dbf file, so the shapes have no attributes."] : [],
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan) => Faults.Guard(source.Name, ReadRows(scan));

    // Lengths and offsets are big-endian counts of 16-bit words.
    private static long Bytes(ReadOnlySpan<byte> words) => 2L * BinaryPrimitives.ReadUInt32BigEndian(words);

    private IEnumerable<Row> ReadRows(Scan scan)
    {
        var (row, columns) = (new Row(scan.Notes), scan.ColumnsAmong(Layout.Columns.Count));
        using var records = attributes?.OpenRecords();
        var record = new byte[attributes?.RecordBytes ?? 0];
        var (number, deleted) = (0L, 0L);
        foreach (var shape in Shapes(scan))
        {
            row.Start(++number, Layout.Columns.Count);
            if (attributes is not null)
            {
                attributes.ReadRecord(number <= attributes.Count ? records! : throw Mismatch(), record);
                if (DbfFile.IsDeleted(record))
                {
                    deleted++;
                    continue;
                }

                attributes.Fill(row, record, columns);
            }

            if (scan.WantsGeometry)
            {
                row.ReadGeometry(shape, static bytes => ShpGeometry.Parse(bytes.Span));
            }

            yield return row;
        }

        if (number < attributes?.Count)
        {
            throw Mismatch();
        }

        if (deleted > 0)
        {
            scan.Notes.Add(Invariant($"Records that the .dbf marks as deleted are skipped: {deleted:N0}."));
        }
    }

    // An edited shapefile may hold dead records, which only the index tells from the live ones.
    private IEnumerable<ReadOnlyMemory<byte>> Shapes(Scan scan)
    {
        using var file = source.OpenSeekable(scan.Cancellation);
        using var offsets = index is null ? null : new BufferedStream(index.Open(), 1 << 16);
        var (header, shape, fileBytes) = (new byte[HeaderBytes], new byte[256], file.Length);
        file.ReadExactly(header);
        var end = Bytes(header.AsSpan(24));
        if (end > fileBytes)
        {
            throw Faults.Damaged(source.Name, Invariant($"it has {fileBytes:N0} of the {end:N0} bytes that its header gives"));
        }

        var indexed = offsets is null ? 0 : (Bytes(ReadIndex(offsets, header)[24..]) - HeaderBytes) / 8;
        for (var count = 0L; offsets is null ? file.Position < end : count < indexed; count++)
        {
            scan.ReachedRow(count, Math.Max(indexed, attributes?.Count ?? 0));
            if (offsets is not null)
            {
                file.Position = Bytes(ReadIndex(offsets, header.AsSpan(0, 8)));
            }

            file.ReadExactly(header, 0, 8);
            var length = Bytes(header.AsSpan(4));
            if (length > fileBytes - file.Position || file.Position < HeaderBytes)
            {
                throw Faults.Damaged(source.Name, Invariant($"feature {count + 1} does not lie within the file"));
            }

            if (length > shape.Length)
            {
                shape = length <= ReadLimits.RowBytes ? new byte[length] : throw Faults.RowTooLong(Invariant($"Feature {count + 1} of {source.Name}"));
            }

            file.ReadExactly(shape, 0, (int)length);
            yield return shape.AsMemory(0, (int)length);
        }
    }

    private Span<byte> ReadIndex(Stream offsets, Span<byte> bytes) =>
        offsets.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length ? bytes : throw Faults.Damaged(index!.Name, "it ends too early");

    private GeoIntensityException Mismatch() => Faults.Damaged(source.Name, Invariant($"its shapes do not match the {attributes!.Count:N0} records of its .dbf file"));
}
