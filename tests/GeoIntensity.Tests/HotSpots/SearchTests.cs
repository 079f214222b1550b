using GeoIntensity.Grids.Planar;
using GeoIntensity.HotSpots;
using GeoIntensity.Statistics;

namespace GeoIntensity.Tests.HotSpots;

public class SearchTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Discs_keep_apart_hold_their_places_and_come_best_first(int seed)
    {
        var random = new Random(seed);
        (double X, double Y)[] points = [.. Enumerable.Range(0, 600).Select(_ => (2000 * random.NextDouble(), 900 * random.NextDouble()))];
        var tiles = new DiscTiles(points, (0, 0), width: 100);
        double[] weights = [.. points.Select(_ => random.Next(4) * random.NextDouble())];
        var steps = new List<SpotStep>();

        new SpotLimit(60, CountsSpots: true).Fill(steps, new DiscSearch(tiles, weights), multiple: 1);

        static double Apart((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);
        Assert.Equal(60, steps.Count);
        Assert.All(steps, step => Assert.Single(steps, other => Apart(step.Center, other.Center) < 100 - 1e-9));
        Assert.All(steps, step => Assert.Equal(
            Enumerable.Range(0, points.Length).Where(place => Apart(points[tiles.Order[place]], step.Center) <= DiscSearch.Inside * 50),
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
        var events = Enumerable.Range(0, 3000).Select(i => (1000 * random.NextDouble(), 1000 * random.NextDouble(), i % 2, 2)).ToList();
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
    public void A_corridor_is_long_enough_grows_along_its_street_and_ends_at_another()
    {
        // Units 0 to 8 run west to east, and 9, 10, 4, 11, 12 south to north. Each is 100 m long.
        int[][] streets = [[0, 1, 2, 3, 4, 5, 6, 7, 8], [9, 10, 4, 11, 12]];
        StreetCell UnitAt(int unit) => new()
        {
            Strokes = [.. Enumerable.Range(0, 2).Where(street => streets[street].Contains(unit))],
            Adjoining = [.. streets.SelectMany(street => street.Zip(street.Skip(1)))
                .Where(pair => pair.First == unit || pair.Second == unit).Select(pair => pair.First + pair.Second - unit)],
        };
        var strokes = new StrokePaths([.. Enumerable.Range(0, 13).Select(UnitAt)]);
        double[] values = [7, 0, 0, 5, 20, 6, 1, 0, 0, 2, 2, 1, 0];
        var search = new CorridorSearch(strokes, values, [.. values.Select(_ => 100.0)], least: 200, lengthens: true);

        var (corridors, _) = SpotTrials.Pick(search, new SpotLimit(700, CountsSpots: false), []);

        Assert.Equal([[3, 4, 5], [0, 1], [9, 10]], corridors.Select(corridor => corridor.Members).OrderBy(units => units[0] != 3));
    }

    [Fact]
    public void A_large_cell_that_does_not_fit_gives_way_only_to_cells_of_like_merit()
    {
        double[] sizes = [4, 5, 1, 1];
        var steps = new List<SpotStep>();

        new SpotLimit(6, CountsSpots: false).Fill(steps, new UnitSearch([40, 40, 6, 1], unit => sizes[unit], byDensity: true), multiple: 1);

        Assert.Equal([0, 2], steps.Select(step => step.Spot));
    }
}
