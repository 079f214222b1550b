using System.Net;
using System.Text.RegularExpressions;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>What the plugin's user sees: its dialogs, its messages, and what it does when something is wrong.</summary>
[Collection(nameof(PluginSession))]
public partial class PluginUseTests(PluginSession qgis)
{
    [JudgedFact(Judge.Qgis)]
    public void The_menu_loads_the_sample_and_opens_predict_filled_in()
    {
        var filled = qgis["first_minute"];

        Assert.Equal(15_640, filled.At("EVENTS").GetInt32());
        Assert.Equal(10, filled.At("ZONES").GetInt32());
        Assert.Equal("date 3 area_name", $"{filled.At("TIME")} {filled.At("PERIOD")} {filled.At("ZONE_ID")}");
        Assert.True(filled.At("report").GetBoolean());
    }

    [JudgedFact(Judge.Qgis)]
    public void The_dialog_proposes_the_date_that_most_events_have()
    {
        Assert.Equal("REPORT_DAT", qgis["first_minute"].At("crimes").GetString());
        Assert.Equal("eventDate", qgis["first_minute"].At("occurrence").GetString(), ignoreCase: true);
    }

    [JudgedFact(Judge.Qgis)]
    public void Errors_name_the_dialogs_inputs_and_the_users_layers()
    {
        Assert.Contains("“Cell size”", qgis.FailureOf("bad_size"));
        Assert.Contains("wide", qgis.FailureOf("bad_size"));
        Assert.Contains("study area", qgis.FailureOf("bad_crs"));
        Assert.Contains("“a{0}”", qgis.FailureOf("bad_crs").Split('\n')[^1]);
        Assert.Contains("season = 'snowy'", qgis.FailureOf("idle_expression"));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_warning_reaches_the_message_bar_and_so_does_the_report()
    {
        var warning = Assert.Single(qgis["no_area"].At("messages").EnumerateArray());
        var withReport = Assert.Single(qgis["predict"].At("messages").EnumerateArray());

        Assert.True(warning.At("is_warning").GetBoolean());
        Assert.Contains("“Study area”", warning.At("text").GetString());
        Assert.Contains("Open report", withReport.At("buttons").EnumerateArray().Select(button => button.GetString()));
    }

    [JudgedFact(Judge.Qgis)]
    public void The_report_and_the_metadata_show_the_users_own_filter()
    {
        var layer = qgis.OnlyLayerOf("expression");
        string report = WebUtility.HtmlDecode(File.ReadAllText(qgis.PathOf("dry.html")));

        Assert.Contains("season = 'dry'", report);
        Assert.Contains("season = 'dry'", layer.At("metadata").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void Nothing_names_a_flag_or_a_copy()
    {
        string[] scenarios = ["predict", "expression", "groups", "validate", "planning", "impact", "no_area", "bad_crs"];
        var metadata = qgis.LayersOf("planning").Select(layer => layer.At("metadata").GetString()!);
        string report = File.ReadAllText(qgis.PathOf("planning.html"));

        Assert.All([.. scenarios.Select(qgis.LogOf), .. metadata], text => Assert.DoesNotMatch(FlagOrCopy(), text));
        Assert.DoesNotMatch("qgis[-_](copy|filter)", report);
        Assert.Contains("St. Mary_ the wall", report);
    }

    [JudgedFact(Judge.Qgis)]
    public void An_invalid_polygon_is_repaired_by_the_tool_and_not_refused_by_processing()
    {
        Assert.Equal(1, qgis.OnlyLayerOf("bow_tie").At("rows").GetArrayLength());
        Assert.Contains("Repaired 1 invalid polygon", qgis.LogOf("bow_tie"));
    }

    [JudgedFact(Judge.Qgis)]
    public void An_input_is_never_overwritten()
    {
        byte[] original = File.ReadAllBytes(Repository.PathOf("sampledata/hickories/plot.geojson"));

        Assert.Contains("Choose another output", qgis.FailureOf("onto_its_input"));
        Assert.Equal(original, File.ReadAllBytes(qgis.PathOf("plot.geojson")));
        Assert.Contains("Choose another output", qgis.FailureOf("zones_onto_their_input"));
    }

    [JudgedFact(Judge.Qgis)]
    public void Canceling_stops_the_tool_before_it_writes()
    {
        Assert.Contains("Running GeoIntensity", qgis.FailureOf("canceled"));
        Assert.False(File.Exists(qgis.PathOf("canceled.gpkg")));
    }

    [JudgedFact(Judge.Qgis)]
    public void The_tool_is_found_without_a_setting_or_its_installation_is_explained()
    {
        int cells = qgis.OnlyLayerOf("predict").At("rows").GetArrayLength();
        var search = qgis["search_for_tool"];

        Assert.Contains("geointensity-qgis-VERSION-linux-", search.At("missing").GetString());
        Assert.Contains("is for win-x64, but this computer is linux-", search.At("wrong_platform").GetString());
        Assert.Equal($"{cells}", search.At("tool_folder").ToString());
        Assert.Equal($"{cells}", search.At("path").ToString());
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("predict")]
    [InlineData("validate")]
    [InlineData("impact")]
    [InlineData("grid")]
    public void Every_option_has_an_input_with_help_and_every_input_an_option(string command)
    {
        string[] forScripts = ["--json", "--quiet", "--diagnostics", "--names", "--help", "--version"];
        string help = Tool.Run(command, "--help").Succeeded();
        var options = ListedOption().Matches(help).Select(match => match.Groups[1].Value).ToHashSet();
        var inputs = qgis["inputs"].At(command).EnumerateObject().Select(input => input.Value).ToArray();
        var twins = inputs.Select(input => input.At("option").GetString()!);
        var doneByQgis = qgis["inputs"].At("done_by_qgis").EnumerateArray().Select(option => option.GetString()!);

        Assert.All(inputs, input => Assert.NotEmpty(input.At("help").GetString()!));
        Assert.Empty(options.Except([.. twins, .. doneByQgis, .. forScripts]));
        Assert.Empty(twins.Except([.. options, "--events", "--input-crs"]));
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]|qgis[-_](copy|filter|feature)|\.gpkg|\|\w+=|\bas=")]
    private static partial Regex FlagOrCopy();

    [GeneratedRegex(@"^ {2}(?:-\w, )?(--[\w-]+)", RegexOptions.Multiline)]
    private static partial Regex ListedOption();
}
