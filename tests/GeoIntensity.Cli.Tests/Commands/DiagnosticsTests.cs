using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class DiagnosticsTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void Every_warning_on_standard_error_is_in_the_json_and_the_file()
    {
        string folder = Repository.PathOf("tests/cases/warning-missing-from-json");
        string events = Path.Combine(folder, "events.csv");
        string list = town.PathOf("list.json");

        var run = Tool.Run(
            "predict", events, events, "--area", Path.Combine(folder, "area.geojson"), "--cell-size", "1km",
            "--json", "--diagnostics", list, "-o", town.PathOf("out.csv"));

        var summary = JsonSerializer.Deserialize<JsonElement>(run.Succeeded());
        var printed = run.Error.Split('\n').Where(line => line.StartsWith("warning: ", StringComparison.Ordinal));
        Assert.Equal(printed, summary.At("warnings").EnumerateArray().Select(warning => $"warning: {warning}"));
        Assert.True(JsonElement.DeepEquals(summary.At("diagnostics"), Read(list)));
        var repeated = Read(list).EnumerateArray().Single(item => item.At("code").GetString() == "repeated-file");
        Assert.Equal(events, repeated.At("file").GetString());
        Assert.Equal("warning", repeated.At("severity").GetString());
    }

    [Fact]
    public void A_fatal_warning_writes_nothing_but_the_list()
    {
        string list = town.PathOf("list.json");
        string[] before = town.Files;

        var run = Tool.Run(
            ["predict", town.Events, .. town.Monthly, "--fail-on-warning", "-q", "--json", "--diagnostics", list,
            "-o", town.PathOf("out.gpkg")]);

        Assert.Equal(5, run.ExitCode);
        Assert.Equal("", run.Output);
        Assert.Contains("is given more than once", run.Error, StringComparison.Ordinal);
        Assert.Equal([list], town.Files.Except(before));
        Assert.Equal("stopped-on-warning", Read(list).EnumerateArray().Last().At("code").GetString());
    }

    [Fact]
    public void An_error_replaces_an_earlier_list_with_its_facts()
    {
        string list = town.PathOf("list.json");
        File.WriteAllText(list, """[{"code": "old", "severity": "note"}]""");

        var run =
            Tool.Run("predict", town.Events, "--cell-size", "{wide}", "--diagnostics", list, "-o", town.PathOf("a.csv"));

        var error = Assert.Single(Read(list).EnumerateArray());
        Assert.Equal(2, run.ExitCode);
        Assert.Equal("error", error.At("severity").GetString());
        Assert.Equal("invalid-option", error.At("code").GetString());
        Assert.Equal("{wide}", error.At("values.given").GetString());
        Assert.Equal("--cell-size", error.At("options")[0].GetString());
        Assert.Matches(@"^\{0\} takes .* not '\{\{wide\}\}'\.$", error.At("template").GetString());
    }

    [Fact]
    public void The_list_never_replaces_another_file()
    {
        string boundary = File.ReadAllText(town.Area);

        var run = Tool.Run("predict", town.Events, "--diagnostics", town.Area, "--overwrite", "-o", town.PathOf("a.csv"));

        Assert.Equal(4, run.ExitCode);
        Assert.Equal(boundary, File.ReadAllText(town.Area));
    }

    private static JsonElement Read(string path) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path));
}
