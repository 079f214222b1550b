using System.Buffers.Binary;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;
using Microsoft.Data.Sqlite;

namespace GeoIntensity.IO.Reading.Formats.GeoPackage;

/// <summary>A GeoPackage, which is only ever opened for reading.</summary>
internal sealed class GeoPackageFile(string name, string path)
{
    public string Name => name;

    public static IReadOnlyList<TableEntry> List(ByteSource source, CancellationToken cancellation) => Faults.GuardLibrary(source.Name, () =>
    {
        var file = new GeoPackageFile(source.Name, Path.GetFullPath(source.LocalPath(cancellation)));

        // SQLite reads the missing end of a last page as zeros.
        var pageBytes = BinaryPrimitives.ReadUInt16BigEndian(source.Head.AsSpan(16));
        if (new FileInfo(source.LocalPath(cancellation)).Length % (pageBytes <= 1 ? 65_536 : pageBytes) != 0)
        {
            throw Faults.Damaged(source.Name, "it ends in the middle of a page");
        }

        if (!file.HasTable("gpkg_contents"))
        {
            throw Faults.Input($"{source.Name} is an SQLite database but no GeoPackage. Export the layer as a GeoPackage.");
        }

        // QGIS keeps its styles in a table that it lists as attributes.
        return file.Query("SELECT table_name FROM gpkg_contents WHERE lower(data_type) IN ('features', 'attributes', 'aspatial') AND lower(table_name) NOT IN ('layer_styles', 'qgis_projects') ORDER BY rowid")
            .Select(values => values[0]).Select(table => new TableEntry(table, () => Faults.GuardLibrary(source.Name, () => new GeoPackageTable(file, table)))).ToList();
    });

    public bool HasTable(string table) => Query("SELECT name FROM sqlite_master WHERE name = $1 COLLATE NOCASE", table).Count > 0;

    /// <summary>A small result as text, with nulls empty.</summary>
    public List<string[]> Query(string sql, string? argument = null)
    {
        using var connection = Connect();
        using var command = new SqliteCommand(sql, connection);
        command.Parameters.AddWithValue("$1", argument ?? "");
        using var reader = command.ExecuteReader();
        var rows = new List<string[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? "" : reader.GetString(column))]);
        }

        return rows;
    }

    public SqliteConnection Connect()
    {
        // Immutable needs no lock or side file, so it works in a read-only folder. But it would miss the edits that
        // QGIS keeps in a -wal file while the layer is open.
        var uriPath = Path.DirectorySeparatorChar == '\\' ? path.Replace('\\', '/') : path;
        var escaped = string.Join('/', uriPath.Split('/').Select(Uri.EscapeDataString));
        var isLive = File.Exists(path + "-wal") || File.Exists(path + "-journal");
        var target = isLive ? path : $"file://{(escaped.StartsWith('/') ? "" : "/")}{escaped}?immutable=1";
        var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = target, Mode = SqliteOpenMode.ReadOnly, Pooling = false, DefaultTimeout = 5 }.ToString());
        connection.Open();
        return connection;
    }
}
