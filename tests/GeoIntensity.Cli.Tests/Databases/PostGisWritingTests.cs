using System.Diagnostics;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Tests.Databases;

[Collection(SharedPostGis.Name)]
public sealed class PostGisWritingTests(PostGisServer server)
{
    private static readonly WriteOptions Overwrite = new() { Overwrite = true };

    private Town Town => server.Town;

    [JudgedFact(Judge.PostGis)]
    public void A_result_is_a_typed_indexed_table_that_serves_as_a_grid()
    {
        var result = Predict(1500);

        var written = ResultFiles.Write(result, [server.Address("Next \"Month\"")], new() { Series = server.Address("series") });

        Assert.Equal([server.Address("Next \"Month\"", "analyst"), server.Address("series", "analyst")], written.Paths);
        Assert.Equal(
            $"{result.Layers[0].Cells.Count}|{Town.Inside}|4326|t|bigint|double precision\ndate\nbtree,gist",
            server.Sql(""""
                SELECT count(*), sum(count), min(ST_SRID(geom)), bool_and(ST_IsValid(geom)), pg_typeof(min(count)),
                    pg_typeof(min(expected))
                FROM "Next ""Month""";
                SELECT pg_typeof(min(date_from)) FROM series;
                SELECT string_agg(substring(indexdef FROM 'USING (\w+)'), ',' ORDER BY indexname DESC) FROM pg_indexes
                    WHERE tablename = 'series';
                """"));
        var grid = LayerFile.ReadGrid(server.Address("Next \"Month\""));
        Assert.Equal(result.Layers[0].Cells.Select(cell => cell.Id), grid.Shapes.Select(shape => shape.Id));
    }

    [JudgedFact(Judge.PostGis)]
    public void Overwriting_keeps_views_grants_and_the_users_own_styles()
    {
        ResultFiles.Write(Predict(1500), [server.Address("kept")]);
        server.Sql("""
            CREATE VIEW dashboard AS SELECT cell_id, expected, geom FROM kept;
            GRANT SELECT ON kept TO viewer;
            UPDATE layer_styles SET styleName = 'Mine', styleQML = '<qgis/>' WHERE f_table_name = 'kept' AND useAsDefault;
            """);
        var coarser = Predict(3000);

        Assert.Equal("output-exists", CodeOf(() => ResultFiles.Write(coarser, [server.Address("kept")])));
        ResultFiles.Write(coarser, [server.Address("kept")], Overwrite);

        Assert.Equal($"{coarser.Layers[0].Cells.Count}|t|Mine", server.Sql("""
            SELECT count(*), has_table_privilege('viewer', 'kept', 'SELECT'),
                (SELECT styleName FROM layer_styles WHERE f_table_name = 'kept' AND useAsDefault) FROM dashboard
            """));
    }

    [JudgedFact(Judge.PostGis)]
    public void Inputs_and_other_peoples_tables_are_never_replaced()
    {
        var result = Predict(3000);
        ResultFiles.Write(result, [server.Address("cells")]);
        server.Sql("CREATE VIEW some_cells AS SELECT * FROM cells; CREATE TABLE copied (LIKE cells INCLUDING ALL);");
        string Refusal(string table, params string[] inputs) =>
            CodeOf(() => ResultFiles.Write(result, [server.Address(table)], Overwrite with { Inputs = inputs }));

        Assert.Equal("table-protected", Refusal("calls"));
        Assert.Equal("table-protected", Refusal("copied"));
        Assert.Equal("output-is-input", Refusal("cells", server.Address("some_cells").Replace("postgresql:", "postgres:")));
        server.Sql("CREATE TABLE visits (cell integer REFERENCES cells ON DELETE CASCADE)");
        Assert.Equal("table-protected", Refusal("cells"));
        Assert.Equal("database-unfit", CodeOf(() => ResultFiles.Check([server.Address("new", "viewer:viewer")])));
    }

    [JudgedFact(Judge.PostGis)]
    public void A_connection_that_is_lost_among_the_rows_loses_nothing()
    {
        var first = Predict(3000);
        ResultFiles.Write(first, [server.Address("fragile")]);
        server.Sql("ALTER TABLE fragile ADD CHECK (fid < 3 OR pg_terminate_backend(pg_backend_pid())) NOT VALID");

        string code = CodeOf(() => ResultFiles.Write(Predict(1500), [server.Address("fragile")], Overwrite));

        Assert.Equal("database-unreachable", code);
        Assert.Equal($"{first.Layers[0].Cells.Count}", server.Sql("SELECT count(*) FROM fragile"));
    }

    /// <summary>A lock on the styles holds the tool after it has replaced the rows, and before it commits.</summary>
    [JudgedFact(Judge.PostGis)]
    public void Killing_the_tool_while_it_writes_leaves_the_old_table_whole()
    {
        const string Digest = "SELECT count(*), md5(string_agg(live::text, '' ORDER BY fid)) FROM live";
        ResultFiles.Write(Predict(3000), [server.Address("live")]);
        string before = server.Sql(Digest);
        var psql = new ProcessStartInfo(Path.Combine(Judges.PostgresFolder!, "psql"), PostGisServer.PsqlArguments(server.Port))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var holder = Process.Start(psql)!;
        holder.StandardInput.WriteLine("BEGIN; LOCK layer_styles; SELECT 'locked';");
        Assert.Equal("locked", holder.StandardOutput.ReadLine());

        using var tool = Process.Start(
            Tool.Host, [Tool.Assembly, "predict", .. Town.Monthly, "-o", server.Address("live"), "--overwrite", "-q"]);
        while (server.Sql("SELECT count(*) FROM pg_locks WHERE NOT granted") == "0")
        {
            Assert.False(tool.WaitForExit(100));
        }

        string during = server.Sql(Digest);
        tool.Kill();
        tool.WaitForExit();
        holder.StandardInput.Close();

        Assert.Equal(before, during);
        Assert.Equal(before, server.Sql($"BEGIN; LOCK live; {Digest}"));
    }

    [JudgedFact(Judge.PostGis, Judge.Qgis)]
    public void The_table_opens_styled_in_qgis()
    {
        const string Script = """
            import sys
            from qgis.core import QgsApplication, QgsDataSourceUri, QgsVectorLayer
            app = QgsApplication([], False)
            app.initQgis()
            uri = QgsDataSourceUri()
            uri.setConnection("127.0.0.1", sys.argv[1], "postgres", "analyst", sys.argv[2])
            uri.setDataSource("City Data", "styled", "geom")
            layer = QgsVectorLayer(uri.uri(False), "styled", "postgres")
            alias = layer.attributeAlias(layer.fields().indexOf("expected"))
            print(layer.featureCount(), layer.crs().authid(), layer.renderer().type(), alias != "", flush=True)
            del layer
            app.exitQgis()
            """;
        var result = Predict(1500);
        ResultFiles.Write(result, [server.Address("styled")]);

        var run = ExternalProcess.Run(
            Judges.Python, ["-", server.Port, PostGisServer.Password], Script, new() { ["QT_QPA_PLATFORM"] = "offscreen" });

        Assert.Equal($"{result.Layers[0].Cells.Count} EPSG:4326 graduatedSymbol True", run.Succeeded().Trim());
    }

    private static string CodeOf(Action refused) => Assert.Throws<GeoIntensityException>(refused).Diagnostic.Code;

    private AnalysisResult Predict(double cellSize)
    {
        using var events = EventFile.Open(Town.Events, new() { Time = ["date"] });
        return Analysis.Predict(
            [events], LayerFile.ReadArea(Town.Area), new AnalysisOptions { CellSize = cellSize, Period = Period.Month });
    }
}
