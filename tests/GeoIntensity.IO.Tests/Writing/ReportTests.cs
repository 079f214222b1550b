using System.Text.Json.Nodes;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [JudgedFact(Judge.Chromium)]
    public void A_reader_switches_style_and_reads_a_cell_by_mouse_and_keyboard()
    {
        var result = Backtest();
        var seen = Use("desktop", result);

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

        var inLayer = JsonNode.Parse(File.ReadAllText(folder.PathOf("layer.geojson")))!["features"]![8]!["properties"]!;
        AssertShows(seen["hovered"], $"Cell {inLayer["cell_id"]}\n", $"{inLayer["low"]} to {inLayer["high"]}\n");
        AssertShows(seen["history"], "March 2017: 8; April 2017: 9; May 2017: 10");

        // Zooming and panning each give a new picture, and resetting gives the first again.
        Assert.Equal(["0", "1", "2", "0"], seen["views"].Texts());

        // The first key picks the busiest cell, in the top right corner; then one to the left and one down.
        AssertShows(seen["walked"], $"Cell c{Busiest - 1 - Side}\n");
        AssertShows(seen["text"], "They held often enough.", "cell-mean\t70%", "Totals rise & rise.");
        AssertShows(seen["text"], "June 2017\t–\t0\t35\t60%", "Outside the study area\t2\t");
    }

    [JudgedFact(Judge.Chromium)]
    public void A_reader_picks_a_group_and_taps_a_cell_on_a_phone()
    {
        var seen = Use("phone", Groups("theft", Markup));

        Assert.Equal(["theft", Markup], seen["groups"].Texts());
        AssertShows(seen["tapped"], "Cell c8\n", "14 to 21", "next month, 80% interval");
        AssertShows(seen["firstRow"], $"c{Busiest}", "41 to 48");
        Assert.Equal(0, (int)seen["overflow"]!);
    }

    [JudgedFact(Judge.Chromium)]
    public void A_reader_finds_places_prints_and_asks_for_tiles_only_by_choice()
    {
        using var server = new TileServer();
        var options = new WriteOptions
        {
            Title = Markup,
            Noun = Markup,
            Context = [SampleTown.Context()],
            Basemap = server.Origin + "/{z}/{x}/{y}.svg",
            BasemapCredit = Markup,
        };

        var seen = Use("town", SampleTown.Forecast(), options);

        AssertShows(seen["found"]!["high str"], $"High Street, {SampleTown.South}", "4 to 11", "Chance of 1 or more\n20%");
        AssertShows(seen["found"]!["sud"], SampleTown.South, "130 to 175", "+50%, rising");
        AssertShows(seen["found"]!["oberdorf"], $"Cell c{SampleTown.Falling}");
        Assert.Equal(0, (int)seen["printed"]!["overflow"]!);
        Assert.StartsWith($"Expected {Markup} per km²", (string?)seen["printed"]!["map"], StringComparison.Ordinal);

        // The middle of the board, 9.0416° E and 49.6795° N by PROJ, lies in this tile.
        Assert.Contains("/13/4301/2789.svg", server.Paths);
        Assert.Equal((Markup, true), ((string?)seen["credit"], (bool)seen["tilesShow"]!));
    }

    private static void AssertShows(JsonNode? text, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, (string?)text, StringComparison.Ordinal));

    /// <summary>Every visit must be free of errors and requests, and show a file named like a tag as text.</summary>
    private JsonNode Use(string scenario, AnalysisResult result, WriteOptions? options = null)
    {
        ResultFiles.Write(result, [folder.PathOf("report.html"), folder.PathOf("layer.geojson")], options);
        var seen = Outside.Chromium(scenario, folder.PathOf("report.html"));
        Assert.Empty(seen["faults"].Texts());
        Assert.Equal(0, (int)seen["images"]!);
        AssertShows(seen["text"], $"Read {Markup}.csv as UTF-8.");
        return seen;
    }
}
