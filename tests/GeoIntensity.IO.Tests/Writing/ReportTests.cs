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

        foreach (var style in StylesOf(result))
        {
            Assert.Equal(ColorsOf(result, style)[11], (string?)seen["colors"]![style.Name]);
            AssertShows(seen["legends"]![style.Name], style.Heading, style.Classes[^1].Label, "Not observed");
        }

        var inLayer = JsonNode.Parse(File.ReadAllText(folder.PathOf("layer.geojson")))!["features"]![8]!["properties"]!;
        AssertShows(seen["hovered"], $"Cell {inLayer["cell_id"]}\n", $"{inLayer["low"]} to {inLayer["high"]}\n", "80% interval");
        AssertShows(seen["history"], "March 2017: 8; April 2017: 9; May 2017: 10");

        // Zooming and panning each give a new picture, and resetting gives the first again.
        Assert.Equal(["0", "1", "2", "0"], seen["views"].Texts());

        // The first key picks the busiest cell, in the top right corner; then one to the left and one down.
        AssertShows(seen["walked"], $"Cell c{Busiest - 1 - Side}\n");
        AssertShows(seen["text"], "They held often enough.", "cell-mean\t70%", "June 2017\t35\t60%", "Outside the study area\t2\t", "Totals rise & rise.");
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

    [Fact]
    public void The_page_names_an_input_without_its_folders()
    {
        const string Input = "/home/ada/secret plan/area.shp";
        var result = Prediction() with { Notes = [$"Repaired {Input}."], Settings = [new("area", Input)] };

        string page = File.ReadAllText(ResultFiles.Write(result, [folder.PathOf("report.html")], new() { Inputs = [Input] }).Paths[0]);

        Assert.Contains("Repaired area.shp.", page, StringComparison.Ordinal);
        Assert.DoesNotContain("secret plan", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("adaptive", true)]
    [InlineData("paper", false)]
    public void Only_the_adaptive_method_claims_to_cover_the_next_period(string method, bool claims)
    {
        var written = ResultFiles.Write(Prediction() with { Settings = [new("method", method)] }, [folder.PathOf("report.html"), folder.PathOf("map.svg")]);

        Assert.All(written.Paths.Select(File.ReadAllText), text =>
            Assert.Equal((claims, !claims), (text.Contains("meant to", StringComparison.Ordinal), text.Contains("does not guarantee", StringComparison.Ordinal))));
    }

    private static void AssertShows(JsonNode? text, params string[] parts) => Assert.All(parts, part => Assert.Contains(part, (string?)text, StringComparison.Ordinal));

    /// <summary>Every visit must be free of errors and requests, and show a file named like a tag as text.</summary>
    private JsonNode Use(string scenario, AnalysisResult result)
    {
        ResultFiles.Write(result, [folder.PathOf("report.html"), folder.PathOf("layer.geojson")]);
        var seen = Outside.Chromium(scenario, folder.PathOf("report.html"));
        Assert.Empty(seen["faults"].Texts());
        Assert.Equal(0, (int)seen["images"]!);
        AssertShows(seen["text"], $"Read {Markup}.csv as UTF-8.");
        return seen;
    }
}
