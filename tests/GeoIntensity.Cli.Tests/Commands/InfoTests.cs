using System.Text.Json;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class InfoTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void The_suggested_command_runs_once_its_boundary_is_filled_in()
    {
        var layer = Tool.Json("info", town.Events, "--where", "kind=fire").At("layers")[0];
        Assert.Equal(Town.Inside / 4, layer.At("rows").GetInt32());
        Assert.Equal("2024-04-30", layer.At("dates")[0].At("to").GetString());

        // The tool's own response files split a line as a shell does.
        string command = layer.At("suggested_command").GetString()!;
        Assert.EndsWith("--time date --period week -o next.gpkg", command, StringComparison.Ordinal);
        string words = command["geointensity ".Length..^"-o next.gpkg".Length];
        File.WriteAllText(town.PathOf("run.rsp"), words.Replace("BOUNDARY", $"\"{town.Area}\"", StringComparison.Ordinal));
        var run = Tool.Json("@" + town.PathOf("run.rsp"), "--method", "cell-mean", "-o", town.PathOf("next.csv"));
        Assert.Equal(17, run.At("periods").GetInt32());
    }

    [Theory]
    [InlineData("late-stray-date/events.csv", "stray-date")]
    [InlineData("gap-in-recording/outage.csv", "recording-gap")]
    [InlineData("reporting-lag/events.csv", "incomplete-period")]
    [InlineData("rounded-coordinates/events.csv", "rounded-coordinates")]
    [InlineData("several-default-locations/events.csv", "shared-location")]
    [InlineData("some-rows-swapped/events.csv", "swapped-axes")]
    [InlineData("row-per-person/events.csv", "repeated-rows")]
    [InlineData("excel-half-swapped-dates/events.xlsx", "mixed-date-order")]
    [InlineData("truncated-download/events.geojson", "truncated-download")]
    [InlineData("utc-stamps/los-angeles.csv", "utc-days")]
    public void The_checks_run_on_a_bare_file(string file, string code)
    {
        var layer = FileReport.Inspect(Repository.PathOf($"tests/cases/{file}")).Layers.Single();
        Assert.Contains(code, layer.Diagnostics.Select(finding => finding.Code));
        Assert.True(layer.Diagnostics.Count(finding => finding.Code == "location-columns") <= 1, "A note is repeated.");
    }

    [Fact]
    public void Several_files_are_one_record_whose_warning_can_fail_a_job()
    {
        string pattern = Repository.PathOf("tests/cases/overlapping-files/2023*.csv");

        var summary = Tool.Json("info", pattern);
        var fatal = Tool.Run("info", pattern, "--fail-on-warning");

        Assert.Equal(2, summary.At("layers").GetArrayLength());
        Assert.Contains("repeated-rows", summary.At("diagnostics").EnumerateArray().Select(item => $"{item.At("code")}"));
        Assert.Equal((5, ""), (fatal.ExitCode, fatal.Output));
    }

    [Fact]
    public void An_area_is_described_for_people()
    {
        string text = Tool.Run("info", town.Area).Succeeded();
        Assert.All(
            ["GeoJSON", "1 with a polygon", "EPSG:4326", "x 27.09 to 27.16, y 38.39 to 38.45", "predict EVENTS --area"],
            part => Assert.Contains(part, text, StringComparison.Ordinal));
    }

    [Fact]
    public void Standard_input_is_read_in_any_time_zone_and_its_copy_is_removed()
    {
        string temporary = Directory.CreateDirectory(town.PathOf("tmp")).FullName;
        var environment = new Dictionary<string, string>
        {
            ["TMPDIR"] = temporary,
            ["TMP"] = temporary,
            ["TZ"] = "Pacific/Kiritimati",
            ["LC_ALL"] = "tr_TR.UTF-8",
        };
        string[] arguments = ["info", "-", "--delimiter", "^", "--decimal", "point", "--json"];
        string output = Tool.RunWith("x^y^date\n530,123^180,456^1704499199\n", environment, arguments).Succeeded();
        var layer = JsonSerializer.Deserialize<JsonElement>(output).At("layers")[0];
        Assert.Equal(530_123, layer.At("extent")[0].GetDouble());
        Assert.Equal("2024-01-05", layer.At("dates")[0].At("from").GetString());
        Assert.Empty(Directory.GetDirectories(temporary, "geointensity-*"));
    }
}
