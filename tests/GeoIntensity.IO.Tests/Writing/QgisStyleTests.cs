using System.Globalization;
using System.Text.Json.Nodes;
using GeoIntensity.IO.Presenting.Styles;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class QgisStyleTests
{
    private static readonly Lazy<Dictionary<string, JsonNode>> Opened = new(OpenAll);

    [JudgedTheory(Judge.Qgis)]
    [InlineData("next.gpkg")]
    [InlineData("next.shp")]
    [InlineData("next.geojson")]
    public void Each_format_opens_with_a_graduated_see_through_style(string source)
    {
        var layer = Opened.Value[source];

        AssertDrawn(Prediction(), "Expected", layer);
        Assert.Equal(("graduatedSymbol", 0.75), ((string?)layer["renderer"], (double)layer["opacity"]!));
        Assert.Equal(["hatch"], layer["marks"]![Unobserved].Texts());
        Assert.Equal(["triangle"], layer["marks"]![Capped].Texts());
        Assert.Empty(layer["marks"]![Busiest].Texts());
        Assert.Matches("^Expected: up to [0-9.]+ events per km² in June 2017$", layer["legend"].Texts()[0]);
        Assert.Equal("Expected per km²", (string?)layer["aliases"]!["dens"]);
        Assert.Equal(
            "<b>4 to 11 next month, 80% interval</b><br>About 8 expected in June 2017<br>Cell c8", layer["tips"].Texts()[8]);
        Assert.Contains(
            "predicts = 2017-06-01 to 2017-06-30\nmethod = adaptive", (string?)layer["abstract"], StringComparison.Ordinal);
    }

    [JudgedFact(Judge.Qgis)]
    public void The_attribute_table_starts_with_the_answers_and_shows_no_exponent()
    {
        var layer = Opened.Value["next.gpkg"];

        Assert.Equal(["cell_id", "expected", "low", "high"], layer["columns"].Texts()[..4]);
        Assert.Matches(@"^0\.0+$", layer["shown"]!["expected"].Texts()[Tiny]);
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("test.gpkg", "Lower bound", "Upper bound", "Interval width", "Rate", "Actual", "Outside the interval")]
    [InlineData("town.gpkg|layername=town", "Expected per cell", "Chance", "Change", "Trend", "Rank", "Latest month")]
    public void Every_stored_style_draws_the_classes_of_the_report(string source, params string[] names)
    {
        var result = source == "test.gpkg" ? Backtest() : SampleTown.Forecast();

        Assert.All(names, name => AssertDrawn(result, name, Opened.Value[source]["styles"]![name]!));
    }

    [JudgedFact(Judge.Qgis)]
    public void A_covariate_below_zero_and_the_ratio_of_an_impact_have_styles()
    {
        string[] levels = Opened.Value["town.gpkg|layername=town"]["styles"]!["Covariate noise"]!["colors"].Texts();
        string[] ratios = Opened.Value["scheme.gpkg"]["styles"]!["Difference"]!["colors"].Texts();

        Assert.Equal((Palette.Cool[0], Palette.Cool[^1]), (levels[0], levels[^1]));
        Assert.Equal([Palette.Diverging[1], Palette.Zero], ratios);
    }

    [JudgedFact(Judge.Qgis)]
    public void The_style_of_change_marks_the_cells_with_a_trend()
    {
        var marks = Opened.Value["town.gpkg|layername=town"]["styles"]!["Change"]!["marks"]!.AsArray();

        var marked = Enumerable.Range(0, marks.Count).Where(cell => marks[cell].Texts().Contains("triangle"));
        Assert.Equal([SampleTown.Rising, SampleTown.Falling], marked);
    }

    [JudgedFact(Judge.Qgis)]
    public void Zones_are_labelled_by_name_and_names_stay_text()
    {
        string[] tips = Opened.Value["town.gpkg|layername=town"]["tips"].Texts();

        Assert.Equal([SampleTown.South, Markup], Opened.Value["town.gpkg|layername=town_zones"]["labels"].Texts());
        Assert.Contains(SampleTown.Expression, tips[SampleTown.Rising], StringComparison.Ordinal);
        Assert.All(tips, tip => Assert.DoesNotContain("<img", tip, StringComparison.Ordinal));
    }

    [JudgedTheory(Judge.Qgis)]
    [InlineData("in_april")]
    [InlineData("on_last_day")]
    public void The_time_slider_shows_one_period_of_a_series(string step) =>
        Assert.Equal(Enumerable.Repeat("2017-04-01", Side * Side), Opened.Value["months.gpkg"][step].Texts());

    [JudgedFact(Judge.Qgis)]
    public void Stacked_groups_show_one_at_a_time_and_a_grid_shows_its_cells()
    {
        var groups = Opened.Value["groups.geojson"];

        var firstGroup = Enumerable.Range(0, 2 * Side * Side).Select(row => row < Side * Side);
        Assert.Equal(firstGroup, groups["colors"]!.AsArray().Select(color => color is not null));
        Assert.Contains("&lt;b>it's&lt;/b>", groups["tips"].Texts()[0], StringComparison.Ordinal);
        AssertDrawn(Grid(), "Cells", Opened.Value["grid.gpkg"]);
    }

    [JudgedFact(Judge.Qgis)]
    public void Every_legend_says_what_it_shows_and_a_backtest_opens_on_its_misses()
    {
        var layer = Opened.Value["test.gpkg"];

        string[] firstLabels = [.. layer["styles"]!.AsObject().Select(style => style.Value!["legend"].Texts()[0])];
        Assert.Equal(firstLabels.Length, firstLabels.Select(label => label.Split(':')[0]).Distinct().Count());
        Assert.Contains("Lower bound: 0 events per km² in June 2017", firstLabels);
        AssertDrawn(Backtest(), "Outside the interval", layer);
    }

    [JudgedFact(Judge.Qgis)]
    public void Zones_can_show_their_figures_and_a_series_is_opaque()
    {
        var figures = Opened.Value["town.gpkg|layername=town_zones"]["styles"]!["Names and figures"]!;

        Assert.Equal($"{SampleTown.South}\n150 (130 to 175)", figures["labels"].Texts()[0]);
        Assert.Equal(1, (double)Opened.Value["months.gpkg"]["opacity"]!);
    }

    [JudgedFact(Judge.Qgis)]
    public void Streets_get_width_and_colour_by_risk_and_a_junction_its_dot()
    {
        var layer = Opened.Value["streets.gpkg"];

        Assert.All(
            StylesOf(SampleStreets.Forecast()),
            style => AssertDrawn(SampleStreets.Forecast(), style.Name, layer["styles"]![style.Name]!));
        double[] widths = [.. layer["widths"].Texts().Select(width => double.Parse(width, CultureInfo.InvariantCulture))];
        Assert.True(widths[SampleStreets.Junction] > 2 * widths[SampleStreets.South]);
        Assert.Equal(Palette.QuietStreet, layer["colors"].Texts()[SampleStreets.South]);
        Assert.Equal(["dot", "", "", "", ""], layer["marks"]!.AsArray().Select(marks => string.Concat(marks.Texts())));
        Assert.Contains($"1. {SampleStreets.Crossing}", layer["placed"].Texts());
        Assert.StartsWith("<b>0.9 expected in June 2017</b><br>Chance", layer["tips"].Texts()[0], StringComparison.Ordinal);
    }

    [JudgedFact(Judge.Qgis)]
    public void No_change_is_drawn_for_a_street_without_events()
    {
        var change = Opened.Value["streets.gpkg"]["styles"]!["Change"]!;

        Assert.Equal(Palette.UnknownStreet, change["colors"].Texts()[SampleStreets.South]);
        Assert.NotEqual(Palette.UnknownStreet, change["colors"].Texts()[SampleStreets.West]);
        Assert.Empty(change["marks"]![SampleStreets.South].Texts());
    }

    [JudgedFact(Judge.Qgis)]
    public void With_harm_the_default_style_follows_it()
    {
        var layer = Opened.Value["harm.gpkg"];

        AssertDrawn(SampleStreets.WithHarm(), "Harm", layer);
        Assert.StartsWith("Expected harm: ", layer["legend"].Texts()[0], StringComparison.Ordinal);
    }

    [JudgedFact(Judge.Qgis)]
    public void Features_are_coloured_and_labelled_and_an_empty_layer_keeps_its_legend()
    {
        var layer = Opened.Value["alerts.gpkg"];

        Assert.Equal([Palette.Highlight], layer["colors"].Texts());
        Assert.Equal(["1. Old Market"], layer["labels"].Texts());
        Assert.Matches("^<b>Old Market</b>.*: 2017-05-01.*: 39", layer["tips"].Texts()[0]);
        Assert.Equal(layer["legend"].Texts(), Opened.Value["quiet.gpkg"]["legend"].Texts());
    }

    /// <summary>QGIS is slow to start, so one run opens every layer.</summary>
    private static Dictionary<string, JsonNode> OpenAll()
    {
        using var folder = new ScratchFolder();
        void Write(AnalysisResult result, params string[] names) =>
            ResultFiles.Write(result, [.. names.Select(folder.PathOf)]);
        Write(Prediction(), "next.gpkg", "next.shp", "next.geojson");
        Write(Backtest(), "test.gpkg");
        Write(Groups("<b>it's</b>\\\n", "other"), "groups.geojson");
        Write(Grid(), "grid.gpkg");
        Write(SampleTown.Alerts(8), "alerts.gpkg");
        Write(SampleTown.Alerts(), "quiet.gpkg");
        Write(SampleStreets.Forecast(), "streets.gpkg");
        Write(SampleStreets.WithHarm(), "harm.gpkg");
        Write(SampleTown.Impact(), "scheme.gpkg");
        var options = new WriteOptions { Noun = Markup, Series = folder.PathOf("months.gpkg") };
        ResultFiles.Write(SampleTown.Forecast(), [folder.PathOf("town.gpkg")], options);

        string[] sources =
        [
            "next.gpkg", "next.shp", "next.geojson", "test.gpkg", "groups.geojson", "grid.gpkg", "months.gpkg",
            "scheme.gpkg", "town.gpkg|layername=town", "town.gpkg|layername=town_zones", "streets.gpkg", "harm.gpkg",
            "alerts.gpkg", "quiet.gpkg",
        ];
        var layers = Outside.Qgis([.. sources.Select(folder.PathOf)]);
        return sources.Zip(layers).ToDictionary(pair => pair.First, pair => pair.Second!);
    }

    private static void AssertDrawn(AnalysisResult result, string styleName, JsonNode seen)
    {
        var style = StylesOf(result).Single(style => style.Name == styleName);
        Assert.Equal(ColorsOf(result, style), seen["colors"].Texts());
    }
}
