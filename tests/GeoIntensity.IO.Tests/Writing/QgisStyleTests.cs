using System.Text.Json.Nodes;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class QgisStyleTests
{
    [JudgedFact(Judge.Qgis)]
    public void All_three_formats_open_styled_with_the_shared_classes()
    {
        using var folder = new ScratchFolder();
        string[] Formats(string name) => [.. "gpkg shp geojson".Split(' ').Select(extension => folder.PathOf($"{name}.{extension}"))];
        ResultFiles.Write(Prediction(), Formats("next"));
        ResultFiles.Write(Backtest(), [folder.PathOf("test.gpkg")]);

        var layers = Outside.Qgis([.. Formats("next"), folder.PathOf("test.gpkg|layername=test")]);

        foreach (var layer in layers.Take(3).Select(layer => layer!))
        {
            AssertDrawn(Prediction(), 0, layer);
            Assert.Equal("LinePatternFill", layer["drawn"]![Unobserved].Texts()[^1]);
            Assert.Equal("CentroidFill", layer["drawn"]![Capped].Texts()[^1]);
            Assert.Single(layer["drawn"]![Busiest].Texts());
            Assert.Equal("Expected events per km² next month", layer["legend"].Texts()[0]);
            Assert.Equal("Expected per km²", (string?)layer["aliases"]!["dens"]);
            Assert.Equal("<b>4 to 11 next month, 80% interval</b><br>About 8 expected in June 2017<br>Cell c8", layer["tips"].Texts()[8]);
            Assert.Contains($"software = GeoIntensity {typeof(ResultFiles).Assembly.GetName().Version!.ToString(3)}\npredicts = 2017-06-01 to 2017-06-30\nmethod = adaptive", (string?)layer["abstract"], StringComparison.Ordinal);
        }

        string[] names = ["Expected", "Lower bound", "Upper bound", "Interval width", "Rate", "Outside the interval"];
        Assert.All(names.Index(), style => AssertDrawn(Backtest(), style.Index, layers[3]!["styles"]![style.Item]!));
        Assert.Contains("Upper bound", layers[1]!["legend"].Texts());
    }

    [JudgedFact(Judge.Qgis)]
    public void Stacked_groups_show_one_at_a_time_and_a_grid_shows_its_cells()
    {
        using var folder = new ScratchFolder();
        ResultFiles.Write(Groups("<b>it's</b>\\\n", "other"), [folder.PathOf("groups.geojson")]);
        ResultFiles.Write(Grid(), [folder.PathOf("grid.gpkg")]);

        var layers = Outside.Qgis(folder.PathOf("groups.geojson"), folder.PathOf("grid.gpkg"));

        Assert.Equal(Enumerable.Range(0, 2 * Side * Side).Select(row => row < Side * Side), layers[0]!["drawn"]!.AsArray().Select(symbols => symbols!.AsArray().Count > 0));
        Assert.Contains("&lt;b>it's&lt;/b>", layers[0]!["tips"].Texts()[0], StringComparison.Ordinal);
        AssertDrawn(Grid(), 0, layers[1]!);
    }

    private static void AssertDrawn(AnalysisResult result, int styleIndex, JsonNode seen)
    {
        var style = StylesOf(result)[styleIndex];
        Assert.Equal(ColorsOf(result, style), seen["drawn"]!.AsArray().Select(symbols => symbols.Texts()[0]));
    }
}
