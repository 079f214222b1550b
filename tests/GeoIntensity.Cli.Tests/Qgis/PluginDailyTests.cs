using System.Globalization;
using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Qgis;

/// <summary>The plugin in the weeks after a first map: batches, selections, styles, layouts and the next period's run.</summary>
[Collection(nameof(PluginSession))]
public class PluginDailyTests(PluginSession qgis)
{
    private const string EarlierDates = "April to June 2008", LaterDates = "April to June 2009";

    private JsonElement NextPeriod => qgis["next_period"];

    [JudgedFact(Judge.Qgis)]
    public void A_batch_runs_with_blank_outputs_and_names_each_result_after_its_file() =>
        Assert.Equal(["dry", "rainy"], qgis.LayersOf("batch").Select(layer => layer.At("name").GetString()));

    [JudgedFact(Judge.Qgis)]
    public void Runs_are_named_by_filter_and_date_and_only_the_last_one_shows()
    {
        var layer = qgis.OnlyLayerOf("expression");

        Assert.Equal($"Prediction: season = 'dry', {LaterDates}", layer.At("name").GetString());
        Assert.Equal($"Prediction: nests, season = 'dry', {LaterDates}", layer.At("group").GetString());
        Assert.Equal([layer.At("name").GetString()!], PluginSession.Texts(qgis["expression"].At("showing")));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_selection_of_a_part_of_the_area_draws_a_warning_and_one_by_kind_does_not()
    {
        Assert.True(qgis.MessageOf("rectangle").At("is_warning").GetBoolean());
        Assert.Contains("covers only a part of the study area", qgis.MessageOf("rectangle").At("details").GetString());
        Assert.DoesNotContain("covers only a part", qgis.LogOf("selection"));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_result_says_that_it_is_of_a_selection()
    {
        string title = $"a selection of {qgis["rectangle"].At("selected")} of 647";

        Assert.Contains("a selection", qgis.OnlyLayerOf("rectangle").At("name").GetString());
        Assert.Contains(title, qgis.OnlyLayerOf("rectangle").At("metadata").GetString());
        Assert.Contains(title, File.ReadAllText(qgis.PathOf("west.html")));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_run_into_an_open_result_keeps_its_name_and_style_and_draws_every_new_value()
    {
        var renewed = NextPeriod.At("renewed");

        Assert.Empty(qgis.LayersOf("next_period"));
        Assert.Equal("For the wardens", renewed.At("name").GetString());
        Assert.Equal("#123456", renewed.At("colour").GetString());
        Assert.Equal(0.5, renewed.At("opacity").GetDouble());
        Assert.Equal(2, renewed.At("legend").GetArrayLength());
        Assert.Equal(0, renewed.At("undrawn").GetInt32());
    }

    [JudgedFact(Judge.Qgis)]
    public void No_legend_keeps_the_earlier_dates_not_even_that_of_a_saved_style()
    {
        string[] texts =
        [
            NextPeriod.At("legends.Expected").ToString(),
            NextPeriod.At("legends.Chance").ToString(),
            NextPeriod.At("legends.Ours").ToString(),
            NextPeriod.At("saved").ToString(),
            NextPeriod.At("renewed.group").ToString(),
            NextPeriod.At("renewed.tip").ToString(),
        ];

        Assert.Contains(EarlierDates, NextPeriod.At("first.layers")[0].At("legend").ToString());
        Assert.All(texts, text => Assert.Contains(LaterDates, text));
        Assert.All(texts, text => Assert.DoesNotContain(EarlierDates, text));
    }

    [JudgedFact(Judge.Qgis)]
    public void Run_again_opens_the_dialog_filled_in_and_saves_the_report_beside_the_result()
    {
        var filled = NextPeriod.At("filled");

        Assert.Equal(["Run again…", "Make a print layout"], PluginSession.Texts(NextPeriod.At("offered")));
        Assert.Equal("date 4 600m", $"{filled.At("TIME")} {filled.At("PERIOD")} {filled.At("CELL_SIZE")}");
        Assert.Equal("group", filled.At("LABEL_FIELD").GetString());
        Assert.Contains(LaterDates, File.ReadAllText(qgis.PathOf("outlook.html")));
    }

    [JudgedFact(Judge.Qgis)]
    public void Run_again_keeps_the_class_limits_so_that_colours_compare()
    {
        string[] earlier = PluginSession.Texts(NextPeriod.At("first.layers")[0].At("legend"));
        string[] later = PluginSession.Texts(NextPeriod.At("legends").GetProperty("Upper bound"));

        Assert.Equal(earlier[^1], "Over " + NextPeriod.At("filled.BREAKS").GetString()!.Split(',')[^1]);
        Assert.Equal(earlier[^3..], later[^3..]);
    }

    [JudgedFact(Judge.Qgis)]
    public void A_geopackage_remembers_its_run_without_the_project()
    {
        var outcome = qgis["passed_on"];

        Assert.Equal("record 647", $"{outcome.At("events")} {outcome.At("count")}");
        Assert.Equal(qgis.PathOf("copy.gpkg"), outcome.At("output").GetString());
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("page_before", "first.results", EarlierDates, 8)]
    [InlineData("page_after", "results", LaterDates, 12)]
    public void A_print_layout_has_its_parts_and_follows_the_next_run(string moment, string results, string dates, int past)
    {
        var page = NextPeriod.At(moment);
        var totals = NextPeriod.At(results);
        double[] listed =
            [.. page.At("table").EnumerateArray().Select(row => double.Parse(row[1].GetString()!, CultureInfo.InvariantCulture))];

        Assert.Equal(["legend", "map", "note", "scale", "title", "top places", "total"], PluginSession.Texts(page.At("items")));
        Assert.Contains(dates, page.At("title").GetString());
        Assert.Contains(dates, page.At("legend")[0].GetString()!.ReplaceLineEndings(" "));
        Assert.Contains($"({totals.At("TOTAL_LOW")} to {totals.At("TOTAL_HIGH")})", page.At("total").GetString());
        Assert.Contains($"last {past} quarters", page.At("note").GetString());
        Assert.Contains("For the wardens", PluginSession.Texts(page.At("map")));
        Assert.DoesNotContain("record", PluginSession.Texts(page.At("map")));
        Assert.InRange(page.At("scale").GetDouble(), 0.1, 1000);
        Assert.Equal(10, listed.Length);
        Assert.Equal(listed.OrderDescending(), listed);
    }

    [JudgedFact(Judge.Qgis)]
    public void The_temporal_controller_steps_through_the_record_by_its_period()
    {
        var outcome = qgis["planning"];

        Assert.Equal(["2006-01-01", "2006-04-01", "2009-03-31"], PluginSession.Texts(outcome.At("span")));
        Assert.Equal(["2006-01-01"], PluginSession.Texts(outcome.At("first_step")));
    }

    [JudgedFact(Judge.Qgis)]
    public void The_counts_cover_the_forecast_so_that_their_colours_are_the_legends()
    {
        var series = qgis.LayersOf("planning")[1];

        Assert.True(series.At("temporal").GetBoolean());
        Assert.Equal(1, series.At("opacity").GetDouble());
        Assert.Equal(0, qgis["planning"].At("undrawn").GetInt32());
    }

    [JudgedFact(Judge.Qgis)]
    public void Each_legend_says_what_it_shows_and_zone_labels_can_show_their_figures()
    {
        var outcome = qgis["planning"];
        var firstEntries = outcome.At("legends").EnumerateObject().Select(style => style.Value[0].GetString()).ToArray();
        var west = qgis.LayersOf("planning")[0].At("rows")[0];

        Assert.Distinct(firstEntries);
        Assert.StartsWith("Upper bound", outcome.At("legends").GetProperty("Upper bound")[0].GetString());
        Assert.Matches($@"^west\n\d+ \({west[3]} to {west[4]}\)$", outcome.At("labels")[0].GetString());
    }

    [JudgedFact(Judge.Qgis)]
    public void A_backtest_opens_on_its_misses() =>
        Assert.Equal("Outside the interval", qgis.OnlyLayerOf("validate").At("style").GetString());
}
