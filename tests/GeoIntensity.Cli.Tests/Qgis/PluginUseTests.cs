using System.Net;
using System.Text.RegularExpressions;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>What the plugin's user reads: its messages, and what it does when something is wrong.</summary>
[Collection(nameof(PluginSession))]
public partial class PluginUseTests(PluginSession qgis)
{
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
    public void The_message_bar_gives_the_answer_first_and_the_rest_one_click_away()
    {
        var warned = qgis.MessageOf("no_area");

        Assert.True(warned.At("is_warning").GetBoolean());
        Assert.StartsWith("Expected events: about ", warned.At("text").GetString());
        Assert.Matches("^Read .* warnings?$", Assert.Single(PluginSession.Texts(warned.At("buttons"))));
        Assert.Contains("“Study area”", warned.At("details").GetString());
        Assert.Equal(["Details", "Open report"], PluginSession.Texts(qgis.MessageOf("predict").At("buttons")));
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("validate", "past mean", "not a promise for")]
    [InlineData("impact", "without the scheme", "cause")]
    [InlineData("groups", "minor about", "major: west")]
    public void An_answer_fits_the_message_bar_and_its_details_are_whole(string scenario, string answer, string detail)
    {
        var message = qgis.MessageOf(scenario);

        Assert.Contains(answer, message.At("text").GetString());
        Assert.InRange(message.At("text").GetString()!.Length, 1, 120);
        Assert.Contains(detail, message.At("details").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void A_list_that_was_not_written_is_offered_and_not_cited() =>
        Assert.Contains("The output “Events left out”, if you ask for it, lists them.", qgis.LogOf("rectangle"));

    [JudgedFact(Judge.Qgis)]
    public void The_log_names_only_the_choices_that_a_user_can_judge()
    {
        Assert.Contains("Chosen for you: recording from 2006-01-06, recording until 2009-05-31\n", qgis.LogOf("predict"));
        Assert.DoesNotMatch("clumping|volatility|conformal|support", qgis.LogOf("predict"));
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
        string zip = $"geointensity-qgis-{qgis["publisher"].At("version")}-linux-";

        Assert.Matches(@"-\d+\.\d+\.\d+-", zip);
        Assert.Contains(zip, search.At("missing").GetString());
        Assert.Contains(zip, Assert.Single(PluginSession.Texts(search.At("in_dialog"))));
        Assert.Contains("is for win-x64, but this computer is linux-", search.At("wrong_platform").GetString());
        Assert.Equal($"{cells}", search.At("tool_folder").ToString());
        Assert.Equal($"{cells}", search.At("path").ToString());
    }

    [JudgedFact(Judge.Qgis)]
    public void The_zip_holds_the_publishers_details_that_were_given_and_no_others()
    {
        const string Absent = "__error__";

        Assert.Equal("maps@example.org", qgis["publisher"].At("email").GetString());
        Assert.Equal("https://example.org/our%20issues", qgis["publisher"].At("tracker").GetString());
        Assert.Equal(Absent, qgis["publisher"].At("homepage").GetString());
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]|qgis[-_](copy|filter|feature)|\.gpkg|\|\w+=|\bas=")]
    private static partial Regex FlagOrCopy();
}
