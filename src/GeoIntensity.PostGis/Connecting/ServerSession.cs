using System.Net.Sockets;
using System.Security.Cryptography;
using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Writing.Safety;
using GeoIntensity.PostGis.Messages;
using Npgsql;

namespace GeoIntensity.PostGis.Connecting;

/// <summary>One connection with one transaction, whose failures name the address. Disposing it uncommitted undoes it.</summary>
internal sealed class ServerSession : IPendingChange
{
    private readonly NpgsqlDataSource source;
    private readonly FailureKind kind;
    private readonly CancellationToken cancellation;
    private GeoIntensityException? lost;

    private ServerSession(DatabaseAddress address, FailureKind kind, string begin, CancellationToken cancellation)
    {
        Name = address.Name;
        this.kind = kind;
        this.cancellation = cancellation;
        try
        {
            source = ConnectionSettings.SourceFor(address);
            Connection = source.OpenConnectionAsync(cancellation).AsTask().GetAwaiter().GetResult();
        }
        catch (Exception fault)
            when (IsOutside(fault) || fault is CryptographicException or ArgumentException or UnauthorizedAccessException)
        {
            source?.Dispose();
            throw new GeoIntensityException(ConnectionMessages.NotConnected(Name, fault), kind, fault);
        }

        Run(begin);
    }

    /// <summary>The address that messages name.</summary>
    public string Name { get; set; }

    public NpgsqlConnection Connection { get; }

    /// <summary>A cursor is planned for reading all its rows, not for its first tenth.</summary>
    public static ServerSession ForReading(DatabaseAddress address, CancellationToken cancellation) => new(
        address,
        FailureKind.Input,
        "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL cursor_tuple_fraction = 1",
        cancellation);

    /// <summary>A wait for a lock holds up every reader that queues behind it, so it is kept short.</summary>
    public static ServerSession ForWriting(DatabaseAddress address, CancellationToken cancellation) => new(
        address, FailureKind.Output, "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL lock_timeout = '20s'", cancellation);

    public static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>For the statements that take no parameters. This form means the same under any setting of the server.</summary>
    public static string Literal(string text) => $"E'{text.Replace(@"\", @"\\").Replace("'", "''").Replace("\0", "")}'";

    /// <summary>A small result as text, with nulls empty. The arguments are <c>$1</c>, <c>$2</c> and so on, all text.</summary>
    public List<string[]> Run(string sql, params string[] arguments)
    {
        var rows = new List<string[]>();
        string[] TextsOf(NpgsqlDataReader reader) =>
            [.. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? "" : reader.GetString(column))];

        using var command = new NpgsqlCommand(sql, Connection) { AllResultTypesAreUnknown = true };
        Array.ForEach(arguments, argument => command.Parameters.Add(new NpgsqlParameter<string> { TypedValue = argument }));
        Read(command, reader => rows.Add(TextsOf(reader)), cancellation);
        return rows;
    }

    /// <summary>The first value of the first row; null where there is no row.</summary>
    public string? Value(string sql, params string[] arguments) => Run(sql, arguments).FirstOrDefault()?[0];

    /// <summary>A result in the server's binary form.</summary>
    public void Read(string sql, Action<NpgsqlDataReader> takeRow)
    {
        using var command = new NpgsqlCommand(sql, Connection);
        Read(command, takeRow, cancellation);
    }

    /// <summary>After a failure, each thread that was waiting for the connection gets the same one.</summary>
    public void Guard(Action step)
    {
        if (lost is not null)
        {
            throw lost;
        }

        try
        {
            step();
        }
        catch (Exception fault) when (IsOutside(fault))
        {
            cancellation.ThrowIfCancellationRequested();
            var failure = new GeoIntensityException(ConnectionMessages.Refused(Name, fault), kind, fault);
            lost = kind == FailureKind.Input || Connection.State != System.Data.ConnectionState.Open ? failure : null;
            throw failure;
        }
    }

    /// <summary>Once files are in place, an interruption must not leave the tables behind them.</summary>
    public void Commit()
    {
        using var command = new NpgsqlCommand("COMMIT", Connection);
        Read(command, _ => { }, CancellationToken.None);
    }

    public void Dispose()
    {
        Connection.Dispose();
        source.Dispose();
    }

    private static bool IsOutside(Exception fault) =>
        fault is NpgsqlException or SocketException or IOException or TimeoutException;

    private void Read(NpgsqlCommand command, Action<NpgsqlDataReader> takeRow, CancellationToken stop) => Guard(() =>
    {
        stop.ThrowIfCancellationRequested();
        using var interruption = stop.Register(command.Cancel);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            takeRow(reader);
        }
    });
}
