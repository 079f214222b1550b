using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using Parquet;
using Parquet.Schema;
using static System.FormattableString;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>Parquet and GeoParquet. The columns needed are held one row group at a time.</summary>
internal sealed class ParquetTable : ITable
{
    private readonly ByteSource source;
    private readonly DataField[] fields;
    private readonly DataField? geometry;

    private ParquetTable(ByteSource source, CancellationToken cancellation)
    {
        this.source = source;
        using var stream = OpenStream(cancellation);
        ParquetFooter.Check(stream);
        var reader = OpenReader(stream, cancellation);
        if (reader.Metadata!.RowGroups.Sum(group => group.NumRows) != reader.Metadata.NumRows)
        {
            throw Faults.Damaged(source.Name, "its row groups do not add up to its number of rows");
        }

        var geo = reader.CustomMetadata.TryGetValue("geo", out var json) ? GeoParquetMetadata.Parse(json) : null;
        if (geo is { Encoding: not ("WKB" or "POINT") })
        {
            throw Faults.Input($"{source.Name} keeps its geometry in the GeoArrow form {Faults.Quote(geo.Encoding)}, which cannot be read. Write it with WKB geometry, which is the default.");
        }

        // Lists have no place in a row. GeoArrow points become the columns geometry.x and geometry.y.
        var flat = reader.Schema.DataFields.Where(field => field.MaxRepetitionLevel == 0).ToList();
        geometry = flat.Find(field => geo?.Encoding == "WKB" && NameOf(field) == geo.Column);
        fields = [.. flat.Where(field => !ReferenceEquals(field, geometry))];
        Layout = new TableLayout(geo is null ? "Parquet" : "GeoParquet", [.. fields.Select(NameOf)]) { RowWord = "row", HasGeometry = geometry is not null, Crs = geo?.Crs ?? [] };
    }

    public TableLayout Layout { get; }

    public static ITable Open(ByteSource source, CancellationToken cancellation) => Faults.GuardLibrary(source.Name, () => new ParquetTable(source, cancellation));

    public IEnumerable<Row> Read(Scan scan) => Faults.GuardLibrary(source.Name, ReadRows(scan));

    private static string NameOf(DataField field) => string.Join('.', field.Path.ToList());

    // The library is asynchronous only. The thread pool keeps it off a caller's synchronization context.
    private static T Await<T>(Func<Task<T>> step, CancellationToken cancellation) => Task.Run(step, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();

    private static ParquetReader OpenReader(Stream stream, CancellationToken cancellation) =>
        Await(() => ParquetReader.CreateAsync(stream, new ParquetOptions { UseDateOnlyTypeForDates = true }, leaveStreamOpen: true, cancellation), cancellation);

    private static async Task<Func<int, object?>> ReadColumn(ParquetRowGroupReader group, DataField field, CancellationToken cancellation)
    {
        var type = field.ClrType;
        var reading = type == typeof(double) ? ReadValues<double>(group, field, cancellation)
            : type == typeof(float) ? ReadValues<float>(group, field, cancellation)
            : type == typeof(long) ? ReadValues<long>(group, field, cancellation)
            : type == typeof(int) ? ReadValues<int>(group, field, cancellation)
            : type == typeof(short) ? ReadValues<short>(group, field, cancellation)
            : type == typeof(sbyte) ? ReadValues<sbyte>(group, field, cancellation)
            : type == typeof(ulong) ? ReadValues<ulong>(group, field, cancellation)
            : type == typeof(uint) ? ReadValues<uint>(group, field, cancellation)
            : type == typeof(ushort) ? ReadValues<ushort>(group, field, cancellation)
            : type == typeof(byte) ? ReadValues<byte>(group, field, cancellation)
            : type == typeof(bool) ? ReadValues<bool>(group, field, cancellation)
            : type == typeof(decimal) ? ReadValues<decimal>(group, field, cancellation)
            : type == typeof(DateTime) ? ReadValues<DateTime>(group, field, cancellation)
            : type == typeof(DateOnly) ? ReadValues<DateOnly>(group, field, cancellation)
            : type == typeof(Guid) ? ReadValues<Guid>(group, field, cancellation)
            : null;
        if (reading is not null)
        {
            return await reading;
        }

        if (type == typeof(string) || type == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory(), cancellationToken: cancellation);
            return index => texts[index];
        }

        if (type == typeof(byte[]) || type == typeof(ReadOnlyMemory<byte>))
        {
            var blobs = new byte[]?[group.RowCount];
            await group.ReadAsync(field, blobs.AsMemory(), cancellationToken: cancellation);
            return index => blobs[index];
        }

        return _ => null;
    }

    private static async Task<Func<int, object?>> ReadValues<T>(ParquetRowGroupReader group, DataField field, CancellationToken cancellation)
        where T : struct
    {
        var values = new T[group.RowCount];
        if (field.MaxDefinitionLevel == 0)
        {
            await group.ReadRawAsync<T>(field, values, null, null, cancellation);
            return index => values[index];
        }

        // The values come packed at the start; they are spread out from the end, to the rows that have one.
        var levels = new int[values.Length];
        await group.ReadRawAsync<T>(field, values, levels, null, cancellation);
        var (present, packed) = (field.MaxDefinitionLevel, levels.AsSpan().Count(field.MaxDefinitionLevel));
        for (var index = values.Length - 1; index >= 0; index--)
        {
            values[index] = levels[index] == present ? values[--packed] : default;
        }

        return index => levels[index] == present ? values[index] : null;
    }

    private StrictStream OpenStream(CancellationToken cancellation) => new(source.Name, source.OpenSeekable(cancellation), cancellation);

    private IEnumerable<Row> ReadRows(Scan scan)
    {
        var (row, columns, number) = (new Row(scan.Notes), scan.ColumnsAmong(fields.Length), 0L);
        foreach (var column in columns.Where(column => fields[column] is DateTimeDataField { IsAdjustedToUTC: true, DateTimeFormat: not DateTimeFormat.Date }))
        {
            scan.Notes.Add($"Times in {Faults.Quote(Layout.Columns[column])} are stored in UTC, so their days are UTC days.");
        }

        using var stream = OpenStream(scan.Cancellation);
        var reader = OpenReader(stream, scan.Cancellation);
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if (group.RowCount > ReadLimits.RowGroupRows)
            {
                throw Faults.Input(Invariant($"{source.Name} has a row group of {group.RowCount:N0} rows, above the limit of {ReadLimits.RowGroupRows:N0}. Write it with smaller row groups."));
            }

            var values = columns.Select(column => Await(() => ReadColumn(group, fields[column], scan.Cancellation), scan.Cancellation)).ToArray();
            var shapes = scan.WantsGeometry && geometry is not null ? Await(() => ReadColumn(group, geometry, scan.Cancellation), scan.Cancellation) : null;
            for (var within = 0; within < group.RowCount; within++)
            {
                scan.ReachedRow(number, reader.Metadata!.NumRows);
                row.Start(++number, fields.Length);
                for (var at = 0; at < columns.Length; at++)
                {
                    row.SetValue(columns[at], values[at](within));
                }

                if (shapes?.Invoke(within) is byte[] { Length: > 0 } wkb)
                {
                    row.ReadGeometry(wkb, static bytes => WkbGeometry.Parse(bytes));
                }

                yield return row;
            }
        }
    }
}
