using System.Security.Authentication;
using Npgsql;

namespace GeoIntensity.PostGis.Messages;

/// <summary>An address that cannot be used, and what a server or the network answers.</summary>
internal static class ConnectionMessages
{
    private static readonly DiagnosticCode BadAddress = new("invalid-address", "A database's address cannot be understood.");

    private static readonly DiagnosticCode Unreachable =
        new("database-unreachable", "A database's server does not answer, or the connection to it was lost.");

    private static readonly DiagnosticCode Denied =
        new("database-denied", "A database refuses the user, the password, or a right that the run needs.");

    private static readonly DiagnosticCode Failed = new("database-error", "A database's server reported an error.");

    /// <summary>It quotes nothing, since a part that is out of place may be a password.</summary>
    public static GeoIntensityException Malformed() => BadAddress.UsageError(
        $"A database's address must read \"postgresql://USER@HOST:PORT/DB|layername=SCHEMA.TABLE\", with a number for the port.");

    public static GeoIntensityException UnknownParameter(string key, IEnumerable<string> known) =>
        BadAddress.UsageError($"A database's address has the unknown parameter {key:quote}. It takes {known}.");

    public static GeoIntensityException WrongParameter(string key, string value) =>
        BadAddress.UsageError($"A database's {key} cannot be {value:quote}. Give a value that psql takes.");

    public static GeoIntensityException NoService(string service) => BadAddress.UsageError(
        $"The database service {service:quote} is in no service file. Define it in ~/.pg_service.conf, or set PGSERVICEFILE.");

    public static Diagnostic NotConnected(string file, Exception fault) => fault switch
    {
        PostgresException { SqlState: ['2', '8', ..] } refusal => Denied.Error(
            $"Cannot log in to '{file}': {Reason(refusal):words}. Check the user, and the password in PGPASSWORD or .pgpass."),
        PostgresException => Refused(file, fault),
        _ when fault.Message.StartsWith("No password", StringComparison.Ordinal) =>
            Denied.Error($"Cannot log in to '{file}': the server asks for a password. Put it in PGPASSWORD or .pgpass."),
        _ when fault.GetBaseException() is AuthenticationException => Unreachable.Error(
            $"Cannot connect securely to '{file}': {Reason(fault):words}. "
            + $"Check the host's name, and give the certificate of its authority as sslrootcert."),
        _ => Unreachable.Error(
            $"Cannot connect to '{file}': {Reason(fault):words}. "
            + $"Check the host, the port and sslmode, and that the server runs."),
    };

    public static Diagnostic Refused(string file, Exception fault) => fault switch
    {
        PostgresException { SqlState: PostgresErrorCodes.InsufficientPrivilege } =>
            Denied.Error($"Cannot use '{file}': {Reason(fault):words}. Ask the database's owner to grant that right."),
        PostgresException { SqlState: PostgresErrorCodes.LockNotAvailable } =>
            Failed.Error(
                $"Cannot use '{file}': another session keeps it locked. Nothing was changed. Run again when that has ended."),
        PostgresException { InvariantSeverity: "ERROR" }
            or PostgresException { SqlState: PostgresErrorCodes.InvalidCatalogName } =>
            Failed.Error($"Cannot use '{file}'. The server says: {Reason(fault):words}. Nothing was changed."),
        _ => Unreachable.Error(
            $"The connection to '{file}' was lost: {Reason(fault):words}. No table was left half written. Run again."),
    };

    public static string Reason(Exception fault) => fault switch
    {
        PostgresException { Detail: { } detail } error when !detail.StartsWith("Detail redacted", StringComparison.Ordinal) =>
            $"{error.MessageText} ({detail.ReplaceLineEndings("; ")})",
        PostgresException error => error.MessageText,
        _ => fault.GetBaseException().Message.TrimEnd('.'),
    };
}
