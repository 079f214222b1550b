using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Jobs;
using NetTopologySuite.Geometries;
using SQLitePCL;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>A layer's rows, with their spatial index.</summary>
internal static class FeatureRows
{
    public const string GeometryColumn = "geom";

    public static string TypeOf(LayerTable table) => FeatureShapes.TypeName(table.HasLines).ToUpperInvariant();

    /// <summary>Returns the layer's extent.</summary>
    public static Envelope Write(SqliteSession database, string name, LayerTable table, int system, OutputJob job)
    {
        Field[] fields = [.. table.Fields];
        string identifier = SqliteSession.Identifier(name);
        var columns = fields.Select(
            field => $"{SqliteSession.Identifier(field.Name)} {field.Type.ToString().ToUpperInvariant()}");
        database.Script($"""
            CREATE TABLE {identifier} (
                fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {GeometryColumn} {TypeOf(table)}, {string.Join(", ", columns)})
            """);

        EncodedRow Encode(TableRow row)
        {
            var shape = row.Cell.Geometry;
            double[] numbers = new double[fields.Length];
            for (int i = 0; i < fields.Length; i++)
            {
                numbers[i] = fields[i].Number(row) ?? double.NaN;
            }

            return new EncodedRow(row, GeometryBlob.Of(shape, system), shape.EnvelopeInternal, numbers);
        }

        var boxes = new List<IndexEntry>((int)Math.Min(table.Count, Array.MaxLength));
        var extent = new Envelope();
        int id = 0;
        string slots = string.Concat(fields.Select(_ => ", ?"));
        using var insert = database.Prepare($"INSERT INTO {identifier} VALUES (?, ?{slots})");
        void Insert(EncodedRow encoded)
        {
            raw.sqlite3_bind_int(insert, 1, ++id);
            raw.sqlite3_bind_blob(insert, 2, encoded.Geometry);
            for (int i = 0; i < fields.Length; i++)
            {
                Bind(insert, i + 3, encoded.Numbers[i], fields[i], encoded.Row);
            }

            database.Step(insert);
            if (!encoded.Box.IsNull)
            {
                extent.ExpandToInclude(encoded.Box);
                boxes.Add(IndexEntry.Around(id, encoded.Box));
            }
        }

        job.InBatches(table, rows => rows.Select(Encode).ToList(), batch => batch.ForEach(Insert));
        SpatialIndex.Write(database, name, boxes, job.Cancellation);
        return extent;
    }

    /// <summary>An integer column turns a whole double into an integer by itself.</summary>
    private static void Bind(sqlite3_stmt insert, int position, double number, Field field, TableRow row)
    {
        if (!double.IsNaN(number))
        {
            raw.sqlite3_bind_double(insert, position, number);
        }
        else if (field.Text(row) is { } text)
        {
            raw.sqlite3_bind_text(insert, position, text);
        }
        else
        {
            raw.sqlite3_bind_null(insert, position);
        }
    }

    /// <summary>What can be worked out away from the one thread that inserts. NaN stands for no number.</summary>
    private readonly record struct EncodedRow(TableRow Row, byte[] Geometry, Envelope Box, double[] Numbers);
}
