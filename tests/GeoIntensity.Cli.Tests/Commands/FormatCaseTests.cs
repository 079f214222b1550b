using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>The inputs in tests/cases whose format shows only in a whole run.</summary>
public sealed class FormatCaseTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // A square and a half disc, 16 + 2π km² on a map that UTM's central meridian shrinks by 0.9996.
    private const double CurvedArea = (16 + (2 * Math.PI)) / (0.9996 * 0.9996);

    [Theory]
    [InlineData("boundary-as-line", "area.geojson", 94.885)]
    [InlineData("curved-boundary", "area.gpkg", CurvedArea)]
    public void An_unusual_boundary_encloses_its_area(string folder, string area, double squareKilometers)
    {
        Predict(Case(folder, "events.csv"), "--area", Case(folder, area), "--cell-size", "1km");

        var lines = File.ReadAllLines(scratch.PathOf("out.csv")).Select(line => line.Split(',')).ToList();
        int column = Array.IndexOf(lines[0], "cell_area");
        double total = lines.Skip(1).Sum(fields => JsonSerializer.Deserialize<double>(fields[column]));
        Assert.Equal(squareKilometers, total, tolerance: 0.005);
    }

    [Fact]
    public void Rows_with_one_id_are_one_district()
    {
        const string Folder = "district-in-several-rows";
        var summary = Predict(Case(Folder, "events.csv"), "--grid", Case(Folder, "districts.geojson"), "--grid-id", "zip");

        Assert.Equal((3, 400), (summary.At("cells.total").GetInt32(), summary.At("events.used").GetInt32()));
    }

    [Fact]
    public void A_wildcard_needs_no_shell()
    {
        const string Folder = "wildcard-files";
        var summary = Predict(Case(Folder, "y*.csv"), "--area", Case(Folder, "area.geojson"), "--cell-size", "1km");

        Assert.Equal(200, summary.At("events.read").GetInt32());
    }

    [Theory]
    [InlineData("mapinfo-not-named", "events.mif", "MapInfo")]
    [InlineData("json-space-before-colon", "topo.json", "TopoJSON")]
    public void Without_ogr2ogr_a_foreign_format_is_named(string folder, string file, string format)
    {
        var run = Tool.RunWith("", new() { ["PATH"] = scratch.Root }, "info", Case(folder, file));

        Assert.NotEqual(0, run.ExitCode);
        Assert.All([format, "ogr2ogr", "QGIS"], part => Assert.Contains(part, run.Error, StringComparison.Ordinal));
    }

    private static string Case(string folder, string file) => Path.Combine(Repository.PathOf($"tests/cases/{folder}"), file);

    private JsonElement Predict(params string[] arguments) =>
        Tool.Json(["predict", .. arguments, "--method", "cell-mean", "-o", scratch.PathOf("out.csv")]);
}
