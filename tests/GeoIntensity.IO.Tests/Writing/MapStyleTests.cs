using System.Globalization;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class MapStyleTests
{
    [Fact]
    public void Skewed_values_get_round_breaks_that_climb_by_ratios() => Assert.Equal(
        [5, 10, 20, 50, 100, 200], ClassBreaks.Of(Enumerable.Range(0, 100).Select(i => Math.Pow(300, i / 99.0))));

    [Fact]
    public void Close_values_get_equal_steps() =>
        Assert.Equal([110, 120, 130, 140], ClassBreaks.Of(Enumerable.Range(101, 45).Select(i => (double)i)));

    [Fact]
    public void Noise_and_zeros_get_no_breaks() => Assert.Empty(ClassBreaks.Of([0, 5, 5.0000001, 5, double.NaN]));

    [Fact]
    public void Breaks_are_few_and_rising_at_any_scale()
    {
        var random = new Random(4);
        for (int run = 0; run < 500; run++)
        {
            double scale = Math.Pow(10, random.Next(-40, 12));
            double spread = 30 * Math.Pow(random.NextDouble(), 3);
            double Draw(int _) => scale * Math.Exp(spread * random.NextDouble());
            double[] values = [.. Enumerable.Range(0, random.Next(1, 60)).Select(Draw)];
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
        Assert.InRange(styles.Single(style => style.Name == "Expected").Classes.Max(entry => entry.From), 10, 38);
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
    public void On_cells_that_expect_few_the_bounds_are_counts_and_do_not_stretch_the_scale()
    {
        // Cell i expects i in 100 events, and may see 1.
        var layer = Prediction().Layers[0];
        var cells = layer.Cells.Select(
            (cell, i) => cell with { Area = 1, Interval = new(i / 100.0, 0, 1, false) { Observed = true } });

        var styles = StylesOf(Prediction() with { Layers = [layer with { Cells = [.. cells] }] });

        Assert.InRange(styles[0].Classes.Max(entry => entry.From), 0.2, 0.35);
        Assert.Equal(["1"], styles.Single(style => style.Name == "Upper bound").Classes.Select(entry => entry.Label));
        Assert.Contains(styles, style => style.Name == "Recorded");
    }

    [Fact]
    public void Ramps_darken_at_every_step_so_they_need_no_colour_vision()
    {
        // Relative luminance as in WCAG, then CIE lightness, in which a step of 5 is plain to see.
        static double Linear(byte channel) => Math.Pow(((channel / 255.0) + 0.055) / 1.055, 2.4);
        static double Luminance(string color) =>
            Convert.FromHexString(color.AsSpan(1)).Select(Linear).Zip([0.2126, 0.7152, 0.0722], (a, b) => a * b).Sum();
        static double Lightness(string color) => (116 * Math.Cbrt(Luminance(color))) - 16;

        var steps = new[] { Palette.Heat, Palette.Cool, Palette.Violet }.SelectMany(ramp => ramp.Zip(ramp.Skip(1)));

        Assert.All(steps, step => Assert.True(Lightness(step.First) - Lightness(step.Second) > 5));
    }

    [Theory]
    [InlineData("2017-06-01", "2017-06-30", "June 2017")]
    [InlineData("2017-04-01", "2017-06-30", "April to June 2017")]
    [InlineData("2016-08-01", "2017-05-31", "August 2016 to May 2017")]
    [InlineData("2004-01-01", "2007-12-31", "2004 to 2007")]
    [InlineData("2017-06-05", "2017-07-02", "5 June to 2 July 2017")]
    [InlineData("2017-06-05", "2017-06-05", "5 June 2017")]
    public void Dates_are_named_plainly(string first, string last, string words)
    {
        static DateOnly Day(string iso) => DateOnly.Parse(iso, CultureInfo.InvariantCulture);

        Assert.Equal(words, Words.Dates(new DateSpan(Day(first), Day(last))));
    }

    [Theory]
    [InlineData("Expected")]
    [InlineData("Upper bound")]
    [InlineData("Interval width")]
    public void A_quiet_sliver_is_no_hot_spot(string name)
    {
        // A thousandth of a cell, as dense as its quietest neighbours. An upper bound of 1 is 1,000 events per km².
        var layer = Prediction().Layers[0];
        var sliver = layer.Cells[Sliver] with { Area = 0.001, Interval = new(0.004, 0, 1, false) { Observed = true } };
        var cells = layer.Cells.Select((cell, index) => index == Sliver ? sliver : cell);
        var result = Prediction() with { Layers = [layer with { Cells = [.. cells] }] };

        var style = StylesOf(result).Single(style => style.Name == name);

        int[] classes = [.. Tabulating.LayerTable.OfCells(result).Rows.Select(style.ClassOf)];
        Assert.InRange(classes[Sliver], 0, classes[Sliver + 1]);
    }
}
