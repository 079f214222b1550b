using System.Globalization;
using System.Xml.Linq;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class MapStyleTests
{
    [Fact]
    public void Skewed_values_get_round_breaks_that_climb_by_ratios() =>
        Assert.Equal([5, 10, 20, 50, 100, 200], ClassBreaks.Of(Enumerable.Range(0, 100).Select(i => Math.Pow(300, i / 99.0))));

    [Fact]
    public void Close_values_get_equal_steps() => Assert.Equal([110, 120, 130, 140], ClassBreaks.Of(Enumerable.Range(101, 45).Select(i => (double)i)));

    [Fact]
    public void Noise_and_zeros_get_no_breaks() => Assert.Empty(ClassBreaks.Of([0, 5, 5.0000001, 5, double.NaN]));

    [Fact]
    public void Breaks_are_few_and_rising_at_any_scale()
    {
        var random = new Random(4);
        for (int run = 0; run < 500; run++)
        {
            double scale = Math.Pow(10, random.Next(-40, 12)), spread = 30 * Math.Pow(random.NextDouble(), 3);
            double[] values = [.. Enumerable.Range(0, random.Next(1, 60)).Select(_ => scale * Math.Exp(spread * random.NextDouble()))];
            double[] breaks = ClassBreaks.Of(values);

            Assert.InRange(breaks.Length, 0, 6);
            Assert.Equal(breaks.Distinct().Order(), breaks);
            Assert.All(breaks, limit => Assert.InRange(limit, values.Min(), values.Max()));
        }
    }

    [Fact]
    public void A_sliver_does_not_stretch_the_scale_and_every_cell_has_exactly_one_class()
    {
        var result = Backtest();
        var styles = StylesOf(result);

        // The sliver has 5 billion events per km², and no other cell more than 38.
        Assert.InRange(styles[0].Classes.Max(entry => entry.From), 10, 38);
        foreach (var style in styles)
        {
            Assert.All(Tabulating.LayerTable.OfCells(result).Rows, row =>
            {
                var entry = style.Classes[style.ClassOf(row)];
                Assert.True(style.Measure.Of(row) is { } value ? value >= entry.From && value <= entry.UpTo : entry.IsNull);
            });
        }
    }

    [Fact]
    public void Ramps_darken_at_every_step_so_they_need_no_colour_vision()
    {
        // Relative luminance as in WCAG, then CIE lightness, in which a step of 5 is plain to see.
        static double Lightness(string color) => (116 * Math.Cbrt(Convert.FromHexString(color.AsSpan(1))
            .Zip([0.2126, 0.7152, 0.0722], (channel, weight) => weight * Math.Pow(((channel / 255.0) + 0.055) / 1.055, 2.4)).Sum())) - 16;

        Assert.All([Palette.Heat, Palette.Cool], ramp => Assert.All(ramp.Zip(ramp.Skip(1)), pair => Assert.True(Lightness(pair.First) - Lightness(pair.Second) > 5)));
    }

    [Theory]
    [InlineData("2017-06-01", "2017-06-30", "June 2017")]
    [InlineData("2017-04-01", "2017-06-30", "April to June 2017")]
    [InlineData("2016-08-01", "2017-05-31", "August 2016 to May 2017")]
    [InlineData("2004-01-01", "2007-12-31", "2004 to 2007")]
    [InlineData("2017-06-05", "2017-07-02", "5 June to 2 July 2017")]
    [InlineData("2017-06-05", "2017-06-05", "5 June 2017")]
    public void Dates_are_named_plainly(string first, string last, string words) =>
        Assert.Equal(words, Words.Dates(new DateSpan(DateOnly.Parse(first, CultureInfo.InvariantCulture), DateOnly.Parse(last, CultureInfo.InvariantCulture))));

    [Fact]
    public void The_svg_has_three_maps_of_every_cell_for_each_group()
    {
        using var folder = new ScratchFolder();
        var result = Groups(Markup, "b");
        result = result with { Layers = [.. result.Layers.Select(layer => layer with { Cells = [.. layer.Cells.Where((_, i) => i != Sliver)] })] };
        var svg = XDocument.Load(ResultFiles.Write(result, [folder.PathOf("map.svg")]).Paths[0]);

        string[] texts = [.. svg.Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];
        Assert.Equal([Markup, "Lower bound", "Expected", "Upper bound", "b"], texts.Intersect([Markup, "b", "Expected", "Lower bound", "Upper bound"]));
        Assert.Contains("Events per km²", texts);

        // The sliver is too small to draw. Two of the other 35 cells have two rings each.
        var filled = svg.Descendants().Where(node => node.Name.LocalName == "path" && (string?)node.Attribute("stroke") == Palette.CellEdge);
        Assert.Equal(2 * 3 * 37, filled.Sum(path => path.Attribute("d")!.Value.Count(command => command == 'M')));
    }
}
