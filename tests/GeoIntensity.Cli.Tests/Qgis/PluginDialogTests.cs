using System.Text.Json;
using System.Text.RegularExpressions;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>What the plugin's dialogs show, propose and explain.</summary>
[Collection(nameof(PluginSession))]
public partial class PluginDialogTests(PluginSession qgis)
{
    public static TheoryData<string> CommandsForEvents => ["predict", "validate", "hotspots", "alerts", "impact"];

    [JudgedFact(Judge.Qgis)]
    public void The_menu_loads_the_sample_and_opens_predict_filled_in()
    {
        var filled = qgis["first_minute"];

        Assert.Equal(10_303, filled.At("EVENTS").GetInt32());
        Assert.Equal(25, filled.At("ZONES").GetInt32());
        Assert.Equal("date 2 zip", $"{filled.At("TIME")} {filled.At("PERIOD")} {filled.At("ZONE_ID")}");
        Assert.True(filled.At("report").GetBoolean());
        Assert.Contains("GNU GENERAL PUBLIC LICENSE", filled.At("licence").GetString());
    }

    [JudgedTheory(Judge.Qgis)]
    [MemberData(nameof(CommandsForEvents))]
    public void A_dialog_shows_about_a_dozen_inputs_and_at_most_25_more_and_its_expert_twin_all(string command)
    {
        string[] plain = PlacesIn(command), expert = PlacesIn(command + "_expert");

        Assert.InRange(plain.Count(place => place == "top"), 8, 14);
        Assert.InRange(plain.Count(place => place == "topic"), 1, 25);
        Assert.Equal(plain.Length, expert.Length);
        Assert.DoesNotContain("hidden", expert);
    }

    [JudgedFact(Judge.Qgis)]
    public void Further_inputs_stand_under_topics_and_a_button_takes_the_values_to_the_expert_dialog()
    {
        string[] topics = PluginSession.Texts(qgis["first_minute"].At("topics"));

        Assert.Contains("Dates and times", topics);
        Assert.Contains("Cells and places (1 set)", topics);
        Assert.DoesNotContain("Advanced Parameters", topics);
        Assert.Equal("predict_expert 2 street 0", qgis["first_minute"].At("expert").GetString());
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("requests", "created_date 3")]
    [InlineData("crimes", "REPORT_DAT 3")]
    [InlineData("parts", "year month day 3")]
    public void The_dialog_proposes_the_date_and_period_that_info_does(string layer, string proposed) =>
        Assert.Equal(proposed, qgis["proposed_dates"].At(layer).GetString());

    [JudgedFact(Judge.Qgis)]
    public void A_population_field_is_proposed_from_a_list()
    {
        var outcome = qgis["population"];

        Assert.Equal("population", outcome.At("exposure").GetString());
        Assert.Equal(["tracts", "population", "", ""], PluginSession.Texts(outcome.At("covariate")));
        Assert.Equal(["name", "tract_id", "population"], PluginSession.Texts(outcome.At("listed")));
        Assert.Equal("population", outcome.At("shown").GetString());
        Assert.Equal(["tracts", "name", "", ""], PluginSession.Texts(outcome.At("chosen")));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_population_field_that_goes_unused_draws_a_warning_that_names_its_input()
    {
        var message = qgis.MessageOf("population");

        Assert.True(message.At("is_warning").GetBoolean());
        Assert.Contains("“Exposure field” = population", message.At("details").GetString());
        Assert.Contains("“Values of the covariates” for “tracts”, Field = population", message.At("details").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void A_table_in_projected_coordinates_is_sent_to_an_input_for_its_system()
    {
        Assert.Contains("“CRS of the events”", qgis["projected_table"].At("without").GetString());
        Assert.Equal("topic", qgis["inputs"].At("predict.EVENTS_CRS.place").GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void Help_opens_a_page_of_the_manual_in_the_zip() => Assert.All(qgis["help_pages"].EnumerateObject(), algorithm =>
    {
        Assert.True(algorithm.Value.At("has_heading").GetBoolean());
        Assert.Empty(PluginSession.Texts(algorithm.Value.At("broken")));
    });

    [JudgedTheory(Judge.Qgis)]
    [MemberData(nameof(CommandsForEvents))]
    [InlineData("grid")]
    public void Every_option_has_an_input_with_help_and_every_input_an_option(string command)
    {
        string[] forScripts = ["--json", "--quiet", "--diagnostics", "--names", "--help", "--version"];
        string help = Tool.Run(command, "--help").Succeeded();
        var options = ListedOption().Matches(help).Select(match => match.Groups[1].Value).ToHashSet();
        var inputs = InputsOf(command);
        var twins = inputs.Select(input => input.At("option").GetString()!);
        string[] doneByQgis = PluginSession.Texts(qgis["inputs"].At("done_by_qgis"));

        Assert.All(inputs, input => Assert.NotEmpty(input.At("help").GetString()!));
        Assert.Empty(options.Except([.. twins, .. doneByQgis, .. forScripts]));
        Assert.Empty(twins.Except([.. options, "--events", "--input-crs"]));
    }

    [GeneratedRegex(@"^ {2}(?:-\w, )?(--[\w-]+)", RegexOptions.Multiline)]
    private static partial Regex ListedOption();

    private JsonElement[] InputsOf(string algorithm) =>
        [.. qgis["inputs"].At(algorithm).EnumerateObject().Select(input => input.Value)];

    private string[] PlacesIn(string algorithm) => [.. InputsOf(algorithm).Select(input => input.At("place").GetString()!)];
}
