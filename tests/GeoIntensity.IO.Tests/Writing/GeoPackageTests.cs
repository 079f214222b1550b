using Microsoft.Data.Sqlite;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class GeoPackageTests : IDisposable
{
    private static readonly WriteOptions Overwrite = new() { Overwrite = true };
    private readonly ScratchFolder folder = new();

    private string Target => folder.PathOf("out.gpkg");

    public void Dispose() => folder.Dispose();

    [JudgedTheory(Judge.Gdal)]
    [InlineData("EPSG:32632")]
    [InlineData("local:m")]
    public void It_passes_the_validator_when_new_and_when_replaced(string crs)
    {
        ResultFiles.Write(Prediction(crs), [Target]);
        Outside.Validate(Target);
        ResultFiles.Write(Backtest(), [Target], Overwrite);
        Outside.Validate(Target);

        var metadata = Outside.Gdal(Target)["out"]!["metadata"]!;
        Assert.Equal("2017-06-01 to 2017-06-30", (string?)metadata["predicts"]);
        Assert.Equal("adaptive", (string?)metadata["method"]);
        Assert.Equal(["2"], Query("SELECT count(*) FROM gpkg_metadata"));
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData(10200)]
    [InlineData(10400)]
    public void The_spatial_index_follows_edits(int version)
    {
        ResultFiles.Write(Prediction(), [Target]);
        Query($"PRAGMA user_version = {version}");
        ResultFiles.Write(Prediction(), [Target], Overwrite);
        const string AtFirstCell =
            "SELECT id FROM rtree_out_geom WHERE minx < 500500 AND maxy > 5500500 AND miny < 5500500 ORDER BY id";
        Assert.Equal(["1"], Query(AtFirstCell));

        Outside.Sql(Target, "UPDATE out SET geom = (SELECT geom FROM out WHERE fid = 1) WHERE fid IN (20, 21)");
        Outside.Sql(Target, "INSERT INTO out (fid, geom) SELECT 50, geom FROM out WHERE fid = 1");
        Outside.Sql(Target, "UPDATE out SET fid = 60 WHERE fid = 21");
        Outside.Sql(Target, "DELETE FROM out WHERE fid = 1");

        Assert.Equal(["20", "50", "60"], Query(AtFirstCell));
        Assert.Equal(["ok"], Query("SELECT rtreecheck('rtree_out_geom')"));
    }

    [JudgedFact(Judge.Gdal)]
    public void Overwriting_keeps_the_other_layers_of_a_file_from_gdal()
    {
        string roads = folder.Write(
            "roads.geojson",
            """{"type":"Feature","properties":{"name":"High Street"},"geometry":{"type":"Point","coordinates":[1,2]}}""");
        ExternalProcess.Run("ogr2ogr", [Target, roads, "-nln", "roads"]).Succeeded();
        ExternalProcess.Run("ogr2ogr", ["-update", Target, roads, "-nln", "OUT"]).Succeeded();

        ResultFiles.Write(Prediction(), [Target], Overwrite);

        Outside.Validate(Target);
        var layers = Outside.Gdal(Target);
        Assert.Equal("High Street", (string?)layers["roads"]!["features"]![0]!["name"]);
        Assert.Equal(Side * Side, layers["out"]!["features"]!.AsArray().Count);
    }

    [JudgedFact(Judge.Gdal)]
    public void Each_group_gets_a_layer_whatever_its_name()
    {
        string[] groups = ["theft", "THEFT", "x\"; DROP TABLE gpkg_contents; --", "", "it's"];
        ResultFiles.Write(Groups(groups), [Target]);

        Outside.Validate(Target);
        var layers = Outside.Gdal(Target).Where(layer => layer.Key != "layer_styles");
        var named = layers.Select(layer => (string)layer.Value!["features"]![0]!["group_name"]!);
        Assert.Equal(groups.Order(), named.Order());
    }

    [Fact]
    public void A_group_that_has_gone_is_kept_and_reported()
    {
        ResultFiles.Write(Groups("arson", "theft"), [Target]);
        var written = ResultFiles.Write(Groups("theft"), [Target], Overwrite);

        Assert.EndsWith("out_arson.", Assert.Single(written.Warnings), StringComparison.Ordinal);
        Assert.Equal(["36"], Query("SELECT count(*) FROM out_arson"));
    }

    [Fact]
    public void The_users_styles_stay_and_ours_are_not_doubled()
    {
        ResultFiles.Write(Prediction(), [Target]);
        Query("""
            UPDATE layer_styles SET useAsDefault = 0;
            UPDATE layer_styles SET styleQML = 'edited' WHERE styleName = 'Upper bound';
            INSERT INTO layer_styles (f_table_name, styleName, styleQML, useAsDefault) VALUES ('out', 'Mine', 'mine', 1);
            """);
        ResultFiles.Write(Prediction(), [Target], Overwrite);

        Assert.Equal(
            ["Expected", "Expected per cell", "Interval width", "Lower bound", "Mine", "Upper bound"],
            Query("SELECT styleName FROM layer_styles ORDER BY 1"));
        Assert.Equal(
            ["edited", "mine"],
            Query("SELECT styleQML FROM layer_styles WHERE useAsDefault OR styleName = 'Upper bound' ORDER BY 1"));
    }

    [Fact]
    public void A_program_that_has_it_open_keeps_its_logged_changes_and_sees_the_new_result()
    {
        ResultFiles.Write(Prediction(), [Target]);
        using var open = Connect();
        Query("PRAGMA journal_mode = WAL; CREATE TABLE notes AS SELECT 'only in the log' AS note", open);

        ResultFiles.Write(Prediction(shift: 100), [Target], Overwrite);

        Assert.Equal(["138"], Query("SELECT max(high) FROM out", open));
        Assert.Equal(["only in the log"], Query("SELECT note FROM notes"));
        Assert.Equal(["ok"], Query("PRAGMA integrity_check"));
    }

    [Fact]
    public void A_new_layer_replaces_nothing_and_so_needs_no_overwrite()
    {
        File.Move(ResultFiles.Write(Grid(), [folder.PathOf("cells.gpkg")]).Paths[0], Target);
        ResultFiles.Write(Prediction(), [Target]);

        Assert.Equal(["cells", "out"], Query("SELECT table_name FROM gpkg_geometry_columns ORDER BY 1"));
        var refusal = Assert.Throws<GeoIntensityException>(() => ResultFiles.Check([Target]));
        Assert.Contains("'out' already exists", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("GeoIntensity 0.1", true)]
    [InlineData("drawn by hand", false)]
    public void A_layer_of_a_group_is_not_replaced_unasked(string description, bool isKnownEarly)
    {
        ResultFiles.Write(Groups("theft"), [Target]);
        Query($"UPDATE gpkg_contents SET description = '{description}'");
        byte[] before = File.ReadAllBytes(Target);

        Assert.Equal(isKnownEarly, Record.Exception(() => ResultFiles.Check([Target])) is GeoIntensityException);
        var refusal = Assert.Throws<GeoIntensityException>(() => ResultFiles.Write(Groups("arson", "theft"), [Target]));
        Assert.Equal(FailureKind.Output, refusal.Kind);
        Assert.Equal(before, File.ReadAllBytes(Target));
    }

    [Fact]
    public void A_database_that_is_no_geopackage_is_never_replaced()
    {
        Query("CREATE TABLE accounts AS SELECT 1 AS id");

        var refusal = Assert.Throws<GeoIntensityException>(() => ResultFiles.Write(Prediction(), [Target], Overwrite));

        Assert.Equal(FailureKind.Output, refusal.Kind);
        Assert.Equal(["accounts"], Query("SELECT name FROM sqlite_master"));
    }

    [Fact]
    public void A_file_that_is_no_database_is_replaced_along_with_a_stray_log()
    {
        folder.Write("out.gpkg", "rubbish");
        folder.Write("out.gpkg-wal", "rubbish");
        ResultFiles.Write(Prediction(), [Target], Overwrite);

        Assert.Equal([Target], Directory.GetFiles(folder.Root));
        Assert.Equal(["36"], Query("SELECT count(*) FROM out"));
    }

    [Fact]
    public void A_name_that_the_standard_reserves_gets_a_prefix()
    {
        File.Move(ResultFiles.Write(Prediction(), [folder.PathOf("gpkg_contents.gpkg")]).Paths[0], Target);
        Assert.Equal(["cells_gpkg_contents"], Query("SELECT table_name FROM gpkg_geometry_columns"));
    }

    [Fact]
    public void The_packed_index_of_many_cells_is_sound_and_finds_what_a_scan_finds()
    {
        const int Across = 60;
        var layer = Grid().Layers[0];
        CellResult Square(int index)
        {
            var (y, x) = Math.DivRem(index, Across);
            var shape = layer.Boundary.Factory.ToGeometry(new(x, x + 1, y, y + 1));
            return new CellResult($"{index}", shape, x + 0.5, y + 0.5, 1);
        }

        layer = layer with { Cells = [.. Enumerable.Range(0, Across * Across).Select(Square)] };
        ResultFiles.Write(Grid() with { Layers = [layer] }, [Target]);

        Assert.Equal(["ok"], Query("SELECT rtreecheck('rtree_out_geom')"));
        Assert.Equal(
            Query("SELECT fid FROM out WHERE center_x BETWEEN 7 AND 31 AND center_y BETWEEN 20 AND 55 ORDER BY 1"),
            Query("SELECT id FROM rtree_out_geom WHERE maxx > 7 AND minx < 31 AND maxy > 20 AND miny < 55 ORDER BY 1"));
    }

    private SqliteConnection Connect()
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = Target, Pooling = false };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    private List<string> Query(string sql, SqliteConnection? open = null)
    {
        using var own = open is null ? Connect() : null;
        using var command = new SqliteCommand(sql, open ?? own);
        using var reader = command.ExecuteReader();
        List<string> rows = [];
        while (reader.Read())
        {
            rows.Add(reader.GetString(0));
        }

        return rows;
    }
}
