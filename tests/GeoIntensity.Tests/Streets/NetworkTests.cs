using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Streets.Networks;

namespace GeoIntensity.Tests.Streets;

public class NetworkTests
{
    private const string Main = "Main Street:-100 0, 0 0, 100 0";
    private const string Fifth = "5th Avenue:0 -100, 0 0, 0 100";

    [Fact]
    public void A_crossroads_is_one_named_junction_with_twenty_metres_of_each_arm()
    {
        var network = Cut(Main, Fifth);

        var junction = Assert.Single(network.Junctions());
        Assert.Equal("5th Avenue & Main Street", junction.Street.Name);
        Assert.Equal(80, junction.Length, 9);
        Assert.Equal([80, 80, 80, 80, 80], network.Units.Select(unit => Math.Round(unit.Length, 9)));
        var cell = network.Cells[Array.IndexOf(network.Units, junction)];
        Assert.Equal((4, 4, 2), (cell.Arms, cell.Adjoining.Count, cell.Strokes.Count));
    }

    [Fact]
    public void A_bridge_does_not_meet_the_street_below()
    {
        var network = Cut(Main, Fifth, "Flyover:50 -60, 50 60");

        Assert.Single(network.Junctions());
        int flyover = Array.FindIndex(network.Units, unit => unit.Street.Name == "Flyover");
        Assert.Empty(network.Cells[flyover].Adjoining);
    }

    [Fact]
    public void Crossings_serve_where_no_line_shares_a_vertex()
    {
        var network = Cut("-100 0, 300 0", "-100 150, 300 150", "0 -100, 0 300", "150 -100, 150 300");

        Assert.Equal(4, network.Junctions().Length);
        Assert.Equal(1600, network.Length(), 6);
        Assert.Equal(4L, Assert.Single(network.Diagnostics).Values["crossings"]);
    }

    [Fact]
    public void A_roundabout_is_one_junction()
    {
        static string At(double radius, int step) =>
            FormattableString.Invariant($"{radius * double.CosPi(step / 8.0):F6} {radius * double.SinPi(step / 8.0):F6}");

        // Its entries are 47 m apart, far more than those of a staggered crossing.
        string ring = string.Join(',', Enumerable.Range(0, 17).Select(step => At(30, step % 16)));
        var network = Cut([ring, .. Enumerable.Range(0, 4).Select(arm => $"{At(30, 4 * arm)},{At(130, 4 * arm)}")]);

        var junction = Assert.Single(network.Junctions());
        Assert.Equal(4, network.Cells[Array.IndexOf(network.Units, junction)].Arms);
        Assert.Equal(400 + (16 * 60 * double.SinPi(1 / 16.0)), network.Length(), 3);
    }

    [Fact]
    public void Dual_carriageways_cross_in_one_junction_and_each_keeps_to_its_side()
    {
        var network = Cut(
            "-150 -8, -8 -8, 8 -8, 150 -8", "-150 8, -8 8, 8 8, 150 8", "-8 -150, -8 -8, -8 8, -8 150",
            "8 -150, 8 -8, 8 8, 8 150");

        Assert.Single(network.Junctions());
        Assert.Equal(1200, network.Length(), 6);
        var segments = network.Units.Zip(network.Cells).Where(unit => unit.First.Kind == StreetKind.Segment);
        var strokes = segments.GroupBy(unit => unit.Second.Strokes.Single(), unit => unit.First.Center).ToList();
        Assert.Equal(4, strokes.Count);
        Assert.All(strokes, ends => Assert.True(ends.First().X == ends.Last().X || ends.First().Y == ends.Last().Y));
    }

    [Theory]
    [InlineData(1, "-100 0, 0 0", "0 0, 100 0, 100 100, 0 100, 0 0")]
    [InlineData(0, "0 0, 125 0, 125 125, 0 125, 0 0")]
    public void A_loop_keeps_its_length(int junctions, params string[] lines)
    {
        var network = Cut(lines);

        Assert.Equal(junctions, network.Junctions().Length);
        Assert.Equal(500, network.Length(), 6);
        Assert.All(network.Units, unit => Assert.InRange(unit.Length, 1, 200));
        Assert.All(network.Cells, cell => Assert.NotEmpty(cell.Adjoining));
    }

    [Theory]
    [InlineData("State Route 4:100 0, 0 0, -100 0")]
    [InlineData("Main Street:-100 0, -37 0.2, 0 0, 61 -0.2, 100 0")]
    public void A_doubled_line_counts_once(string copy)
    {
        var network = Cut(copy, Main, Fifth);

        Assert.Equal(400, network.Length(), 2);
        Assert.Equal("5th Avenue & Main Street", Assert.Single(network.Junctions()).Street.Name);
        Assert.Equal(200.0, Assert.Single(network.Diagnostics).Values["meters"]);
    }

    [Theory]
    [InlineData("50 0.3, 50 100")]
    [InlineData("50 -0.4, 50 100")]
    [InlineData("50 0, 50 100")]
    public void An_end_that_misses_by_centimetres_is_joined(string side)
    {
        var network = Cut(Main, Fifth, side);

        Assert.Equal(2, network.Junctions().Length);
        Assert.Equal(500, network.Length(), 6);
    }

    [Fact]
    public void Lines_of_no_length_are_counted_and_left_out()
    {
        var network = Cut(Main, Fifth, "50 50, 50 50");

        Assert.Equal(5, network.Units.Length);
        Assert.Equal(1L, Assert.Single(network.Diagnostics).Values["lines"]);
        var refusal =
            Assert.Throws<GeoIntensityException>(() => Analysis.Grid(null, new GridOptions { Streets = Layer("5 5, 5 5") }));
        Assert.Equal("unusable-streets", refusal.Diagnostic.Code);
    }

    [Fact]
    public void Ids_survive_another_order_direction_area_and_a_distant_new_street()
    {
        var layer = Layer(Grid(6));
        var reversed = layer.Shapes.Reverse().Select(shape => shape with { Geometry = shape.Geometry.Reverse() });
        var grown = layer with { Shapes = [.. reversed, .. Layer("500 500, 900 500").Shapes] };

        var whole = Cut(layer, new Envelope(-50, 550, -50, 550));
        var part = Cut(grown, new Envelope(-50, 330, -50, 330));

        Assert.Equal(whole.Units.Length, whole.Units.DistinctBy(unit => unit.Id).Count());
        Assert.Empty(
            part.Units.Select(unit => (unit.Id, unit.Center)).Except(whole.Units.Select(unit => (unit.Id, unit.Center))));
        Assert.Equal(8 * 330, part.Length(), 6);
    }
}
