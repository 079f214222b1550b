using GeoIntensity.Grids.Planar;
using GeoIntensity.HotSpots;
using GeoIntensity.Grids;
using GeoIntensity.Streets;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Tests.HotSpots;

public class SearchTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Discs_keep_apart_hold_their_places_and_come_best_first(int seed)
    {
        var random = new Random(seed);
        (double X, double Y)[] points =
            [.. Enumerable.Range(0, 600).Select(_ => (2000 * random.NextDouble(), 900 * random.NextDouble()))];
        var tiles = new DiscTiles(points, (0, 0), width: 100);
        double[] weights = [.. points.Select(_ => random.Next(4) * random.NextDouble())];
        var steps = new List<SpotStep>();

        new SpotLimit(60, CountsSpots: true).Fill(steps, new DiscSearch(tiles, weights), multiple: 1);

        static double Apart((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);
        Assert.Equal(60, steps.Count);
        Assert.All(steps, step => Assert.Single(steps, other => Apart(step.Center, other.Center) < 100 - 1e-9));
        Assert.All(steps, step => Assert.Equal(
            Enumerable.Range(0, points.Length).Where(
                place => Apart(points[tiles.Order[place]], step.Center) <= DiscSearch.Inside * 50),
            step.Members));
        double[] scores = [.. steps.Select(step => Math.Round(step.Smoothing * weights.SumOver(step.Members), 9))];
        Assert.Equal(scores.OrderDescending(), scores);
    }

    [Fact]
    public void One_disc_takes_in_two_places_that_are_nearly_its_width_apart()
    {
        var tiles = new DiscTiles([(510, 500), (680, 500), (3000, 3000)], (0, 0), width: 200);

        var best = new DiscSearch(tiles, [5, 5, 8]).Next(double.PositiveInfinity)!;

        Assert.Equal([0, 1], best.Members);
    }

    [Fact]
    public void Too_many_places_are_merged_alike_in_any_order_and_lose_no_event()
    {
        var random = new Random(3);
        var events =
            Enumerable.Range(0, 3000).Select(i => (1000 * random.NextDouble(), 1000 * random.NextDouble(), i % 2, 2)).ToList();
        string[] Counted(IEnumerable<(double, double, int, int)> rows)
        {
            var counts = new PlaceCounts(new Box(0, 0, 1000, 1000), side: 1, columns: 2, mostPlaces: 300);
            Array.ForEach([.. rows.Chunk(100)], batch => counts.Add([.. batch]));
            Assert.InRange(counts.Count, 75, 300);
            Assert.Equal(3000, Enumerable.Range(0, counts.Count).Sum(place => counts[place][1]));
            return [.. Enumerable.Range(0, counts.Count).Select(place => $"{counts.PointOf(place)} {counts[place][0]}").Order()];
        }

        Assert.Equal(Counted(events), Counted(Enumerable.Reverse(events)));
    }

    [Fact]
    public void Corridors_are_long_enough_and_cross_without_overlap_or_break()
    {
        static NetworkUnit Unit(StreetKind kind, params (int X1, int Y1, int X2, int Y2)[] lines) => new()
        {
            Kind = kind,
            Street = new StreetLine(),
            Center = new Coordinate(),
            Lines = Array.ConvertAll(lines, line => new Coordinate[] { new(line.X1, line.Y1), new(line.X2, line.Y2) }),
        };

        // A junction, then two segments of 100 m to its west, east, south and north.
        (int X, int Y)[] ways = [(-1, 0), (1, 0), (0, -1), (0, 1)];
        NetworkUnit[] units =
        [
            Unit(StreetKind.Junction, [.. ways.Select(way => (0, 0, 20 * way.X, 20 * way.Y))]),
            .. from way in ways
               from start in new[] { 20, 120 }
               select Unit(StreetKind.Segment, (start * way.X, start * way.Y, (start + 100) * way.X, (start + 100) * way.Y)),
        ];
        var strokes = new StrokePaths(UnitTopology.Of(units), units);
        double[] lengths = Array.ConvertAll(units, unit => unit.Length);
        var search = new CorridorSearch(strokes, [20, 9, 0, 8, 5, 4, 0, 4, 0], lengths, least: 230, lengthens: true);

        var (corridors, _) = SpotTrials.Pick(search, new SpotLimit(580, CountsSpots: false), []);

        var shapes = strokes.ShapesOf(corridors);
        Assert.Equal([[0, 1, 3, 4], [5, 7]], corridors.Select(corridor => corridor.Members.Order().ToArray()));
        Assert.Equal(
            [new Envelope(-120, 220, 0, 0), new Envelope(0, 0, -120, 120)], shapes.Select(shape => shape.EnvelopeInternal));
        Assert.Equal([340, 240], shapes.Select(shape => shape.Length));
    }

    [Fact]
    public void A_large_cell_that_does_not_fit_gives_way_only_to_cells_of_like_merit()
    {
        double[] sizes = [4, 5, 1, 1];
        var steps = new List<SpotStep>();

        new SpotLimit(6, CountsSpots: false).Fill(
            steps, new UnitSearch([40, 40, 6, 1], unit => sizes[unit], byDensity: true), multiple: 1);

        Assert.Equal([0, 2], steps.Select(step => step.Spot));
    }
}
