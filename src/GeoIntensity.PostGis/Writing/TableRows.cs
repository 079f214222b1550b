using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.GeoPackage;
using GeoIntensity.IO.Writing.Jobs;
using GeoIntensity.PostGis.Connecting;
using Npgsql;
using NpgsqlTypes;

namespace GeoIntensity.PostGis.Writing;

/// <summary>Sends a result's rows with a binary COPY.</summary>
internal static class TableRows
{
    public static void Copy(TargetTable target, ResultColumns columns, OutputJob job) => target.Session.Guard(() =>
    {
        string fields = string.Concat(columns.Fields.Select(column => ", " + ServerSession.Identifier(column.Name)));
        string copy = $"COPY {target.Sql} ({ResultColumns.Key}, {ResultColumns.Geometry}{fields}) FROM STDIN (FORMAT binary)";
        using var importer = target.Session.Connection.BeginBinaryImport(copy);
        int key = 0;

        object?[] Encode(TableRow row) =>
        [
            GeometryBlob.ExtendedWkb(row.Cell.Geometry, columns.Srid),
            .. columns.Fields.Select(column => column.Field.ValueOf(row)),
        ];

        void Send(object?[] values)
        {
            importer.StartRow();
            importer.Write(++key, NpgsqlDbType.Integer);
            Array.ForEach(values, value => Write(importer, value));
        }

        job.InBatches(columns.Table, rows => rows.Select(Encode).ToList(), batch => batch.ForEach(Send));
        importer.Complete();
    });

    private static void Write(NpgsqlBinaryImporter importer, object? value)
    {
        switch (value)
        {
            case byte[] shape:
                importer.Write(shape, NpgsqlDbType.Bytea);
                break;
            case string text:
                // The server's text cannot hold a zero byte.
                importer.Write(text.Replace('\0', ' '), NpgsqlDbType.Text);
                break;
            case long whole:
                importer.Write(whole, NpgsqlDbType.Bigint);
                break;
            case double real:
                importer.Write(real, NpgsqlDbType.Double);
                break;
            case DateOnly day:
                importer.Write(day, NpgsqlDbType.Date);
                break;
            default:
                importer.WriteNull();
                break;
        }
    }
}
