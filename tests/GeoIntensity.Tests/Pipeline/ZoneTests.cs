using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

public class ZoneTests
{
    private static readonly List<EventRow> Events = Daily("2024-01-01", "2024-06-30", perDay: 6);

    private static readonly ShapeLayer Thirds = Zones(
        ("west", Box(0, 0, 333, 1000)), ("south", Box(333, 0, 1000, 410)), ("north", Box(333, 410, 1000, 1000)));

    [Fact]
    public void Zones_that_tile_the_area_count_their_own_events_and_add_up()
    {
        var layer = Predict(Events, Adaptive with { Zones = Thirds }).Layers[0];

        var zones = layer.Zones.Select(zone => zone.Cell).ToList();
        Assert.Equal(Thirds.Shapes.Select(shape => (long?)Inside(shape.Geometry).Count()), zones.Select(zone => zone.Count));
        Assert.Equal(
            Thirds.Shapes.Select(shape => (int?)Inside(shape.Geometry).Count(row => row.Date!.Value.Month == 6)),
            zones.Select(zone => zone.Last));
        Assert.Equal(layer.Total!.Expected, zones.Sum(zone => zone.Interval!.Value.Expected!.Value), 1e-6);
        Assert.Equal([0.333, 0.667 * 0.41, 0.667 * 0.59], zones.Select(zone => zone.Area), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal([2, 3, 1], zones.Select(zone => zone.Rank));
    }

    [Fact]
    public void A_zones_interval_is_far_narrower_than_the_sum_of_its_cells()
    {
        var options = Adaptive with { CellSize = 100, Zones = Thirds };
        var layer = Predict(Events, options).Layers[0];

        static long Width(CellResult place) => place.Interval!.Value.High - place.Interval.Value.Low;

        Assert.All(layer.Zones.Select(zone => zone.Cell), zone =>
            Assert.InRange(Width(zone), 1, layer.Cells.Where(cell => cell.Zone == zone.Id).Sum(Width) / 2));
    }

    [Fact]
    public void An_event_on_a_border_or_a_corner_is_in_exactly_one_zone()
    {
        EventRow[] onBorders = [new(333, 100), new(333, 410), new(700, 410), new(0, 500), new(1000, 1000), new(333, 1000)];

        var layer = Predict(onBorders, Adaptive with { Period = null, Zones = Thirds }).Layers[0];

        Assert.Equal(onBorders.Length, layer.Zones.Sum(zone => zone.Cell.Count));
    }

    [Fact]
    public void Zones_may_overlap_leave_gaps_come_in_parts_and_miss_the_area()
    {
        var zones = Zones(
            ("low", Box(0, 0, 1000, 500)),
            ("corners", Box(-50, -50, 200, 200)),
            ("corners", Box(800, 800, 1000, 1000)),
            ("abroad", Box(1100, 0, 1200, 100)));

        var result = Predict(Events, Adaptive with { Zones = zones });

        int[] expected = [.. zones.Shapes.Select(shape => Inside(shape.Geometry).Count())];
        Assert.Equal(
            [("low", expected[0]), ("corners", expected[1] + expected[2])],
            result.Layers[0].Zones.Select(zone => (zone.Cell.Id, zone.Cell.Count)));
        Assert.Contains(result.Diagnostics, finding => finding.Message.Contains("abroad", StringComparison.Ordinal));
        Assert.Null(result.Layers[0].Cells.MinBy(cell => Math.Abs(cell.CenterX - 200) + Math.Abs(cell.CenterY - 850))!.Zone);
    }

    [Fact]
    public void Each_cell_names_the_zone_that_holds_most_of_it()
    {
        var cells = Predict(Events, Adaptive with { Zones = Thirds }).Layers[0].Cells;

        Assert.All(cells, cell =>
            Assert.Equal(Thirds.Shapes.MaxBy(zone => zone.Geometry.Intersection(cell.Geometry).Area)!.Id, cell.Zone));
    }

    [Fact]
    public void Zones_change_no_cell()
    {
        var withZones = Predict(Events, Adaptive with { Zones = Thirds });

        Assert.Equal(Predict(Events, Adaptive).Layers[0].Rows(), withZones.Layers[0].Rows());
    }

    [Fact]
    public void Zones_that_all_miss_the_area_are_refused()
    {
        var options = Adaptive with { Period = null, Zones = Zones(("abroad", Box(1100, 0, 1200, 100))) };

        Assert.Contains("wards", Refusal(FailureKind.Input, () => Predict(Events, options)));
    }

    private static ShapeLayer Zones(params (string Id, Geometry Shape)[] zones) =>
        new("wards", Meters, [.. zones.Select(zone => new Shape(zone.Shape) { Id = zone.Id })]);

    private static IEnumerable<EventRow> Inside(Geometry box) =>
        Events.Where(row => box.EnvelopeInternal.Contains(row.X, row.Y));
}
