using GeoIntensity.IO.Reading.Shapes;
using GeoIntensity.IO.Reading.Tables;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Formats.GeoPackage;

/// <summary>A layer or attribute table of a GeoPackage. Its rows are numbered by their feature ids, as in QGIS.</summary>
internal sealed class GeoPackageTable : ITable
{
    private readonly GeoPackageFile file;
    private readonly string table;
    private readonly string? geometryColumn;
    private readonly string? idColumn;

    public GeoPackageTable(GeoPackageFile file, string table)
    {
        (this.file, this.table) = (file, table);
        var geometry = file.HasTable("gpkg_geometry_columns") ? file.Query("SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = $1 COLLATE NOCASE", table).FirstOrDefault() : null;
        var columns = file.Query("SELECT name, upper(type), pk FROM pragma_table_xinfo($1)", table);
        geometryColumn = geometry?[0];
        idColumn = columns.Find(column => column is [_, "INTEGER", "1"])?[0];
        Layout = new TableLayout("GeoPackage", [.. columns.Select(column => column[0]).Where(name => !name.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase))])
        {
            HasGeometry = geometry is not null,
            Crs = geometry is null ? [] : Definitions(geometry[1]),
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan) => Faults.GuardLibrary(file.Name, ReadRows(scan));

    private static string Quoted(string? name) => name is null ? "NULL" : $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    // "GP", version, flags and srs_id; then an envelope, whose size three of the flags give; then WKB.
    private static Geometry ParseBlob(ReadOnlySpan<byte> blob)
    {
        var start = blob is [(byte)'G', (byte)'P', _, var flags, ..] ? 8 + (((flags >> 1) & 7) switch { 0 => 0, 1 => 32, 2 or 3 => 48, _ => 64 }) : int.MaxValue;
        return start < blob.Length ? WkbGeometry.Parse(blob[start..]) : throw new FormatException("it lacks the GeoPackage header");
    }

    private string[] Definitions(string srsId)
    {
        var found = file.Query("SELECT upper(organization), organization_coordsys_id, definition, srs_name FROM gpkg_spatial_ref_sys WHERE srs_id = $1", srsId);
        if (srsId is "0" or "-1" || found is not [[var authority, var code, var wkt, var name]] || name == "Undefined SRS")
        {
            return [];
        }

        var hasWkt2 = file.Query("SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys') WHERE name = 'definition_12_063'").Count > 0;
        var wkt2 = hasWkt2 ? file.Query("SELECT definition_12_063 FROM gpkg_spatial_ref_sys WHERE srs_id = $1", srsId)[0][0] : "";
        return [.. new[] { authority == "EPSG" ? $"EPSG:{code}" : "", wkt, wkt2 }.Where(text => text is not ("" or "undefined"))];
    }

    private IEnumerable<Row> ReadRows(Scan scan)
    {
        var (row, columns) = (new Row(scan.Notes), scan.ColumnsAmong(Layout.Columns.Count));
        string?[] selected = [idColumn, scan.WantsGeometry ? geometryColumn : null, .. columns.Select(column => Layout.Columns[column])];
        using var connection = file.Connect();

        // A view can compute for long between two rows.
        using var interruption = scan.Cancellation.Register(() => SQLitePCL.raw.sqlite3_interrupt(connection.Handle));
        using var command = new SqliteCommand($"SELECT {string.Join(", ", selected.Select(Quoted))} FROM {Quoted(table)}", connection);
        using var reader = Interruptible(command.ExecuteReader, scan.Cancellation);
        Func<bool> advance = reader.Read;
        for (var count = 0L; Interruptible(advance, scan.Cancellation); count++)
        {
            scan.ReachedRow(count, 0);
            row.Start(reader.IsDBNull(0) ? count + 1 : reader.GetInt64(0), Layout.Columns.Count);
            for (var at = 0; at < columns.Length; at++)
            {
                row.SetValue(columns[at], reader.GetValue(at + 2));
            }

            if (reader.GetValue(1) is byte[] blob)
            {
                row.ReadGeometry(blob, static bytes => ParseBlob(bytes));
            }

            yield return row;
        }
    }

    private static T Interruptible<T>(Func<T> step, CancellationToken cancellation)
    {
        try
        {
            return step();
        }
        catch (SqliteException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
