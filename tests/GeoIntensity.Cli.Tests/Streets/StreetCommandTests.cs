using System.Text.Json;
using GeoIntensity.Cli.Tests.Commands;

namespace GeoIntensity.Cli.Tests.Streets;

/// <summary>Streets and harm on the made-up town, whose truth sampledata/README.md gives.</summary>
public sealed class StreetCommandTests : IDisposable
{
    private static readonly string Folder = Repository.PathOf("sampledata/town");
    private static readonly string[] Crashes = [$"{Folder}/crashes.csv", "--time", "date", "--period", "month"];
    private static readonly string[] HalfYear = ["predict", .. Crashes, "--from", "2023-07-01"];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [JudgedFact(Judge.Gdal)]
    public void Snapping_and_lengths_agree_with_geos()
    {
        string layer = scratch.PathOf("streets.gpkg");
        InProcess.Run([.. HalfYear, "--streets", $"{Folder}/streets.geojson", "--area", $"{Folder}/area.geojson", "-o", layer]);

        string script = Repository.PathOf("tests/GeoIntensity.Cli.Tests/Streets/snap_with_geos.py");
        var verdict =
            JsonSerializer.Deserialize<JsonElement>(ExternalProcess.Run(Judges.Python, [script, layer, Folder]).Succeeded());

        Assert.True(verdict.At("events").GetInt32() > 400);
        Assert.Equal(verdict.At("events").GetInt32(), verdict.At("counted").GetInt32());
        Assert.Equal(0, verdict.At("counts_that_differ").GetInt32());
        Assert.InRange(verdict.At("largest_length_error").GetDouble(), 0, 0.01);
        Assert.Equal(verdict.At("streets_length").GetDouble(), verdict.At("units_length").GetDouble(), tolerance: 1);
    }

    [Fact]
    public void A_stored_layer_in_any_format_gives_the_same_forecast_with_its_own_distance()
    {
        string[] formats = ["gpkg", "geojson", "shp", "csv"];
        InProcess.Run(
        [
            .. HalfYear, "--streets", $"{Folder}/streets.geojson", "--street-traffic", "aadt", "--snap", "4",
            .. formats.SelectMany(format => new[] { "-o", scratch.PathOf($"stored.{format}") }),
        ]);
        var first = InProcess.Rows(scratch.PathOf("stored.csv"));

        foreach (string format in formats)
        {
            InProcess.Run(
                [.. HalfYear, "--streets", scratch.PathOf($"stored.{format}"), "-o", scratch.PathOf($"from-{format}.csv")]);

            var again = InProcess.Rows(scratch.PathOf($"from-{format}.csv"));
            string[] exact = ["cell_id", "kind", "place", "count", "snap", "traffic", "low", "high"];
            Assert.All(exact, field => Assert.Equal(first.Select(row => row[field]), again.Select(row => row[field])));
            Assert.All(first.Zip(again),
                unit => Assert.InRange(unit.Second.Number("expected") / unit.First.Number("expected"), 0.999, 1.001));
        }

        // January has 31 days.
        var counted = first.First(row => row["traffic"].Length > 0);
        Assert.Equal(counted.Number("expected") / (counted.Number("traffic") * 31 / 1e6), counted.Number("rate"), 6);
        Assert.Equal(counted.Number("expected") / (counted.Number("length") / 1000), counted.Number("dens"), 6);
        Assert.Empty(counted["cell_area"]);
    }

    [Theory]
    [InlineData("districts.geojson")]
    [InlineData("crashes.csv")]
    public void Polygons_or_points_given_as_streets_are_refused(string file)
    {
        var refusal = Assert.Throws<GeoIntensityException>(
            () => InProcess.Run([.. HalfYear, "--streets", $"{Folder}/{file}", "-o", scratch.PathOf("out.csv")]));

        Assert.Equal(FailureKind.Input, refusal.Kind);
        Assert.Contains($"{file} holds no lines", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Harm_shows_the_district_whose_crashes_are_four_times_as_often_serious()
    {
        InProcess.Run(
        [
            "predict", .. Crashes, "--streets", $"{Folder}/streets.geojson", "--zones", $"{Folder}/districts.geojson",
            "--severity", "severity", "--weights", "fatal=1,SERIOUS=1", "-o", scratch.PathOf("out.csv"),
        ]);

        static double SeriousShare(IEnumerable<Dictionary<string, string>> rows) =>
            rows.Sum(row => row.Number("harm")) / rows.Sum(row => row.Number("expected"));

        foreach (var rows in new[] { InProcess.Rows(scratch.PathOf("out.csv")), InProcess.Rows(scratch.PathOf("out_zones.csv")) })
        {
            var byDistrict = rows.ToLookup(row => row["zone"] == "Docklands");
            Assert.InRange(SeriousShare(byDistrict[true]) / SeriousShare(byDistrict[false]), 3.2, 4.8);
            Assert.Equal(rows.Max(row => row.Number("harm")), rows.Single(row => row["rank"] == "1").Number("harm"));
        }
    }

    [Theory]
    [InlineData("Fatal=-1", "invalid-option")]
    [InlineData("Fatal", "invalid-option")]
    [InlineData("Fatal=0", "invalid-option")]
    [InlineData("Fatal=1,fatal=2", "invalid-option")]
    [InlineData("Deadly=10", "unusable-severity")]
    [InlineData(null, "unusable-severity")]
    public void Bad_weights_are_refused(string? weights, string code)
    {
        string[] weighing = weights is null ? [] : ["--weights", weights];
        var refusal = Assert.Throws<GeoIntensityException>(
            () => InProcess.Run([.. HalfYear, "--severity", "severity", .. weighing, "-o", scratch.PathOf("out.csv")]));

        Assert.Equal(code, refusal.Diagnostic.Code);
    }

    [Theory]
    [InlineData("weight-unmatched", "--severity", "severity", "--weights", "Serious=3,Deadly=10")]
    [InlineData("few-events-of-many", "--where", "severity=Serious")]
    public void A_doubtful_request_for_severe_events_is_pointed_out(string code, params string[] options) =>
        Assert.Contains(
            InProcess.Run([.. HalfYear, .. options, "-o", scratch.PathOf("out.csv")]), finding => finding.Code == code);

    [Theory]
    [InlineData("1 1 1 1 3 3 10", true)]
    [InlineData("1 1 1 1 2 2 3", false)]
    public void Counts_that_look_like_weights_draw_a_warning(string counts, bool warns)
    {
        string[] cycle = counts.Split(' ');
        var rows = Enumerable.Range(0, 140).Select(i => $"{i * 37 % 1000},{i * 91 % 1000},{cycle[i % cycle.Length]}");
        File.WriteAllLines(scratch.PathOf("events.csv"), ["x,y,n", .. rows]);

        var findings = InProcess.Run("predict", scratch.PathOf("events.csv"), "--input-crs", "local:m", "--count-field", "n",
            "-o", scratch.PathOf("out.csv"));

        Assert.Equal(warns, findings.Any(finding => finding.Code == "counts-look-like-weights"));
    }
}
