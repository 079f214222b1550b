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
    public static SqliteSession Create(string path) =>
        Open(path, raw.SQLITE_OPEN_CREATE, "PRAGMA journal_mode = OFF; BEGIN IMMEDIATE");

    /// <summary>
    /// Starts a change to a file that others may have open. Up to 16,384 pages stay in memory until the commit, so that
    /// readers are kept waiting only by a large result.
    /// </summary>
    public static SqliteSession Edit(string path) => Open(path, 0, "PRAGMA cache_spill = 16384; BEGIN IMMEDIATE");

    /// <summary>Takes the locks that a commit will need, in order to learn early whether it can have them.</summary>
    public static SqliteSession Probe(string path) => Open(path, 0, "BEGIN EXCLUSIVE");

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

    public bool HasTable(string name) =>
        Run("SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE", name).Count > 0;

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

    private static SqliteSession Open(string path, int flags, string begin)
    {
        Batteries_V2.Init();
        flags |= raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX;
        int status = raw.sqlite3_open_v2(Path.GetFullPath(path), out var connection, flags, null);
        var session = new SqliteSession(connection);
        try
        {
            session.Check(status);
            session.Check(raw.sqlite3_busy_timeout(connection, LockWaitMilliseconds));
            session.Script($"PRAGMA foreign_keys = OFF; {begin}");
            return session;
        }
        catch (IOException)
        {
            session.Dispose();
            throw;
        }
    }

    private int Check(int status) => status switch
    {
        raw.SQLITE_OK or raw.SQLITE_ROW or raw.SQLITE_DONE => status,
        raw.SQLITE_BUSY => throw new DatabaseLockedException(LastError()),
        _ => throw new IOException(LastError()),
    };

    private string LastError() => raw.sqlite3_errmsg(connection).utf8_to_string();
}
