using System.Globalization;
using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>The plugin's numbers are the command line's, and its layers are ready to work with.</summary>
[Collection(nameof(PluginSession))]
public class PluginResultTests(PluginSession qgis)
{
    private const double Null = -1;

    private static readonly string Nests = Sample("gorillas/nests.csv");
    private static readonly string Sanctuary = Sample("gorillas/sanctuary.shp");
    private static readonly string[] Dated = [Nests, "--area", Sanctuary, "--time", "date", "--cell-size", "600m"];
    private static readonly string[] Quarterly = [.. Dated, "--period", "quarter"];

    private static readonly string[] InTown =
        [Sample("town/crashes.csv"), "--streets", Sample("town/streets.geojson"), "--period", "quarter"];

    [JudgedFact(Judge.Qgis)]
    public void Predict_opens_the_command_lines_numbers_styled_from_any_layer()
    {
        var (summary, columns) = RunTool(["predict", .. Quarterly]);
        string[] scenarios = ["predict", "projected_table", "memory_layer", "over_an_open_result", "model"];

        Assert.All(scenarios, scenario => AssertSame(columns, qgis.OnlyLayerOf(scenario)));
        Assert.Equal(summary.At("events.used").GetInt32(), qgis["predict"].At("results.EVENTS_USED").GetInt32());
        Assert.Equal(summary.At("total.high").GetInt32(), qgis["predict"].At("results.TOTAL_HIGH").GetInt32());
        Assert.Equal("EPSG:32632", qgis.OnlyLayerOf("predict").At("crs").GetString());
        Assert.Equal("EPSG:32632", qgis.OnlyLayerOf("over_an_open_result").At("crs").GetString());
        Assert.Equal("EPSG:3857", qgis.OnlyLayerOf("model").At("crs").GetString());
        AssertSame(columns, qgis["next_period"].At("renewed"));
        Assert.Contains("next quarter", qgis.OnlyLayerOf("predict").At("tip").GetString());
        Assert.Contains($"The intervals are for {summary.At("predicts.from")}", qgis.LogOf("predict"));
        Assert.True(File.Exists(qgis.PathOf("report.html")));
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("predict")]
    [InlineData("selection")]
    [InlineData("projected_table")]
    [InlineData("over_an_open_result")]
    public void Every_style_is_in_the_layers_menu_whatever_the_format(string scenario)
    {
        var styles = qgis.OnlyLayerOf(scenario).At("styles");

        Assert.Contains("dens", styles.At("Expected").GetString());
        Assert.Contains("high", styles.At("Upper bound").GetString());
        Assert.Contains("chance", styles.At("Chance").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void Selections_and_layer_filters_keep_only_their_events()
    {
        var (_, columns) =
            RunTool(["predict", .. Quarterly, "--where", "season=dry", "--from", "2006-01-01", "--to", "2009-03-31"]);

        Assert.All(["selection", "layer_filter"], scenario => AssertSame(columns, qgis.OnlyLayerOf(scenario)));
    }

    [JudgedFact(Judge.Qgis)]
    public void An_expression_acts_like_where_also_in_a_batch()
    {
        var (_, columns) = RunTool(["predict", .. Quarterly, "--where", "season=dry"]);

        AssertSame(columns, qgis.OnlyLayerOf("expression"));
        AssertSame(columns, qgis.LayersOf("batch")[0]);
    }

    [JudgedFact(Judge.Qgis)]
    public void An_expression_on_the_date_ends_the_recording() =>
        Assert.Contains("The intervals are for 2008-01-01 to 2008-03-31", qgis.LogOf("dated_expression"));

    [JudgedFact(Judge.Qgis)]
    public void Times_in_utc_keep_their_zone_and_hour()
    {
        string[] local = [.. File.ReadLines(Repository.PathOf("tests/cases/utc-day/calls.csv")).Skip(1)];
        var last = local.Max(row => DateOnly.Parse(row.Split(',')[2].AsSpan(0, 10), CultureInfo.InvariantCulture));

        Assert.Contains($"The intervals are for {last.AddDays(1):O}", qgis.LogOf("utc_times"));
        Assert.Equal(local.Length, qgis["utc_times"].At("results.EVENTS_USED").GetInt32());
    }

    [JudgedFact(Judge.Qgis)]
    public void Each_group_opens_in_a_subgroup_and_only_the_first_shows()
    {
        const string Run = "Prediction: nests, April to June 2009";
        var layers = qgis.LayersOf("groups");

        Assert.Equal(
            [$"{Run} / major", $"{Run} / major", $"{Run} / minor", $"{Run} / minor"],
            layers.Select(layer => layer.At("group").GetString()));
        Assert.Equal([true, true, false, false], layers.Select(layer => layer.At("shown").GetBoolean()));
        Assert.Equal("Prediction: minor, April to June 2009", layers[3].At("name").GetString());
        AssertSame(RunTool(["predict", .. Quarterly, "--where", "group=minor"]).Columns, layers[3]);
    }

    [JudgedFact(Judge.Qgis)]
    public void Zones_a_horizon_and_covariates_reach_the_tool_and_its_layers_open_in_one_group()
    {
        var (summary, columns) = RunTool(
        [
            "predict", .. Quarterly, "--zones", qgis.PathOf("halves.geojson"), "--zone-id", "name", "--horizon", "2",
            "--at-least", "2", "--unrecorded", "2007-02-01..2007-02-20",
            "--covariate", Sample("gorillas/vegetation.tif|as=category"), "--covariate", Sample("gorillas/slope.tif"),
        ]);
        var layers = qgis.LayersOf("planning");
        var (zones, series, cells) = (layers[0], layers[1], layers[2]);
        string[] fields = [.. cells.At("all_fields").EnumerateArray().Select(field => field.GetString()!)];

        AssertSame(columns, cells);
        Assert.All(layers, layer => Assert.Equal("Kagwene, April to September 2009", layer.At("group").GetString()));
        Assert.Equal(summary.At("zones").GetArrayLength(), zones.At("rows").GetArrayLength());
        Assert.True(series.At("temporal").GetBoolean());
        Assert.Contains("place", fields);
        Assert.Contains(fields, field => field.Contains("slope", StringComparison.Ordinal));
        Assert.True(File.Exists(qgis.PathOf("planning.xlsx")));
    }

    [JudgedFact(Judge.Qgis)]
    public void Streets_a_shift_harm_and_class_limits_reach_the_tool_and_the_result_opens_as_lines()
    {
        var (_, columns) = RunTool(
        [
            "predict", .. InTown, "--street-traffic", "aadt", "--segment-length", "400m", "--time", "date,time",
            "--shift", "fri,sat 22-6", "--severity", "severity", "--weights", "Fatal=10,Serious=3",
        ]);
        var layer = qgis.OnlyLayerOf("streets");

        AssertSame(columns, layer);
        Assert.Equal("MultiLineString", layer.At("shapes").GetString());
        Assert.Contains("2 to 5", PluginSession.Texts(layer.At("legend")));
        Assert.Contains("harm", PluginSession.Texts(layer.At("fields")));
        Assert.Contains(" Harm: about ", qgis.MessageOf("streets").At("text").GetString());
        Assert.Contains("rate", PluginSession.Texts(layer.At("all_fields")));
        Assert.Contains("fri,sat 22-6", layer.At("name").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void Alerts_find_the_towns_surge_and_list_its_events()
    {
        var layer = qgis.OnlyLayerOf("alerts");
        string[] cases = [.. File.ReadLines(qgis.PathOf("cases.csv")).Where(row => row is ['1', ',', ..])];

        Assert.Equal("Alerts: 25 December to 31 December 2023", layer.At("name").GetString());
        Assert.Equal(layer.At("rows").GetArrayLength(), qgis["alerts"].At("results.ALERTS").GetInt32());
        Assert.Matches($"Mill Road.* had {cases.Length} events", qgis.MessageOf("alerts").At("text").GetString());
        Assert.All(cases, row => Assert.Contains("crashes", row));
    }

    [JudgedFact(Judge.Qgis)]
    public void Hot_spots_are_the_command_lines()
    {
        var (picks, columns) = RunTool(["hotspots", .. InTown, "--time", "date", "--budget", "8", "--junctions"]);

        Assert.Equal(columns["cell_id"], IdsOf(qgis.OnlyLayerOf("hotspots")));
        Assert.Equal(picks.At("hotspots.expected_share").GetDouble(), qgis["hotspots"].At("results.EXPECTED_SHARE").GetDouble());
        Assert.StartsWith("8 hot spots, on ", qgis.MessageOf("hotspots").At("text").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void Impact_gives_the_command_lines_figures_with_the_selected_sites_on_top()
    {
        var impact = Tool.Json(
            "impact", Sample("town/crashes.csv"), "--area", Sample("town/area.geojson"), "--time", "date", "--period", "quarter",
            "--treated", Sample("town/scheme.geojson"), "--treated-where", "opened<=2021-06-30", "--treated-id", "site",
            "--at-field", "opened", "--ring", "100m").At("impact");
        var layers = qgis.LayersOf("impact");

        Assert.Equal(impact.At("sites").EnumerateArray().Select(site => site.At("id").GetString()), IdsOf(layers[0]));
        Assert.Equal(2, layers[1].At("rows").GetArrayLength());
        Assert.All(["actual", "expected", "ratio", "ratio_low"], member => Assert.Equal(
            impact.At(member).GetDouble(), qgis["impact"].At($"results.{member.ToUpperInvariant()}").GetDouble(), 9));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_table_without_geometry_names_its_cells()
    {
        var rows = qgis.OnlyLayerOf("named_cells").At("rows").EnumerateArray();

        Assert.Equal(["east 8", "west 4"], rows.Select(row => $"{row[0]} {row[1]}").Order());
    }

    [JudgedFact(Judge.Qgis)]
    public void Plain_coordinates_and_gaps_reach_the_tool()
    {
        var (_, columns) = RunTool(
            "predict", Sample("hickories/trees.csv"), "--input-crs", "local:ft",
            "--area", Sample("hickories/plot.geojson"), "--missing", Sample("hickories/gaps.geojson"),
            "--cell-size", "120ft", "--coverage", "0.9");

        AssertSame(columns, qgis.OnlyLayerOf("hickories"));
    }

    [JudgedFact(Judge.Qgis)]
    public void Validate_gives_the_command_lines_scores()
    {
        var (summary, columns) = RunTool(["validate", .. Quarterly, "--holdout", "2", "--compare", "cell-mean"]);
        var scores = summary.At("methods.adaptive");
        var results = qgis["validate"].At("results");

        AssertSame(columns, qgis.OnlyLayerOf("validate"));
        Assert.Equal(scores.At("coverage").GetDouble(), results.At("ACTUAL_COVERAGE").GetDouble());
        Assert.Equal(scores.At("interval_score").GetDouble(), results.At("INTERVAL_SCORE").GetDouble());
        Assert.Contains(
            FormattableString.Invariant($"own mean: held {100 * summary.At("methods.cell-mean.coverage").GetDouble():0.0}%"),
            qgis.LogOf("validate"));
    }

    [JudgedFact(Judge.Qgis)]
    public void Make_grid_gives_the_command_lines_cells_in_the_chosen_system()
    {
        var layer = qgis.OnlyLayerOf("grid");
        var (_, columns) = RunTool("grid", "--area", Sanctuary, "--h3", "8", "--exposure", Sample("gorillas/elevation.tif"));

        Assert.Equal(columns["cell_id"], IdsOf(layer));
        Assert.Equal(Written(columns["exposure"][0]), layer.At("rows")[0][1].GetDouble(), 6);
        Assert.Equal("EPSG:3857", layer.At("crs").GetString());
    }

    private static string Sample(string name) => Repository.PathOf("sampledata/" + name);

    private static (JsonElement Summary, Dictionary<string, string[]> Columns) RunTool(params string[] arguments)
    {
        using var scratch = new ScratchFolder();
        string table = scratch.PathOf("cells.csv");
        return (Tool.Json([.. arguments, "-o", table]), Tool.Columns(table));
    }

    private static IEnumerable<string?> IdsOf(JsonElement layer) =>
        layer.At("rows").EnumerateArray().Select(row => row[0].GetString());

    private static double Written(string text) => text == "" ? Null : double.Parse(text, CultureInfo.InvariantCulture);

    private static void AssertSame(Dictionary<string, string[]> expected, JsonElement layer)
    {
        static double Opened(JsonElement value) => value.ValueKind == JsonValueKind.Null ? Null : value.GetDouble();

        Assert.Matches("graduatedSymbol|categorizedSymbol", layer.At("renderer").GetString());
        Assert.Equal(expected["cell_id"], IdsOf(layer));
        Assert.InRange(layer.At("fields").GetArrayLength(), 6, 8);
        foreach (var (column, field) in layer.At("fields").EnumerateArray().Index().Skip(1))
        {
            Assert.Equal(
                expected[field.GetString()!].Select(Written),
                layer.At("rows").EnumerateArray().Select(row => Opened(row[column])),
                (first, second) => Math.Abs(first - second) <= 1e-9);
        }
    }
}
