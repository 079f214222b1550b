using System.Text.Json;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Tests.Databases;

[Collection(SharedPostGis.Name)]
public sealed class PostGisReadingTests(PostGisServer server) : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private Town Town => server.Town;

    public void Dispose() => scratch.Dispose();

    /// <summary>The file is the server's own export of the same rows.</summary>
    [JudgedTheory(Judge.PostGis)]
    [InlineData("TABLE", "days", "geom", "(date AT TIME ZONE 'UTC')::date", 4326)]
    [InlineData("TABLE", "clocks", "geom::geography", "date AT TIME ZONE 'UTC'", 4326)]
    [InlineData("VIEW", "The \"Crash\" Log's; view", "ST_Transform(geom, 32635)", "date", 32635)]
    public void A_table_gives_what_its_rows_give_in_a_file(string kind, string name, string geometry, string date, int srid)
    {
        string table = $"\"{name.Replace("\"", "\"\"")}\"";
        string file = scratch.Write("rows.csv", server.Sql($"""
            CREATE {kind} {table} AS SELECT {geometry} AS "The Place", {date} AS "When ""Exactly"" So", "KIND" FROM calls;
            SET TIME ZONE 'UTC';
            COPY (SELECT ST_X("The Place"::geometry) x, ST_Y("The Place"::geometry) y, "When ""Exactly"" So", "KIND" FROM {table})
            TO STDOUT (FORMAT csv, HEADER);
            """));
        var reading = new EventReadOptions
        {
            Time = ["When \"Exactly\" So"],
            TimeZone = date == "date" ? "America/Los_Angeles" : null,
            Where = ["KIND=theft"],
        };

        var fromFile = Predict(file, reading with { Crs = CoordinateSystem.Parse($"EPSG:{srid}") }, "file.csv");
        var fromTable = Predict(server.Address(name), reading, "table.csv");

        // Three thefts a day. Both zones move the last evening into May.
        Assert.Equal(120 * 3, fromTable.Events.Used);
        Assert.Equal(fromFile.Events, fromTable.Events);
        Assert.Equal(fromFile.Periods, fromTable.Periods);
        Assert.Equal(WarningsOf(fromFile), WarningsOf(fromTable));
        Assert.Equal(File.ReadAllText(scratch.PathOf("file.csv")), File.ReadAllText(scratch.PathOf("table.csv")));
    }

    [JudgedFact(Judge.PostGis)]
    public void Every_read_sees_the_snapshot_in_which_the_table_was_opened()
    {
        server.Sql("CREATE TABLE busy AS SELECT calls.* FROM calls, generate_series(1, 5)");
        using var events = EventFile.Open(server.Address("busy"), new() { Time = ["date"] });
        server.Sql("DELETE FROM busy");

        var result = Analysis.Predict([events], LayerFile.ReadArea(Town.Area), new AnalysisOptions { CellSize = 3000 });

        Assert.Equal(5 * Town.Inside, result.Events.Used);
    }

    [JudgedFact(Judge.PostGis)]
    public void No_output_holds_the_password()
    {
        string arguments = scratch.Write("arguments.txt", $"\"{server.Address("calls")}\"");
        string[] outputs =
            ["-o", scratch.PathOf("a.html"), "-o", scratch.PathOf("a.gpkg"), "--rejects", scratch.PathOf("rejects.csv")];
        ProcessResult[] runs =
        [
            Tool.Run(["predict", server.Address("calls"), .. Town.Monthly[1..], .. outputs, "--json"]),
            Tool.Run("info", "@" + arguments),
        ];

        string[] printed = [.. runs.Select(run => run.Succeeded() + run.Error)];
        File.Delete(arguments);
        Assert.Contains($"predict \"{server.Address("calls", "analyst")}\"", printed[1]);
        var written = Directory.GetFiles(scratch.Root).Select(File.ReadAllText);
        Assert.All(printed.Concat(written), text => Assert.DoesNotContain("s3cr", text));
    }

    [JudgedFact(Judge.PostGis)]
    public void The_environment_and_the_password_file_complete_an_address()
    {
        var environment = new Dictionary<string, string>
        {
            ["PGHOST"] = "127.0.0.1",
            ["PGSERVICEFILE"] = scratch.Write("services", $"[other]\nport=1\n[city]\nport={server.Port}\nuser=analyst\n"),
            ["PGPASSFILE"] = scratch.Write(
                "pgpass", $"127.0.0.1:*:postgres:analyst:{PostGisServer.Password.Replace(":", "\\:")}\n"),
        };

        var run =
            Tool.RunWith("", environment, "info", "postgresql:///postgres?service=city|layername=City Data.calls", "--json");

        Assert.Contains("PostGIS", JsonSerializer.Deserialize<JsonElement>(run.Succeeded()).ToString());
    }

    [JudgedFact(Judge.PostGis)]
    public void A_unix_socket_serves_as_the_host()
    {
        string address = $"postgresql://analyst@:{server.Port}/postgres?host={server.SocketFolder}|layername=City Data.calls";

        Assert.Equal(Town.Inside, Predict(address, new(), "socket.csv").Events.Used);
    }

    [JudgedFact(Judge.PostGis)]
    public void Each_failure_has_its_own_error()
    {
        server.Sql("""
            CREATE VIEW mixed AS SELECT geom::geometry FROM calls UNION ALL SELECT ST_Transform(geom, 3857) FROM calls;
            CREATE TABLE long AS SELECT geom, row_number() OVER () AS n FROM calls, generate_series(1, 40);
            CREATE VIEW cut AS SELECT CASE WHEN n < 19000 THEN geom WHEN pg_terminate_backend(pg_backend_pid()) THEN geom END
                FROM long;
            """);
        (string Address, string Code, string Words)[] failures =
        [
            ($"postgresql://analyst:s3cr@127.0.0.1:{PostGisServer.FreePort()}/city|layername=a.b", "database-unreachable",
                "Cannot connect"),
            (server.Address("calls").Replace("postgres|", "postgres?sslmode=require|"), "database-unreachable", "SSL"),
            (server.Address("calls").Replace("postgres|", "nowhere|"), "database-error", "does not exist"),
            (server.Address("calls", "analyst:s3cr-wrong"), "database-denied", "password authentication failed"),
            (server.Address("Calls"), "no-such-table", "\"City Data.calls\""),
            (server.Address("calls", "viewer:viewer"), "no-such-table", "permission denied"),
            (server.Address("mixed"), "table-geometry", "4326 and 3857"),
            (server.Address("cut"), "database-unreachable", "was lost"),
        ];

        Assert.All(failures, failure =>
        {
            var fault = Assert.Throws<GeoIntensityException>(() => Predict(failure.Address, new(), "never.csv"));
            Assert.Equal((failure.Code, FailureKind.Input), (fault.Diagnostic.Code, fault.Kind));
            Assert.Contains(failure.Words, fault.Message);
            Assert.DoesNotContain("s3cr", fault.ToString());
        });
    }

    private static string[] WarningsOf(AnalysisResult result) =>
        [.. result.Diagnostics.Where(found => found.Severity == Severity.Warning).Select(found => found.Code)];

    private AnalysisResult Predict(string path, EventReadOptions reading, string output)
    {
        using var events = EventFile.Open(path, reading);
        var options = new AnalysisOptions { CellSize = 1500 };
        options = reading.Time.Count > 0 ? options with { Period = Period.Month, To = new(2024, 4, 30) } : options;
        var result = Analysis.Predict([events], LayerFile.ReadArea(Town.Area), options);
        ResultFiles.Write(result, [scratch.PathOf(output)]);
        return result;
    }
}
