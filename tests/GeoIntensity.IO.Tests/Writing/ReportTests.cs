using System.Text.Json.Nodes;
using GeoIntensity.IO.Presenting.Styles;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>The report in a browser. One session of Chromium plays every scenario of <c>report_scenarios.cjs</c>.</summary>
public sealed class ReportTests
{
    private static readonly Lazy<(JsonNode Seen, string[] Tiles)> Session = new(Visit);

    [JudgedFact(Judge.Chromium)]
    public void A_reader_switches_style_and_reads_a_cell_by_mouse_and_keyboard()
    {
        var result = Backtest();
        var seen = Seen("desktop");

        var offered = StylesOf(result).FindAll(style => seen["colors"]![style.Name] is not null);
        Assert.Equal(
            [
                "Outside the interval", "Expected", "Expected per cell", "Chance", "Change", "Lower bound", "Upper bound",
                "Interval width", "Rate", "Actual",
            ],
            offered.Select(style => style.Name));
        foreach (var style in offered)
        {
            Assert.Equal(ColorsOf(result, style)[11], (string?)seen["colors"]![style.Name]);
            AssertShows(seen["legends"]![style.Name], style.Heading, style.Classes[^1].Label, "Not observed");
        }

        AssertShows(seen["hovered"], "Cell c8\n", "4 to 11\n");
        AssertShows(seen["history"], "March 2017: 8; April 2017: 9; May 2017: 10");

        // Zooming and panning each give a new picture, and resetting gives the first again.
        Assert.Equal(["0", "1", "2", "0"], seen["views"].Texts());

        // The first key picks the busiest cell, in the top right corner; then one to the left and one down.
        AssertShows(seen["walked"], $"Cell c{Busiest - 1 - Side}\n");
        AssertShows(seen["text"], "They held often enough.", "cell-mean\t70%", "Totals rise & rise.");
        AssertShows(seen["text"], "June 2017\t–\t0\t35\t60%", "Outside the study area\t2\t");
    }

    [JudgedFact(Judge.Chromium)]
    public void A_backtest_opens_on_its_misses_and_shows_them_for_each_period()
    {
        var seen = Seen("misses");

        Assert.Equal(("Outside the interval", "The misses"), ((string?)seen["first"], seen["sections"].Texts()[0]));
        AssertShows(seen["latest"], "↓ 5\t10\t6 to 13", "↑ 15\t11\t7 to 14");
        Assert.Equal([Palette.Zero, Palette.Above, Palette.Zero], [(string)seen["june"]!, .. seen["may"].Texts()]);
        AssertShows(seen["legend"], "in May 2017");
        AssertShows(seen["panel"], "Cell c20", "77", "above its interval of 16 to 23");
        Assert.Equal(2, seen["marked"].Texts().Count(row => row.Contains('↑') || row.Contains('↓')));
    }

    [JudgedFact(Judge.Chromium)]
    public void A_chosen_place_stays_while_the_mouse_moves() => AssertShows(Seen("mouse")["kept"], $"Cell c{Busiest}");

    [JudgedFact(Judge.Chromium)]
    public void The_tip_names_the_place_and_the_value_in_view() =>
        Assert.Equal("High Street\nChange: −47%", (string?)Seen("mouse")["tip"]);

    [JudgedFact(Judge.Chromium)]
    public void The_wheel_scrolls_the_page_and_zooms_only_with_ctrl() =>
        Assert.DoesNotContain("at=", (string)Seen("mouse")["scrolledAt"]!, StringComparison.Ordinal);

    [JudgedFact(Judge.Chromium)]
    public void A_table_is_copied_and_saved_in_its_columns_and_text_stays_text()
    {
        var seen = Seen("spreadsheet");

        string copied = (string)seen["byButton"]!["text/plain"]!;
        string[][] rows = [.. copied.TrimEnd().Split("\r\n").Select(line => line.Split('\t'))];
        Assert.All(rows, row => Assert.Equal(rows[0].Length, row.Length));
        var first = rows[0].Zip(rows[1]).ToDictionary();
        Assert.Equal(
            ("1", "35", "31 to 38", "133%", "c35"),
            (first["Rank"], first["Expected"], first["80% interval"], first["Change"], first["Id"]));
        Assert.StartsWith("\"'=HYPERLINK(", first["Cell"], StringComparison.Ordinal);
        Assert.Equal(seen["byButton"]!.ToString(), seen["byHand"]!.ToString());
        AssertShows(seen["byButton"]!["text/html"], "<td>35</td>", "@\">c35</td>", ">'=HYPERLINK(", "&lt;img");
        AssertShows(seen["csv"], "\uFEFFRank,Cell,", "\r\n1,\"'=HYPERLINK(\"\"x\"\"");
        Assert.Equal("the-busiest-cells.csv", (string?)seen["file"]);
    }

    [JudgedFact(Judge.Chromium)]
    public void The_address_keeps_the_group_the_view_and_the_place()
    {
        var seen = Seen("address");

        Assert.Equal(seen["before"].Texts(), seen["after"].Texts());
        AssertShows(seen["after"]![1], "Upper bound: events", "Cell c8", "14 to 21");
    }

    [JudgedFact(Judge.Chromium)]
    public void Headings_legends_and_tables_name_the_group()
    {
        var seen = Seen("address");

        string[] texts =
            [seen["after"].Texts()[0], (string)seen["legend"]!, seen["captions"].Texts()[0], .. seen["headings"].Texts()];
        Assert.True(texts.Length > 4);
        Assert.All(texts, text => Assert.EndsWith(Markup, text, StringComparison.Ordinal));
    }

    [JudgedFact(Judge.Chromium)]
    public void A_reader_picks_a_group_and_taps_a_cell_on_a_phone()
    {
        var seen = Seen("phone");

        Assert.Equal(["theft", Markup], seen["groups"].Texts());
        AssertShows(seen["tapped"], "Cell c8\n", "14 to 21", "next month, 80% interval");
        AssertShows(seen["firstRow"], $"c{Busiest}", "41 to 48");
        Assert.Equal((0, 0), ((int)seen["overflow"]!, (int)seen["cutOff"]!));
    }

    [JudgedFact(Judge.Chromium)]
    public void A_tap_on_the_name_of_a_zone_gives_the_zone_and_a_cell_says_that_it_is_one()
    {
        var seen = Seen("phone");

        AssertShows(seen["zone"], SampleTown.South, "The whole zone", "130 to 175");
        AssertShows(seen["cell"], $"A 1 km cell in {SampleTown.South}", "8 to 15");
    }

    [JudgedTheory(Judge.Chromium)]
    [InlineData("afterRow")]
    [InlineData("afterSearch")]
    public void On_a_phone_a_choice_brings_the_map_and_its_figures_into_view(string choice) =>
        Assert.Equal(["true", "true"], Seen("phone")[choice].Texts());

    [JudgedFact(Judge.Chromium)]
    public void Without_scripts_every_group_shows_and_no_control_does()
    {
        var seen = Seen("noScripts");

        Assert.Equal(0, (int)seen["controls"]!);
        AssertShows(seen["text"], "The busiest cells: theft", $"The busiest cells: {Markup}", "The map needs JavaScript");
    }

    [JudgedFact(Judge.Chromium)]
    public void Streets_are_drawn_as_lines_and_lead_with_the_expected_number()
    {
        var result = SampleStreets.Forecast();
        string[] colors = ColorsOf(result, StylesOf(result)[0]);
        var seen = Seen("streets");

        Assert.Equal(
            [colors[SampleStreets.Junction], colors[SampleStreets.West], Palette.QuietStreet, "none"], seen["colors"].Texts());
        AssertShows(seen["legend"], "Expected events per km in June 2017", "Junction");
        AssertShows(seen["panel"], "Main Street", "280 m of street", "events expected in June 2017", "Recorded so far\n6");
        Assert.DoesNotMatch(@"(?i)\bcells?\b|(?<!study )\barea\b", (string)seen["text"]!);
    }

    [JudgedFact(Judge.Chromium)]
    public void Features_are_outlined_chosen_and_found_and_may_be_none()
    {
        var seen = Seen("features");

        Assert.Equal(Palette.Highlight, (string?)seen["edge"]);
        AssertShows(seen["legend"], "New alert");
        Assert.DoesNotContain("alert", (string)seen["quiet"]!, StringComparison.Ordinal);
        AssertShows(seen["clicked"], $"2. {Markup}", "39");
        AssertShows(seen["listed"], "×\n1. Old Market");
        AssertShows(seen["found"], "1. Old Market");
    }

    [JudgedFact(Judge.Chromium)]
    public void The_panel_and_the_table_round_alike()
    {
        // Rounded first to three digits, 0.1249 would become 0.13.
        var seen = Seen("streets");

        AssertShows(seen["panel"], "\n0.12\n");
        AssertShows(seen["row"], "\t0.12\t");
    }

    [JudgedFact(Judge.Chromium)]
    public void A_reader_finds_places_by_name_and_id()
    {
        var found = Seen("search")["found"]!;

        AssertShows(found["high str"], "High Street", $"A 1 km cell in {SampleTown.South}", "4 to 11");
        AssertShows(found["high str"], "Chance of 1 or more\n20%");
        AssertShows(found["sud"], SampleTown.South, "130 to 175", "↑ +50%");
        AssertShows(found["oberdorf"], $"Cell c{SampleTown.Falling}");
        AssertShows(found["Cell c1"], "Cell c1\n");
        AssertShows(found["C21"], "Cell c21\n");
    }

    [JudgedFact(Judge.Chromium)]
    public void Arrow_keys_step_through_the_results_and_the_choice_gives_the_map_the_focus()
    {
        var seen = Seen("search");

        Assert.Equal(["c3cell", "c30cell", "c31cell", "c30cell", "map"], seen["stepped"].Texts());
        AssertShows(seen["found"]!["stepped"], "Cell c30\n");
    }

    [JudgedFact(Judge.Chromium)]
    public void The_page_prints_and_asks_for_tiles_only_by_choice()
    {
        var seen = Seen("search");

        Assert.Equal(0, (int)seen["printed"]!["overflow"]!);
        Assert.StartsWith($"Expected {Markup} per km²", (string?)seen["printed"]!["map"], StringComparison.Ordinal);

        // The middle of the board, 9.0416° E and 49.6795° N by PROJ, lies in this tile.
        Assert.Contains("/13/4301/2789.svg", Session.Value.Tiles);
        Assert.Equal((Markup, true), ((string?)seen["credit"], (bool)seen["tilesShow"]!));
    }

    private static void AssertShows(JsonNode? text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, (string?)text, StringComparison.Ordinal));

    /// <summary>Every visit must be free of errors and requests, and show a file named like a tag as text.</summary>
    private static JsonNode Seen(string scenario)
    {
        var seen = Session.Value.Seen[scenario]!;
        Assert.True(seen["faults"].Texts() is [], string.Join('\n', seen["faults"].Texts()));
        Assert.Equal(0, (int)seen["images"]!);
        AssertShows(seen["text"], $"Read {Markup}.csv as UTF-8.");
        return seen;
    }

    private static (JsonNode Seen, string[] Tiles) Visit()
    {
        using var folder = new ScratchFolder();
        using var server = new TileServer();
        void Write(string name, AnalysisResult result, WriteOptions? options = null) =>
            ResultFiles.Write(result, [folder.PathOf(name + ".html")], options);

        var townOptions = new WriteOptions
        {
            Title = Markup,
            Noun = Markup,
            Context = [SampleTown.Context()],
            Basemap = server.Origin + "/{z}/{x}/{y}.svg",
            BasemapCredit = Markup,
        };
        Write("town", SampleTown.Forecast() with { Run = new() { CellSize = new() { Value = 1000 } } }, townOptions);
        Write("backtest", Backtest(), new() { Top = 30 });
        Write("groups", Groups("theft", Markup));
        Write("alerts", SampleTown.Alerts(8, 27));
        Write("quiet", SampleTown.Alerts());
        Write("streets", SampleStreets.Forecast());
        return (Outside.Chromium(folder.PathOf("")), [.. server.Paths]);
    }
}
