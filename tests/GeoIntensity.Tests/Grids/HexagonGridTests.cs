using GeoIntensity.Grids;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Grids.Layers;

namespace GeoIntensity.Tests.Grids;

public class HexagonGridTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Cells_are_the_overlay_of_regular_hexagons_and_sum_to_the_area(int seed)
    {
        var random = new Random(seed);
        var (area, width) = (Archipelago(random), 150 + (900 * random.NextDouble()));
        var grid = Hexagons(area, width);

        Assert.Equal(area.Area, grid.Cells.Sum(cell => cell.Area), 1e-9 * area.Area);
        Assert.Equal(Math.Sqrt(3) / 2 * width * width, grid.UnitArea, 1e-6);
        Assert.Distinct(grid.Cells.Select(cell => cell.Id));
        Assert.All(grid.Cells, cell =>
        {
            var hexagon = Star(cell.Center.X, cell.Center.Y, 6, _ => width / Math.Sqrt(3));
            Assert.True(cell.Shape.IsValid);
            Assert.Equal(hexagon.Intersection(area.Shape).Area, cell.Area, 1e-4);
            Assert.Equal(cell.Shape.Area, cell.Area, 1e-4);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_event_falls_in_the_cell_around_it_or_outside(int seed)
    {
        var random = new Random(seed);
        var area = Archipelago(random);
        var grid = Hexagons(area, 150 + (900 * random.NextDouble()));
        var (locator, judge) = (grid.LocatorFor(Meters), new IndexedPointInAreaLocator(area.Shape));

        Assert.All(Scatter(random, area.Shape.EnvelopeInternal, 3000), point =>
        {
            int cell = locator.Locate(point.X, point.Y);
            Assert.Equal(judge.Locate(point) != Location.Exterior, cell >= 0);
            Assert.True(cell < 0 || SimplePointInAreaLocator.IsContained(point, grid.Cells[cell].Shape));
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Events_on_edges_corners_and_the_outline_go_to_the_first_cell_that_touches_them(int seed)
    {
        var random = new Random(seed);
        AssertEdgesBelongToTheFirstCell(Hexagons(Archipelago(random), 400 + (900 * random.NextDouble())));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(1e-8)]
    public void An_outline_along_the_hexagons_own_edges_makes_no_slivers(double noise)
    {
        var random = new Random(5);
        var wide = Hexagons(Area(Rectangle(499_000, 4_999_000, 501_000, 5_001_000)), 100);
        Geometry[] flower = [.. wide.Cells.Where(cell => double.Hypot(cell.Center.X - 500_000, cell.Center.Y - 5_000_000) < 310).Select(cell => cell.Shape)];
        var outline = Area(flower).Shape.Coordinates[..^1].Select(c => new Coordinate(c.X + (noise * (random.NextDouble() - 0.5)), c.Y + (noise * (random.NextDouble() - 0.5)))).ToList();
        var grid = Hexagons(Area(GeometryFactory.Floating.CreatePolygon([.. outline, outline[0]])), 100);

        Assert.Equal(37, grid.Cells.Count);
        Assert.All(grid.Cells, cell => Assert.Equal(grid.UnitArea, cell.Area, 1e-4));
        AssertEdgesBelongToTheFirstCell(grid);
    }

    [Fact]
    public void Events_on_a_parallel_or_meridian_that_bounds_the_area_are_inside()
    {
        var area = Area(CoordinateSystem.Wgs84, Rectangle(10, 50, 12, 51));
        var locator = Hexagons(area, 10_000).LocatorFor(CoordinateSystem.Wgs84);

        Assert.All(Enumerable.Range(0, 101).Select(i => i / 100.0), along =>
        {
            Assert.DoesNotContain(-1, new[] { locator.Locate(10 + (2 * along), 50), locator.Locate(10 + (2 * along), 51), locator.Locate(10, 50 + along), locator.Locate(12, 50 + along) });
            Assert.Equal(-1, locator.Locate(10 + (2 * along), 49.99999));
        });
    }

    [Fact]
    public void Every_center_of_a_world_grid_is_a_place_on_earth()
    {
        var area = Area(CoordinateSystem.Wgs84, Rectangle(-180, -90, 180, 90));
        var toDegrees = area.Transform(area.Plane, CoordinateSystem.Wgs84);

        Assert.All(Hexagons(area, 1_000_000).Cells, cell => Assert.InRange(toDegrees.Apply(cell.Center.X, cell.Center.Y).Y, -90, 90));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Outlines_that_run_through_the_cells_corners_are_clipped_exactly(int seed)
    {
        // Triangles on the lattice of corners and centres share edges and vertices with the hexagons, and touch each other at points.
        var random = new Random(seed);
        Coordinate Node(int i, int j) => new((i + (j / 2.0)) * 100 / Math.Sqrt(3), j * 50.0);
        var triangles = Enumerable.Range(0, 144).Where(_ => random.Next(3) > 0).Select(k => (I: (k % 12) - 6, J: (k / 12) - 6, Turn: random.Next(2) * 2 - 1))
            .Select(at => GeometryFactory.Floating.CreatePolygon([Node(at.I, at.J), Node(at.I + at.Turn, at.J), Node(at.I, at.J + at.Turn), Node(at.I, at.J)]));
        var area = Area([.. triangles, Rectangle(-1000, -1000, -990, -990), Rectangle(990, 990, 1000, 1000)]);
        var grid = Hexagons(area, 100);

        Assert.Equal(area.Area, grid.Cells.Sum(cell => cell.Area), 1e-6);
        Assert.All(grid.Cells, cell => Assert.True(cell.Shape.IsValid && cell.Area > 0.01));
        AssertEdgesBelongToTheFirstCell(grid);
    }

    [Fact]
    public void The_grid_depends_only_on_the_area_and_the_size()
    {
        var first = Hexagons(Area(Rectangle(0, 0, 1000, 700)), 100);
        var second = Hexagons(Area(Rectangle(400, 0, 1000, 700), Rectangle(0, 0, 500, 700).Reverse()), 100, threads: 3);

        Assert.Equal(first.Cells.Select(cell => (cell.Id, cell.Center, Math.Round(cell.Area, 6))), second.Cells.Select(cell => (cell.Id, cell.Center, Math.Round(cell.Area, 6))));
    }

    [Fact]
    public void An_area_smaller_than_a_cell_is_one_cell()
    {
        var cell = Assert.Single(Hexagons(Area(Rectangle(10, 10, 20, 30)), 1000).Cells);

        Assert.Equal((200, (15, 20)), (cell.Area, cell.Center));
    }

    [Fact]
    public void Scattered_islands_do_not_cost_their_bounding_box()
    {
        var grid = Hexagons(Area(Rectangle(0, 0, 10, 10), Rectangle(9e6, 9e6, 9e6 + 10, 9e6 + 10)), 1);
        var locator = grid.LocatorFor(Meters);

        Assert.Equal(200, grid.Cells.Sum(cell => cell.Area), 1e-5);
        Assert.True(grid.Cells[locator.Locate(9e6 + 5, 9e6 + 5)].Center.X > 9e6);
        Assert.Equal(-1, locator.Locate(4e6, 4e6));
    }

    [Fact]
    public void A_detailed_coast_is_clipped_and_searched()
    {
        static double Radius(double angle) => 10_000 + (800 * Math.Sin(37 * angle)) + (20 * Math.Sin(2003 * angle));
        var area = Area(Star(0, 0, 50_000, Radius));
        var grid = Hexagons(area, 1000);

        Assert.Equal(area.Area, grid.Cells.Sum(cell => cell.Area), 1e-9 * area.Area);
        Assert.All(Enumerable.Range(0, 5000).Select(i => Math.Tau * i / 5000), angle =>
        {
            Assert.NotEqual(-1, grid.Locate((Radius(angle) - 0.01) * Math.Cos(angle), (Radius(angle) - 0.01) * Math.Sin(angle)));
            Assert.Equal(-1, grid.Locate((Radius(angle) + 0.01) * Math.Cos(angle), (Radius(angle) + 0.01) * Math.Sin(angle)));
        });
    }

    [Fact]
    public void Locating_allocates_nothing()
    {
        var area = Archipelago(new Random(3));
        var locator = Hexagons(area, 300).LocatorFor(Meters);
        Coordinate[] points = [.. Scatter(new Random(4), area.Shape.EnvelopeInternal, 10_000)];
        Array.ForEach(points, point => locator.Locate(point.X, point.Y));

        long before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var point in points)
        {
            locator.Locate(point.X, point.Y);
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Theory]
    [InlineData(double.NaN, 5)]
    [InlineData(5, double.PositiveInfinity)]
    [InlineData(-1e300, 1e300)]
    public void Wild_coordinates_are_outside(double x, double y) => Assert.Equal(-1, Hexagons(Area(Rectangle(0, 0, 10, 10)), 3).LocatorFor(Meters).Locate(x, y));

    [Theory]
    [InlineData("POLYGON((0 0,20000 0,20000 20000,0 20000,0 0))", "about 461,880,215 cells, and the limit is 5,000,000. Use --cell-size 10m or more")]
    [InlineData("POLYGON((0 0,6e6 6e6,6e6 6000000.1,0 0))", "more than the limit of 5,000,000 cells. Use --cell-size 4m or more")]
    public void Too_many_cells_are_refused_with_a_size_that_fits(string wkt, string message)
    {
        var failure = Assert.Throws<GeoIntensityException>(() => Hexagons(Area(Read(wkt)), 1));

        Assert.Equal(FailureKind.Usage, failure.Kind);
        Assert.Contains(message, failure.Message);
    }

    [Fact]
    public void Cancellation_stops_the_work() =>
        Assert.Throws<OperationCanceledException>(() => HexagonGrid.Create(Area(Rectangle(0, 0, 10, 10)), 1, 1, new CancellationToken(canceled: true)));

    private static void AssertEdgesBelongToTheFirstCell(HexagonGrid grid)
    {
        var locator = grid.LocatorFor(Meters);
        Assert.All(EdgePoints(grid), at =>
        {
            var point = new Point(at);
            Assert.Equal(grid.Cells.ToList().FindIndex(cell => cell.Shape.IsWithinDistance(point, 1e-6)), locator.Locate(at.X, at.Y));
        });
    }
}
