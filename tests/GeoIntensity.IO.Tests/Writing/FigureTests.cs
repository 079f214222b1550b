using System.Xml.Linq;
using GeoIntensity.IO.Presenting.Styles;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class FigureTests : IDisposable
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void It_has_three_maps_of_every_cell_for_each_group()
    {
        var svg = Draw(Groups(Markup, "b"));

        string[] headings = [Markup, "Lower bound", "Expected", "Upper bound", "b"];
        Assert.Equal(headings, TextsOf(svg).Intersect(headings));
        Assert.Contains("Events per km² in June 2017", TextsOf(svg));

        // Two of the 36 cells have two rings each.
        var filled = svg.Descendants(Svg + "path").Where(path => (string?)path.Attribute("stroke") == Palette.CellEdge);
        Assert.Equal(2 * 3 * 38, filled.Sum(path => path.Attribute("d")!.Value.Count(command => command == 'M')));
    }

    [Fact]
    public void That_of_a_backtest_shows_what_happened_and_the_rate() => Assert.Subset(
        TextsOf(Draw(Backtest())).ToHashSet(),
        new HashSet<string> { "Actual", "Outside the interval", "Above the interval", "Rate" });

    [Fact]
    public void It_names_zones_and_context_as_text()
    {
        var options = new WriteOptions { Title = "<a>Plan</a>", Noun = "crashes", Context = [SampleTown.Context()] };

        var svg = Draw(SampleTown.Forecast(), options);

        string[] names = ["<a>Plan</a>", SampleTown.South, Markup, "Ring & Road", "<i>Oberdorf</i>"];
        Assert.Subset(TextsOf(svg).ToHashSet(), names.ToHashSet());
        Assert.Contains("Crashes per km² in June 2017", TextsOf(svg));
        Assert.DoesNotContain(svg.Descendants(), node => node.Name.LocalName is "a" or "i" or "img" or "script");
    }

    [Fact]
    public void That_of_an_impact_has_the_two_curves_of_each_area()
    {
        var tips = Draw(SampleTown.Impact()).Descendants(Svg + "title").Select(title => title.Value);

        Assert.Equal(
            ["May 2017: 60 recorded; 100 expected (80 to 120)", "May 2017: 100 recorded; 100 expected (80 to 120)"],
            tips.Where(tip => tip.StartsWith("May", StringComparison.Ordinal)));
    }

    [Fact]
    public void That_of_streets_has_lines_a_dot_for_the_junction_and_a_list()
    {
        var result = SampleStreets.Forecast();
        string[] colors = ColorsOf(result, StylesOf(result)[0]);

        var svg = Draw(result);

        var map = svg.Root!.Element(Svg + "svg")!;
        var lines = map.Descendants(Svg + "path").ToLookup(path => (string?)path.Attribute("stroke"));
        double WidthOf(int street) => (double)lines[colors[street]].First().Attribute("stroke-width")!;
        Assert.True(WidthOf(SampleStreets.Junction) > 2 * WidthOf(SampleStreets.South));
        Assert.Equal(colors[SampleStreets.Junction], (string?)Assert.Single(map.Descendants(Svg + "circle")).Attribute("fill"));
        Assert.Subset(TextsOf(svg).ToHashSet(), new HashSet<string> { SampleStreets.Crossing, "Chance", "Excess", "Recorded" });
    }

    [Fact]
    public void Features_are_numbered_on_the_map_and_listed_beside_it()
    {
        var svg = Draw(SampleTown.Alerts(8, 27));

        var onMap = svg.Root!.Elements(Svg + "svg").Last().Descendants(Svg + "text").Select(text => text.Value);
        Assert.Equal(["1", "2"], onMap);
        Assert.Contains("Old Market", TextsOf(svg));
    }

    [Fact]
    public void Context_that_lies_elsewhere_draws_a_warning()
    {
        var options = new WriteOptions { Context = [SampleTown.Context(east: 90_000)] };

        var written = ResultFiles.Write(Prediction(), [folder.PathOf("map.svg")], options);

        Assert.Contains("Nothing of roads.geojson lies near", Assert.Single(written.Warnings), StringComparison.Ordinal);
    }

    private static string[] TextsOf(XDocument svg) => [.. svg.Descendants(Svg + "text").Select(text => text.Value)];

    private XDocument Draw(AnalysisResult result, WriteOptions? options = null) =>
        XDocument.Load(ResultFiles.Write(result, [folder.PathOf("map.svg")], options).Paths[0]);
}
