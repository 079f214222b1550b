using GeoIntensity.IO.Writing.Safety;
using SQLitePCL;

namespace GeoIntensity.IO.Writing.GeoPackage;

/// <summary>
/// One write transaction on a SQLite file. It calls SQLite directly, because ADO.NET looks every parameter up by name
/// for every row, and is slow to load. Failures are <see cref="IOException"/>s.
/// </summary>
internal sealed class SqliteSession : IPendingChange
{
    private const int LockWaitMilliseconds = 5000;
    private readonly sqlite3 connection;

    private SqliteSession(sqlite3 connection) => this.connection = connection;

    /// <summary>Starts a new file that nobody else sees yet, and that therefore needs no journal.</summary>
    public static SqliteSession Create(string path) => Open(path, raw.SQLITE_OPEN_CREATE, "PRAGMA journal_mode = OFF");

    /// <summary>Starts a change to a file that others may have open. It stays in memory until the commit.</summary>
    public static SqliteSession Edit(string path) => Open(path, 0, "PRAGMA cache_spill = OFF");

    public static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Runs any number of statements that have no parameters.</summary>
    public void Script(string sql) => Check(raw.sqlite3_exec(connection, sql));

    /// <summary>Runs one statement, and returns the first column of its rows as text.</summary>
    public List<string> Run(string sql, params object?[] values)
    {
        using var statement = Prepare(sql);
        for (int i = 0; i < values.Length; i++)
        {
            Check(values[i] switch
            {
                null => raw.sqlite3_bind_null(statement, i + 1),
                string text => raw.sqlite3_bind_text(statement, i + 1, text),
                double number => raw.sqlite3_bind_double(statement, i + 1, number),
                var whole => raw.sqlite3_bind_int64(statement, i + 1, Convert.ToInt64(whole, null)),
            });
        }

        var rows = new List<string>();
        while (Check(raw.sqlite3_step(statement)) == raw.SQLITE_ROW)
        {
            rows.Add(raw.sqlite3_column_text(statement, 0).utf8_to_string() ?? "");
        }

        return rows;
    }

    public bool HasTable(string name) => Run("SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE", name).Count > 0;

    public sqlite3_stmt Prepare(string sql)
    {
        Check(raw.sqlite3_prepare_v2(connection, sql, out var statement));
        return statement;
    }

    /// <summary>Runs a prepared statement with the values bound to it, and readies it for the next ones.</summary>
    public void Step(sqlite3_stmt statement)
    {
        Check(raw.sqlite3_step(statement));
        Check(raw.sqlite3_reset(statement));
    }

    public void Commit()
    {
        Script("COMMIT");
        Dispose();
    }

    public void Dispose() => connection.Dispose();

    private static SqliteSession Open(string path, int flags, string pragma)
    {
        Batteries_V2.Init();
        int status = raw.sqlite3_open_v2(Path.GetFullPath(path), out var connection, raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX | flags, null);
        var session = new SqliteSession(connection);
        try
        {
            session.Check(status);
            session.Check(raw.sqlite3_busy_timeout(connection, LockWaitMilliseconds));
            session.Script($"{pragma}; PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE");
            return session;
        }
        catch (IOException)
        {
            session.Dispose();
            throw;
        }
    }

    private int Check(int status) =>
        status is raw.SQLITE_OK or raw.SQLITE_ROW or raw.SQLITE_DONE ? status : throw new IOException(raw.sqlite3_errmsg(connection).utf8_to_string());
}
