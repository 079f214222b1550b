using System.Globalization;
using System.Text.Json.Nodes;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class LayerFormatTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [JudgedTheory(Judge.Gdal)]
    [InlineData("gpkg")]
    [InlineData("geojson")]
    [InlineData("shp")]
    [InlineData("csv")]
    public void Gdal_reads_the_system_types_values_and_exact_shapes(string extension)
    {
        var result = Backtest();
        ResultFiles.Write(result, [folder.PathOf("out." + extension)], new() { KeepCrs = true });

        var layer = Outside.Gdal(folder.PathOf("out." + extension))["out"]!;
        Assert.Equal("32632", (string?)layer["epsg"]);
        var types = layer["types"]!.AsObject().Where(field => field.Key != "wkt");
        string OfType(string type) =>
            string.Join(' ', types.Where(field => (string?)field.Value == type).Select(field => field.Key));
        Assert.Equal("cell_id", OfType("String"));
        Assert.Equal("observed count low high capped actual outside rank last trend", OfType("Integer"));
        Assert.Equal(
            "center_x center_y cell_area expected dens dens_low dens_high dens_width data_dist cred_low cred_high "
            + "exposure rate rate_low rate_high chance change",
            OfType("Real"));

        var rows = layer["features"]!.AsArray();
        double?[] Values(int cell, string fields) => [.. fields.Split(' ').Select(field => (double?)rows[cell]![field])];
        Assert.Equal([1, 15, 4, 0, 7], Values(Split, "observed count expected low high"));
        Assert.Equal([8, 0, 14, 14, 0.002, 0.0035], Values(Split, "dens dens_low dens_high dens_width rate rate_high"));
        Assert.Equal([0.75, 6, 32, 2, 0], Values(30, "chance rank last change trend"));
        Assert.Equal(
            [0, null, null, null, 1000, null], Values(Unobserved, "observed count expected dens data_dist outside"));
        Assert.Equal([0, null, null, null], Values(Holed, "exposure rate rate_low rate_high"));
        Assert.Equal(
            [1.25e-30, 1e-9, 1], [.. Values(Tiny, "expected"), .. Values(Sliver, "cell_area"), .. Values(Capped, "capped")]);
        Assert.Equal([-1, 1, 0], [.. Values(10, "outside"), .. Values(11, "outside"), .. Values(12, "outside")]);
        Assert.Equal(Side * Side, rows.Count);
        foreach (var (cell, row) in result.Layers[0].Cells.Zip(rows))
        {
            Assert.Equal((cell.Id, cell.CenterX), ((string)row!["cell_id"]!, (double)row["center_x"]!));
            Assert.True((bool)row["_valid"]!, cell.Id);
            Assert.True(cell.Geometry.EqualsTopologically(ShapeOf(row)), cell.Id);
        }
    }

    [JudgedFact(Judge.Gdal)]
    public void GeoJson_is_in_longitude_and_latitude_with_right_handed_rings()
    {
        string path = folder.PathOf("out.geojson");
        Assert.Empty(ResultFiles.Write(Prediction(), [path]).Warnings);

        Assert.Null(JsonNode.Parse(File.ReadAllText(path))!["crs"]);
        var rows = Outside.Gdal(path)["out"]!["features"]!.AsArray();
        Assert.All(rows, row => Assert.True((bool)row!["_valid"]!));
        var holed = (Polygon)ShapeOf(rows[Holed]!).GetGeometryN(0);
        Assert.True(Orientation.IsCCW(holed.Shell.Coordinates));
        Assert.False(Orientation.IsCCW(holed.Holes[0].Coordinates));

        // 500 m east of the zone's central meridian, 9° E, at a latitude where a degree is about 72.2 km.
        Assert.Equal(9 + (0.5 / 72.2), (double)rows[0]!["center_x"]!, 1e-4);
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("gpkg", 0)]
    [InlineData("geojson", 1)]
    [InlineData("shp", 0)]
    public void Local_data_keeps_its_plain_coordinates(string extension, int warnings)
    {
        var written = ResultFiles.Write(Prediction("local:m"), [folder.PathOf("out." + extension)]);

        var layer = Outside.Gdal(written.Paths[0])["out"]!;
        Assert.Equal((true, warnings), ((bool)layer["local"]!, written.Warnings.Count));
        Assert.Equal(500_000.33, ShapeOf(layer["features"]![0]!).EnvelopeInternal.MinX, 0.01);
    }

    [Fact]
    public void A_grid_has_only_the_cell_fields()
    {
        ResultFiles.Write(Grid(), [folder.PathOf("grid.csv")]);
        Assert.Equal("cell_id,center_x,center_y,cell_area,wkt", File.ReadLines(folder.PathOf("grid.csv")).First());
    }

    [Fact]
    public void Groups_share_a_file_by_field_or_get_one_each()
    {
        var written = ResultFiles.Write(
            Groups("theft", "../a/b", "=1+2"), [folder.PathOf("all.csv"), folder.PathOf("{group}.csv")]);

        Assert.Equal(new[] { "all.csv", "theft.csv", "___a_b.csv", "_1+2.csv" }.Select(folder.PathOf), written.Paths);
        string[] all = File.ReadAllLines(written.Paths[0]);
        Assert.Equal(all[1..], written.Paths.Skip(1).SelectMany(path => File.ReadLines(path).Skip(1)));
        Assert.Contains(",'=1+2,", all[^1], StringComparison.Ordinal);
    }

    [JudgedFact(Judge.Gdal)]
    public void A_shapefile_cuts_long_text_between_characters_and_says_so()
    {
        var written = ResultFiles.Write(Groups(new string('東', 100)), [folder.PathOf("out.shp")]);

        Assert.Contains("group_name is cut", Assert.Single(written.Warnings), StringComparison.Ordinal);
        var first = Outside.Gdal(written.Paths[0])["out"]!["features"]![0]!;
        Assert.Equal(new string('東', 254 / 3), (string?)first["group_name"]);
    }

    [Fact]
    public void Rejects_list_the_file_row_reason_and_coordinates()
    {
        var result = Prediction() with
        {
            ListRejects = (reject, _) =>
            {
                reject(new("a,b.csv", new EventRow(-1.5, 2) { Number = 7 }, "outside the study area"));
                reject(new("=cmd.csv", new EventRow(double.NaN, double.NaN) { Number = 9 }, "x is \"abc\""));
            },
        };
        ResultFiles.Write(result, [], new() { Rejects = folder.PathOf("rejects.csv") });

        Assert.Equal(
            "file,row,reason,x,y\n\"a,b.csv\",7,outside the study area,-1.5,2\n'=cmd.csv,9,\"x is \"\"abc\"\"\",,\n",
            File.ReadAllText(folder.PathOf("rejects.csv")));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_same_result_gives_the_same_bytes_under_any_locale_and_name(string locale)
    {
        Dictionary<string, byte[]> Write(string name, CultureInfo culture)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                string[] extensions = ["csv", "geojson", "shp", "xlsx", "html", "svg"];
                string[] PathsOf(string stem) => [.. extensions.Select(extension => folder.PathOf($"{stem}.{extension}"))];
                ResultFiles.Write(Backtest(), PathsOf(name));
                ResultFiles.Write(SampleTown.Forecast(), PathsOf(name + "-town"));
                return Directory.GetFiles(folder.Root, name + "*")
                    .ToDictionary(path => Path.GetFileName(path)[name.Length..], File.ReadAllBytes);
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal(Write("first", CultureInfo.InvariantCulture), Write("zweite Größe", new CultureInfo(locale)));
    }

    [Fact]
    public void Many_rows_keep_their_order_on_any_threads_and_report_progress()
    {
        const int Cells = 7000;
        var layer = Prediction().Layers[0];
        var cells = Enumerable.Range(0, Cells).Select(i => layer.Cells[Busiest] with { Id = $"n{i}" });
        var result = Prediction() with { Layers = [layer with { Cells = [.. cells] }] };
        var heard = new Listener();

        ResultFiles.Write(result, [], new() { Series = folder.PathOf("one.csv"), Threads = 1 });
        ResultFiles.Write(result, [], new() { Series = folder.PathOf("four.csv"), Threads = 4, Progress = heard });

        string[] lines = File.ReadAllLines(folder.PathOf("four.csv"));
        Assert.Equal(
            Enumerable.Range(0, 3 * Cells).Select(row => $"n{row / 3}"), lines[1..].Select(line => line.Split(',')[0]));
        Assert.Equal(File.ReadAllLines(folder.PathOf("one.csv")), lines);
        Assert.Equal(new ProgressUpdate("writing", 3 * Cells, 3 * Cells), heard.Updates[^1]);
        Assert.InRange(heard.Updates[0].Done, 1, 2 * Cells);
    }

    private static Geometry ShapeOf(JsonNode row) =>
        new WKBReader().Read(Convert.FromHexString((string)row["_wkb"]!));

    private sealed class Listener : IProgress<ProgressUpdate>
    {
        public List<ProgressUpdate> Updates { get; } = [];

        public void Report(ProgressUpdate value) => Updates.Add(value);
    }
}
