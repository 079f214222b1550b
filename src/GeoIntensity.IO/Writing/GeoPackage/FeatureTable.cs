using GeoIntensity.IO.Writing.Layers;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SQLitePCL;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>A layer's rows, with their spatial index.</summary>
internal static class FeatureTable
{
    public const string GeometryColumn = "geom";

    /// <summary>Returns the layer's extent.</summary>
    public static Envelope Write(SqliteSession database, string name, List<Field> fields, CellLayer layer, int system, CancellationToken cancellation)
    {
        string table = SqliteSession.Identifier(name);
        var columns = fields.Select(field => $"{SqliteSession.Identifier(field.Name)} {field.Type.ToString().ToUpperInvariant()}");
        database.Script($"CREATE TABLE {table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {GeometryColumn} MULTIPOLYGON, {string.Join(", ", columns)})");

        var blobs = new GeoPackageGeoWriter { HandleOrdinates = Ordinates.XY };
        var boxes = new Envelope[layer.Cells.Count];
        var extent = new Envelope();
        using var insert = database.Prepare($"INSERT INTO {table} VALUES (?, ?{string.Concat(fields.Select(_ => ", ?"))})");
        for (int row = 0; row < boxes.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = Polygons.Of(layer.Cells[row].Geometry);
            shape.SRID = system;
            extent.ExpandToInclude(boxes[row] = shape.EnvelopeInternal);
            raw.sqlite3_bind_int(insert, 1, row + 1);
            raw.sqlite3_bind_blob(insert, 2, blobs.Write(shape));
            for (int i = 0; i < fields.Count; i++)
            {
                Bind(insert, i + 3, fields[i], layer, layer.Cells[row]);
            }

            database.Step(insert);
        }

        SpatialIndex.Write(database, name, boxes, cancellation);
        return extent;
    }

    /// <summary>An integer column turns a whole double into an integer by itself.</summary>
    private static int Bind(sqlite3_stmt insert, int position, Field field, CellLayer layer, CellResult cell) =>
        field.Type == FieldType.Text ? raw.sqlite3_bind_text(insert, position, field.Text(layer, cell))
        : field.Number(cell) is { } number ? raw.sqlite3_bind_double(insert, position, number)
        : raw.sqlite3_bind_null(insert, position);
}
