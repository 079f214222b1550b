using GeoIntensity.IO.Messages;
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
    private readonly bool[] isBoolean;

    public GeoPackageTable(GeoPackageFile file, string table)
    {
        const string GeometryOfTable =
            "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = $1 COLLATE NOCASE";
        this.file = file;
        this.table = table;
        var geometry = file.HasTable("gpkg_geometry_columns") ? file.Query(GeometryOfTable, table).FirstOrDefault() : null;
        var columns = file.Query("SELECT name, upper(type), pk FROM pragma_table_xinfo($1)", table);
        geometryColumn = geometry?[0];
        idColumn = columns.Find(column => column is [_, "INTEGER", "1"])?[0];
        columns.RemoveAll(column => column[0].Equals(geometryColumn, StringComparison.OrdinalIgnoreCase));
        isBoolean = [.. columns.Select(column => column[1] == "BOOLEAN")];
        Layout = new TableLayout("GeoPackage", columns.ConvertAll(column => column[0]))
        {
            KeyColumn = idColumn,
            HasGeometry = geometry is not null,
            Crs = geometry is null ? [] : Definitions(geometry[1]),
        };
    }

    public TableLayout Layout { get; }

    public IEnumerable<Row> Read(Scan scan) => Faults.GuardLibrary(file.Name, ReadRows(scan));

    private static string Quoted(string? name) =>
        name is null ? "NULL" : $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    // "GP", version, flags and srs_id; then an envelope, whose size three of the flags give; then WKB.
    private static Geometry ParseBlob(ReadOnlySpan<byte> blob)
    {
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
        {
            throw LocationProblems.NoGeoPackageHeader();
        }

        var start = 8 + (((flags >> 1) & 7) switch { 0 => 0, 1 => 32, 2 or 3 => 48, _ => 64 });
        return start < blob.Length ? WkbGeometry.Parse(blob[start..]) : throw LocationProblems.NoGeoPackageHeader();
    }

    private string[] Definitions(string srsId)
    {
        const string OfSystem = "FROM gpkg_spatial_ref_sys WHERE srs_id = $1";
        const string Wanted = "upper(organization), organization_coordsys_id, definition, srs_name";
        var found = file.Query($"SELECT {Wanted} {OfSystem}", srsId);
        if (srsId is "0" or "-1" || found is not [[var authority, var code, var wkt, var name]] || name == "Undefined SRS")
        {
            return [];
        }

        var columns = file.Query("SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')");
        var hasWkt2 = columns.Exists(column => column[0] == "definition_12_063");
        var wkt2 = hasWkt2 ? file.Query($"SELECT definition_12_063 {OfSystem}", srsId)[0][0] : "";
        string[] definitions = [authority == "EPSG" ? $"EPSG:{code}" : "", wkt, wkt2];
        return Array.FindAll(definitions, text => text is not ("" or "undefined"));
    }

    private IEnumerable<Row> ReadRows(Scan scan)
    {
        var row = new Row(scan.Notes);
        var columns = scan.ColumnsAmong(Layout.Columns.Count);
        var names = columns.Select(column => Layout.Columns[column]);
        string?[] selected = [idColumn, scan.WantsGeometry ? geometryColumn : null, .. names];
        using var connection = file.Connect();

        // A view can compute for long between two rows.
        using var interruption = scan.Cancellation.Register(() => SQLitePCL.raw.sqlite3_interrupt(connection.Handle));
        var sql = $"SELECT {string.Join(", ", selected.Select(Quoted))} FROM {Quoted(table)}";
        using var command = new SqliteCommand(sql, connection);
        using var reader = Interruptible(command.ExecuteReader, scan.Cancellation);
        Func<bool> advance = reader.Read;
        for (var count = 0L; Interruptible(advance, scan.Cancellation); count++)
        {
            scan.ReachedRow(count, 0);
            row.Start(reader.IsDBNull(0) ? count + 1 : reader.GetInt64(0), Layout.Columns.Count);
            for (var at = 0; at < columns.Length; at++)
            {
                row.SetValue(columns[at], reader.GetValue(at + 2));
                if (isBoolean[columns[at]])
                {
                    row.SetKind(columns[at], FieldKind.Boolean);
                }
            }

            if (reader.GetValue(1) is byte[] blob)
            {
                row.ReadGeometry(blob, static bytes => ParseBlob(bytes));
            }

            yield return row;
        }
    }

    private T Interruptible<T>(Func<T> step, CancellationToken cancellation)
    {
        try
        {
            return step();
        }
        catch (SqliteException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
        catch (SqliteException fault) when (fault.SqliteErrorCode == SQLitePCL.raw.SQLITE_INTERRUPT)
        {
            throw FormatMessages.EndlessView(file.Name, table, file.MostSteps);
        }
    }
}
