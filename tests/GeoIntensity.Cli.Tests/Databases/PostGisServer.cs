using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace GeoIntensity.Cli.Tests.Databases;

/// <summary>
/// A throwaway PostgreSQL with PostGIS on loopback, started when first used. It holds the rows of a <see cref="Town"/>.
/// The user "analyst" needs a password, and owns the schema "City Data".
/// </summary>
public sealed class PostGisServer : IDisposable
{
    public const string Password = "s3cr@t/p:ss?word";

    private readonly Lazy<int> port;
    private readonly string folder = Path.Combine(Path.GetTempPath(), "geointensity-test-" + Guid.NewGuid().ToString("N"));

    public PostGisServer() => port = new(Start);

    public string Port => port.Value.ToString(CultureInfo.InvariantCulture);

    public string SocketFolder => folder;

    internal Town Town { get; } = new();

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>The address of a table in the analyst's schema.</summary>
    public string Address(string table, string user = "analyst:" + Password) =>
        $"postgresql://{user}@127.0.0.1:{Port}/postgres|layername=City Data.{table}";

    /// <summary>Runs a script as the analyst, and gives what it prints.</summary>
    public string Sql(string script) => Psql(port.Value, "SET ROLE analyst; SET search_path = \"City Data\", public;\n" + script);

    public void Dispose()
    {
        if (File.Exists(Path.Combine(folder, "postmaster.pid")))
        {
            AsServer("pg_ctl", "stop", "-D", folder, "-m", "immediate");
        }

        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        Town.Dispose();
    }

    public static string[] PsqlArguments(string port) =>
        ["-h", "127.0.0.1", "-p", port, "-U", "postgres", "-XqAt", "-v", "ON_ERROR_STOP=1"];

    private static string Psql(int port, string script) => ExternalProcess
        .Run(Path.Combine(Judges.PostgresFolder!, "psql"), PsqlArguments(port.ToString(CultureInfo.InvariantCulture)), script)
        .Succeeded()
        .Trim();

    /// <summary>The server refuses to run as root.</summary>
    private static void AsServer(string program, params string[] arguments)
    {
        string[] command = [Path.Combine(Judges.PostgresFolder!, program), .. arguments];
        command = Environment.IsPrivilegedProcess ? ["/usr/sbin/runuser", "-u", "postgres", "--", .. command] : command;
        ExternalProcess.Run(command[0], command[1..]).Succeeded();
    }

    private int Start()
    {
        int free = FreePort();
        AsServer("initdb", "-D", folder, "-U", "postgres", "-E", "UTF8", "--locale=C", "--no-sync");
        File.WriteAllText(
            Path.Combine(folder, "pg_hba.conf"),
            "local all all trust\nhost all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
        string settings =
            $"-p {free} -c listen_addresses=127.0.0.1 -c unix_socket_directories='{folder}' -c fsync=off -c jit=off";
        AsServer("pg_ctl", "start", "-w", "-D", folder, "-l", Path.Combine(folder, "log"), "-o", settings);
        Psql(free, $"""
            CREATE EXTENSION postgis;
            CREATE ROLE analyst LOGIN PASSWORD '{Password}';
            CREATE ROLE viewer LOGIN PASSWORD 'viewer';
            CREATE SCHEMA "City Data" AUTHORIZATION analyst;
            GRANT USAGE ON SCHEMA "City Data" TO viewer;
            GRANT CREATE ON SCHEMA public TO analyst;
            SET ROLE analyst;
            SET search_path = "City Data", public;
            CREATE TABLE raw (lon float8, lat float8, date timestamptz, "KIND" text);
            COPY raw FROM STDIN (FORMAT csv, HEADER);
            {File.ReadAllText(Town.Events)}\.
            CREATE TABLE calls AS SELECT ST_SetSRID(ST_MakePoint(lon, lat), 4326)::geometry(Point, 4326) AS geom, date, "KIND"
                FROM raw;
            """);
        return free;
    }
}

[CollectionDefinition(Name)]
public sealed class SharedPostGis : ICollectionFixture<PostGisServer>
{
    public const string Name = "PostGIS";
}
