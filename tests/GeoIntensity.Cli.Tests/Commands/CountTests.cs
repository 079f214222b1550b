using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class CountTests : IDisposable
{
    private static readonly string[] Counted = ["--cell-field", "cell_id", "--count-field", "count"];

    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void The_counts_of_two_parts_give_the_layer_of_the_raw_events()
    {
        string[] lines = File.ReadAllLines(town.Events);
        File.WriteAllLines(town.PathOf("odd.csv"), lines.Where((_, index) => index == 0 || index % 2 == 1));
        File.WriteAllLines(town.PathOf("even.csv"), lines.Where((_, index) => index % 2 == 0));
        string[] cells = ["--grid", town.PathOf("cells.parquet"), "--time", "date"];
        string[] monthly = [.. cells, "--period", "month", "--output-crs", "EPSG:32635"];
        Write("cells.parquet", ["grid", "--area", town.Area, "--cell-size", "1.5km", "--output-crs", "EPSG:32635"]);

        var odd = Write("counts-1.parquet", ["count", town.PathOf("odd.csv"), .. cells, "--group-by", "KIND"]);
        Write("counts-2.csv", ["count", town.PathOf("even.csv"), .. cells, "--group-by", "KIND"]);
        Write("summed.csv", ["predict", town.PathOf("counts-*"), .. Counted, .. monthly, "--group-by", "group"]);
        Write("raw.csv", ["predict", town.Events, .. monthly, "--group-by", "KIND"]);

        Assert.Equal((Town.Inside / 2, 1), (odd.At("counts.events").GetInt32(), odd.At("events.outside").GetInt32()));
        Assert.Equal("cell_id,date,count,group", File.ReadLines(town.PathOf("counts-2.csv")).First());
        Assert.Equal(File.ReadAllText(town.PathOf("raw.csv")), File.ReadAllText(town.PathOf("summed.csv")));
    }

    /// <summary>The index is the example in H3's own documentation.</summary>
    [Fact]
    public void H3_cells_need_no_area_and_keep_the_classes_of_severity()
    {
        const string Place = "-122.0553238,37.3615593";
        string rows = $"lon,lat,day,harm\n{Place},2024-03-02,Slight\n{Place},2024-03-02,Fatal\n"
            + $"{Place},2024-03-02,Slight\n{Place},,Slight\n";
        File.WriteAllText(town.Events, rows);

        Write("c.csv", ["count", town.Events, "--h3", "7", "--time", "day", "--severity", "harm", "--weights", "Fatal=10"]);

        const string Cell = "87283472bffffff";
        Assert.Equal(
            ["cell_id,date,count,severity,weight", $"{Cell},2024-03-02,1,Fatal,10", $"{Cell},2024-03-02,2,Slight,0"],
            File.ReadAllLines(town.PathOf("c.csv")));
    }

    [Fact]
    public void A_month_without_events_is_a_file_without_rows()
    {
        var summary = Write("c.csv", ["count", town.Events, "--h3", "8", "--time", "date", "--from", "2025-01-01"]);

        Assert.Contains(summary.At("diagnostics").EnumerateArray(), found => found.At("code").GetString() == "nothing-counted");
        Assert.Equal(["cell_id,date,count"], File.ReadAllLines(town.PathOf("c.csv")));
    }

    [Fact]
    public void Cells_that_the_events_would_shape_are_refused()
    {
        var run = Tool.Run("count", town.Events, "--area", town.Area, "-o", town.PathOf("c.csv"));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--cell-size", run.Error);
    }

    /// <summary>Without its code, PROJ must build from each definition the projection that it builds from the code.</summary>
    [JudgedFact(Judge.Proj)]
    public void The_system_in_a_geoparquet_file_means_the_same_to_proj()
    {
        const string Script = """
            import json, math, sys
            from pyproj import CRS, Transformer
            for line in sys.stdin:
                written = json.loads(line)
                known = CRS.from_epsg(written.pop("id")["code"])
                west, south, east, north = known.area_of_use.bounds
                places = [
                    Transformer.from_crs(known.geodetic_crs, crs, always_xy=True).transform(west + 0.1, (south + north) / 2)
                    for crs in (known, CRS.from_json_dict(written))]
                print(known.to_epsg() if math.dist(*places) < 0.001 else places)
            """;
        int[] codes = [4326, 27700, 2263, 3857, 3035, 5070, 2056, 5514, 28992, 3031, 27572, 2048, 3375, 27200, 31467, 6247];
        var written = codes.Select(code => CoordinateSystem.Parse($"EPSG:{code}").ProjJson);

        var run = ExternalProcess.Run(Judges.Python, ["-c", Script], string.Join('\n', written));

        Assert.Equal(string.Join('\n', codes), run.Succeeded().Trim());
    }

    [Theory]
    [InlineData("local:ft")]
    [InlineData("""
        PROJCS["Own",GEOGCS["Own",DATUM["Own",SPHEROID["Bessel",6377397.155,299.1528128],TOWGS84[565,50,465,-0.4,0.3,-1.8,4]],
        PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
        PARAMETER["central_meridian",5],PARAMETER["scale_factor",0.9999],PARAMETER["false_easting",1000],UNIT["foot",0.3048]]
        """)]
    public void A_system_without_a_code_survives_as_projjson(string definition)
    {
        var crs = CoordinateSystem.Parse(definition);

        Assert.Equal(crs, CoordinateSystem.Parse(crs.ProjJson));
    }

    private JsonElement Write(string output, string[] arguments) => Tool.Json([.. arguments, "-o", town.PathOf(output)]);
}
