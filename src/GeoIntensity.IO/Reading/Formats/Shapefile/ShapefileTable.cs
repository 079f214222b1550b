using System.Buffers.Binary;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;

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
        var projection = source.Sibling(".prj") is { } prj ? TextEncodings.HeadText(prj) : "";
        Layout = new TableLayout("Shapefile", attributes?.Columns ?? [])
        {
            HasGeometry = true,
            Encoding = attributes?.EncodingName,
            Crs = projection.Length > 0 ? [projection] : [],
            Notes = attributes is null ? [FormatMessages.NoDbf()] : [],
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan) => Faults.Guard(source.Name, ReadRows(scan));

    // Lengths and offsets are big-endian counts of 16-bit words.
    private static long Bytes(ReadOnlySpan<byte> words) => 2L * BinaryPrimitives.ReadUInt32BigEndian(words);

    private IEnumerable<Row> ReadRows(Scan scan)
    {
        var row = new Row(scan.Notes);
        var columns = scan.ColumnsAmong(Layout.Columns.Count);
        using var records = attributes?.OpenRecords();
        var record = new byte[attributes?.RecordBytes ?? 0];
        var number = 0L;
        var deleted = 0L;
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
            scan.Notes.Add(LayerFileMessages.DeletedRecords(deleted));
        }
    }

    // An edited shapefile may hold dead records, which only the index tells from the live ones.
    private IEnumerable<ReadOnlyMemory<byte>> Shapes(Scan scan)
    {
        using var file = source.OpenSeekable(scan.Cancellation);
        using var offsets = index is null ? null : new BufferedStream(index.Open(), 1 << 16);
        var header = new byte[HeaderBytes];
        var shape = new byte[256];
        var fileBytes = file.Length;
        file.ReadExactly(header);
        var end = Bytes(header.AsSpan(24));
        if (end > fileBytes)
        {
            throw FileMessages.Damaged(source.Name, Damage.Shorter(fileBytes, end));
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
                throw FileMessages.Damaged(source.Name, Damage.FeatureOutside(count + 1));
            }

            if (length > shape.Length)
            {
                shape = length <= ReadLimits.RowBytes
                    ? new byte[length]
                    : throw ReadLimits.RowTooLong(FileMessages.Feature(source.Name, count + 1));
            }

            file.ReadExactly(shape, 0, (int)length);
            yield return shape.AsMemory(0, (int)length);
        }
    }

    private Span<byte> ReadIndex(Stream offsets, Span<byte> bytes) =>
        offsets.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
            ? bytes
            : throw FileMessages.Damaged(index!.Name, Damage.EndsEarly);

    private GeoIntensityException Mismatch() =>
        FileMessages.Damaged(source.Name, Damage.ShapesAndRecords(attributes!.Count));
}
