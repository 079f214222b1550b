using GeoIntensity.IO.Tabulating;
using Parquet;
using Parquet.Schema;

namespace GeoIntensity.IO.Writing.Layers;

/// <summary>A column of a Parquet file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Null for bytes.</param>
/// <param name="ValueOf">A row's string, long, double, <see cref="DateOnly"/>, bytes or null.</param>
internal sealed record OutputColumn<TRow>(string Name, FieldType? Type, Func<TRow, object?> ValueOf);

/// <summary>Writes rows with Parquet.Net, a group at a time.</summary>
internal static class ParquetFile
{
    private const int RowsPerGroup = 1 << 16;

    /// <param name="stream">Stays open.</param>
    /// <param name="columns">In order.</param>
    /// <param name="rows">Read once.</param>
    /// <param name="metadata">Asked for when all rows are written.</param>
    public static void Write<TRow>(
        Stream stream,
        IReadOnlyList<OutputColumn<TRow>> columns,
        IEnumerable<TRow> rows,
        Func<Dictionary<string, string>> metadata)
    {
        async Task WriteAll()
        {
            DataField[] fields = [.. columns.Select(column => FieldOf(column.Name, column.Type))];
            var options = new ParquetOptions { CompressionMethod = CompressionMethod.Snappy };
            await using var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options);
            foreach (var chunk in rows.Chunk(RowsPerGroup))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (field, column) in fields.Zip(columns))
                {
                    await WriteColumn(group, field, column.Type, chunk.Select(column.ValueOf));
                }
            }

            writer.CustomMetadata = metadata();
        }

        // Off the caller's thread, whose own scheduler may be waiting for this very call.
        Task.Run(WriteAll).GetAwaiter().GetResult();
    }

    private static DataField FieldOf(string name, FieldType? type) => type switch
    {
        FieldType.Text => new DataField<string>(name),
        FieldType.Integer => new DataField<long?>(name),
        FieldType.Real => new DataField<double?>(name),
        FieldType.Date => new DateTimeDataField(name, DateTimeFormat.Date, isNullable: true),
        _ => new DataField<byte[]>(name),
    };

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, FieldType? type, IEnumerable<object?> values)
    {
        static DateTime? Midnight(DateOnly? day) => day?.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc);

        return type switch
        {
            FieldType.Text => group.WriteAsync(field, values.Cast<string>().ToList()),
            FieldType.Integer => group.WriteAsync<long>(field, values.Cast<long?>().ToArray().AsMemory()),
            FieldType.Real => group.WriteAsync<double>(field, values.Cast<double?>().ToArray().AsMemory()),
            FieldType.Date => group.WriteAsync<DateTime>(field, values.Cast<DateOnly?>().Select(Midnight).ToArray().AsMemory()),
            _ => group.WriteAsync(field, values.Cast<byte[]>().ToList()),
        };
    }
}
