using System.Buffers.Binary;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;
using Microsoft.Data.Sqlite;

namespace GeoIntensity.IO.Reading.Formats.GeoPackage;

/// <summary>A GeoPackage, which is only ever opened for reading.</summary>
internal sealed class GeoPackageFile(string name, string path)
{
    // QGIS keeps its styles in a table that it lists as attributes.
    private const string LayerNames = """
        SELECT table_name FROM gpkg_contents
        WHERE lower(data_type) IN ('features', 'attributes', 'aspatial')
        AND lower(table_name) NOT IN ('layer_styles', 'qgis_projects')
        ORDER BY rowid
        """;

    private const int StepsPerCheck = 10_000;

    public string Name => name;

    /// <summary>The steps of SQLite's machine that one query may take.</summary>
    public long MostSteps { get; } =
        ReadLimits.QuerySteps(new[] { path, path + "-wal" }.Where(File.Exists).Sum(part => new FileInfo(part).Length));

    public static IReadOnlyList<TableEntry> List(ByteSource source, CancellationToken cancellation) =>
        Faults.GuardLibrary(source.Name, () => ListAt(source, Path.GetFullPath(source.LocalPath(cancellation))));

    public bool HasTable(string table) =>
        Query("SELECT name FROM sqlite_master WHERE name = $1 COLLATE NOCASE", table).Count > 0;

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
            string TextOf(int column) => reader.IsDBNull(column) ? "" : reader.GetString(column);
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(TextOf)]);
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
        var uri = $"file://{(escaped.StartsWith('/') ? "" : "/")}{escaped}?immutable=1";
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = isLive ? path : uri,
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
            DefaultTimeout = 5,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();

        // A view is a program, which need never end. SQLite interrupts it when the handler gives 1.
        var checksLeft = MostSteps / StepsPerCheck;
        SQLitePCL.raw.sqlite3_progress_handler(connection.Handle, StepsPerCheck, _ => --checksLeft < 0 ? 1 : 0, null);
        return connection;
    }

    private static List<TableEntry> ListAt(ByteSource source, string path)
    {
        // SQLite reads the missing end of a last page as zeros.
        var pageBytes = BinaryPrimitives.ReadUInt16BigEndian(source.Head.AsSpan(16));
        if (new FileInfo(path).Length % (pageBytes <= 1 ? 65_536 : pageBytes) != 0)
        {
            throw FileMessages.Damaged(source.Name, Damage.HalfAPage);
        }

        var file = new GeoPackageFile(source.Name, path);
        if (!file.HasTable("gpkg_contents"))
        {
            throw FormatMessages.PlainSqlite(source.Name);
        }

        ITable Open(string table) => Faults.GuardLibrary(source.Name, () => new GeoPackageTable(file, table));
        return file.Query(LayerNames).ConvertAll(values => new TableEntry(values[0], () => Open(values[0])));
    }
}
