using System.Globalization;
using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Qgis;

public class PluginTests(PluginSession qgis) : IClassFixture<PluginSession>
{
    private static readonly string Sanctuary = Sample("gorillas/sanctuary.shp");
    private static readonly string[] Quarterly = [Sample("gorillas/nests.csv"), "--area", Sanctuary, "--time", "date", "--period", "quarter", "--cell-size", "600m"];

    [JudgedFact(Judge.Qgis)]
    public void Predict_opens_the_command_lines_numbers_styled_in_every_format_and_from_any_layer()
    {
        var (summary, columns) = RunTool(["predict", .. Quarterly]);

        Assert.All(["predict", "shapefile", "geojson", "memory_layer", "beside_other_layers", "over_an_open_result", "model"], scenario => AssertSame(columns, OnlyLayerOf(scenario)));
        Assert.Equal(summary.At("events.used").GetInt32(), qgis["predict"].At("results.EVENTS_USED").GetInt32());
        Assert.All(["predict", "over_an_open_result"], scenario => Assert.Equal("EPSG:32632", OnlyLayerOf(scenario).At("crs").GetString()));
        Assert.Contains("next quarter", OnlyLayerOf("predict").At("tip").GetString());
        Assert.Contains($"The intervals are for {summary.At("predicts.from")}", LogOf("predict"));
        Assert.True(File.Exists(qgis.PathOf("report.html")));
    }

    [JudgedFact(Judge.Qgis)]
    public void Selections_and_layer_filters_keep_only_their_events()
    {
        var (_, columns) = RunTool(["predict", .. Quarterly, "--where", "season=dry", "--from", "2006-01-01", "--to", "2009-03-31"]);

        Assert.All(["selection", "layer_filter"], scenario => AssertSame(columns, OnlyLayerOf(scenario)));
    }

    [JudgedFact(Judge.Qgis)]
    public void An_expression_acts_like_where() => AssertSame(RunTool(["predict", .. Quarterly, "--where", "season=dry"]).Columns, OnlyLayerOf("expression"));

    [JudgedFact(Judge.Qgis)]
    public void Each_group_opens_as_a_layer()
    {
        var layers = qgis["groups"].At("layers");

        Assert.Equal(["Prediction: major", "Prediction: minor"], layers.EnumerateArray().Select(layer => layer.At("name").GetString()));
        AssertSame(RunTool(["predict", .. Quarterly, "--where", "group=minor"]).Columns, layers[1]);
    }

    [JudgedFact(Judge.Qgis)]
    public void Plain_coordinates_and_gaps_reach_the_tool() => AssertSame(
        RunTool("predict", Sample("hickories/trees.csv"), "--input-crs", "local:ft", "--area", Sample("hickories/plot.geojson"), "--missing", Sample("hickories/gaps.geojson"), "--cell-size", "120ft", "--coverage", "0.9").Columns,
        OnlyLayerOf("hickories"));

    [JudgedFact(Judge.Qgis)]
    public void Validate_gives_the_command_lines_scores()
    {
        var (summary, columns) = RunTool(["validate", .. Quarterly, "--holdout", "2", "--compare", "cell-mean"]);

        AssertSame(columns, OnlyLayerOf("validate"));
        Assert.Equal(summary.At("methods.adaptive.coverage").GetDouble(), qgis["validate"].At("results.ACTUAL_COVERAGE").GetDouble());
        Assert.Equal(summary.At("methods.adaptive.interval_score").GetDouble(), qgis["validate"].At("results.INTERVAL_SCORE").GetDouble());
        Assert.Contains("cell-mean: coverage", LogOf("validate"));
    }

    [JudgedFact(Judge.Qgis)]
    public void Make_grid_gives_the_command_lines_cells() => Assert.Equal(
        RunTool("grid", "--area", Sanctuary, "--h3", "8").Columns["cell_id"],
        OnlyLayerOf("grid").At("rows").EnumerateArray().Select(row => row[0].GetString()));

    [JudgedFact(Judge.Qgis)]
    public void An_invalid_polygon_is_repaired_by_the_tool_and_not_refused_by_processing()
    {
        Assert.Equal(1, OnlyLayerOf("bow_tie").At("rows").GetArrayLength());
        Assert.Contains("Repaired 1 invalid polygon", LogOf("bow_tie"));
    }

    [JudgedFact(Judge.Qgis)]
    public void Bad_input_fails_with_the_tools_own_message()
    {
        string message = Tool.Run(["predict", .. Quarterly[..^1], "wide", "-o", qgis.PathOf("never.gpkg")]).Error.Trim()["error: ".Length..];

        Assert.Contains(message, FailureOf("bad_size"));
        Assert.Contains("study area", FailureOf("bad_crs"));
    }

    [JudgedFact(Judge.Qgis)]
    public void An_input_is_never_overwritten()
    {
        Assert.Contains("Choose another output", FailureOf("onto_its_input"));
        Assert.Equal(File.ReadAllBytes(Sample("hickories/plot.geojson")), File.ReadAllBytes(qgis.PathOf("plot.geojson")));
    }

    [JudgedFact(Judge.Qgis)]
    public void Canceling_stops_the_tool_before_it_writes()
    {
        Assert.Contains("predict events_", FailureOf("canceled"));
        Assert.False(File.Exists(qgis.PathOf("canceled.gpkg")));
    }

    [JudgedFact(Judge.Qgis)]
    public void The_tool_is_found_without_a_setting_or_its_installation_is_explained()
    {
        int cells = OnlyLayerOf("predict").At("rows").GetArrayLength();

        Assert.Contains("dotnet tool install", qgis["search_for_tool"].At("missing").GetString());
        Assert.Equal(cells, qgis["search_for_tool"].At("tool_folder").GetInt32());
        Assert.Equal(cells, qgis["search_for_tool"].At("path").GetInt32());
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("predict")]
    [InlineData("validate")]
    [InlineData("grid")]
    public void Every_input_has_help_and_stands_for_an_option_of_the_tool(string command)
    {
        string[] translated = ["EVENTS", "FILTER", "PERIOD_DAYS", "MONTH", "DAY", "PLANE", "REPORT", "FIGURE"];
        string help = Tool.Run(command, "--help").Succeeded();

        Assert.All(qgis["inputs"].At(command).EnumerateObject(), input =>
        {
            Assert.True(input.Value.GetBoolean());
            Assert.True(translated.Contains(input.Name) || help.Contains($"--{input.Name.ToLowerInvariant().Replace('_', '-')} "), input.Name);
        });
    }

    private static string Sample(string name) => Repository.PathOf("sampledata/" + name);

    private static (JsonElement Summary, Dictionary<string, string[]> Columns) RunTool(params string[] arguments)
    {
        using var scratch = new ScratchFolder();
        return (Tool.Json([.. arguments, "-o", scratch.PathOf("cells.csv")]), Tool.Columns(scratch.PathOf("cells.csv")));
    }

    private static void AssertSame(Dictionary<string, string[]> expected, JsonElement layer)
    {
        Assert.Equal("RuleRenderer", layer.At("renderer").GetString());
        Assert.Equal(expected["cell_id"], layer.At("rows").EnumerateArray().Select(row => row[0].GetString()));
        Assert.InRange(layer.At("fields").GetArrayLength(), 5, 6);
        foreach (var (column, field) in layer.At("fields").EnumerateArray().Index().Skip(1))
        {
            Assert.Equal(
                expected[field.GetString()!].Select(text => text == "" ? -1 : double.Parse(text, CultureInfo.InvariantCulture)),
                layer.At("rows").EnumerateArray().Select(row => row[column].ValueKind == JsonValueKind.Null ? -1 : row[column].GetDouble()),
                (first, second) => Math.Abs(first - second) <= 1e-9);
        }
    }

    private string LogOf(string scenario) => qgis[scenario].At("log").GetString()!;

    private string FailureOf(string scenario)
    {
        Assert.False(qgis[scenario].At("ok").GetBoolean());
        Assert.Equal(0, qgis[scenario].At("layers").GetArrayLength());
        return LogOf(scenario);
    }

    private JsonElement OnlyLayerOf(string scenario)
    {
        Assert.True(qgis[scenario].At("ok").GetBoolean(), LogOf(scenario));
        return Assert.Single(qgis[scenario].At("layers").EnumerateArray());
    }
}
