namespace GeoIntensity.Statistics.Tests.Change;

public class ChangeTests
{
    private const int Recent = 6;

    private static readonly IntervalOptions OneThread = new() { Threads = 1 };

    [Theory]
    [InlineData(0.5, 36)]
    [InlineData(5, 36)]
    [InlineData(40, 24)]
    public void At_most_one_steady_town_in_ten_has_a_trend(double mean, int months)
    {
        const int Towns = 60;
        bool HasFlag(int seed)
        {
            var town = new SeasonalTown(seed, side: 12, mean, months);
            int[][] counts = town.Draw();
            var zones = Enumerable.Range(0, town.Cells).Chunk(18).Select(cells => town.Zone(counts, cells));
            var found = Changes.Find(town.Table(counts).WithZones([.. zones]), OneThread)!;
            return found.Cells.Concat(found.Zones).Any(place => place?.Trend is 1 or -1);
        }

        Assert.InRange(Enumerable.Range(1, Towns).Count(HasFlag), 0, Towns / 10);
    }

    [Theory]
    [InlineData(2.5, 5, 1.1)]
    [InlineData(2.5, 5, 2.1)]
    [InlineData(2.5, 2, 2.1)]
    [InlineData(0.3, 5, 2.1)]
    public void A_patch_that_changed_is_found_with_its_size_and_few_other_cells(double factor, double mean, double radius)
    {
        List<PlaceChange> inside = [];
        int others = 0;
        for (int seed = 1; seed <= 12; seed++)
        {
            var town = new SeasonalTown(seed, mean: mean);
            int[] patch = town.Middle(radius);
            int[][] counts = town.Draw((cell, month) => month >= town.Months - Recent && patch.Contains(cell) ? factor : 1);
            var cells = Changes.Find(town.Table(counts), OneThread)!.Cells;
            inside.AddRange(patch.Select(cell => cells[cell]!.Value));
            others += cells.Where((_, cell) => !patch.Contains(cell)).Count(cell => cell!.Value.Trend != 0);
        }

        int found = inside.Count(cell => cell.Trend == Math.Sign(factor - 1));
        Assert.InRange(found, 0.8 * inside.Count, inside.Count);
        Assert.InRange(others, 0, 0.15 * found);
        Assert.InRange(inside.Average(cell => cell.Change), 0.75 * factor, 1.3 * factor);
    }

    [Fact]
    public void A_rise_everywhere_is_a_change_and_no_trend()
    {
        var town = new SeasonalTown(1);
        var found = Changes.Find(town.Table(town.Draw((_, month) => month >= town.Months - Recent ? 1.5 : 1)))!;

        Assert.Equal((6, 29, 30, 35), (found.EarlierFirst, found.EarlierLast, found.RecentFirst, found.RecentLast));
        Assert.True(found.NetOfSeason);
        Assert.InRange(found.Overall, 1.35, 1.65);
        Assert.All(found.Cells, cell => Assert.Equal(0, cell!.Value.Trend));
        Assert.InRange(found.Cells.Average(cell => cell!.Value.Change), 1.35, 1.65);
    }

    [Fact]
    public void The_season_is_taken_out_unless_that_is_refused()
    {
        // The last six months are the season's trough.
        var town = new SeasonalTown(2);
        var table = town.Table(town.Draw());

        Assert.InRange(Changes.Find(table)!.Overall, 0.9, 1.1);
        Assert.InRange(Changes.Find(table, new IntervalOptions { Season = SeasonChoice.None })!.Overall, 0.6, 0.8);
    }

    [Fact]
    public void A_zone_that_rose_is_flagged_and_its_neighbour_is_not()
    {
        var town = new SeasonalTown(3);
        int[] patch = town.Middle(2.1);
        int[][] counts = town.Draw((cell, month) => month >= town.Months - Recent && patch.Contains(cell) ? 2 : 1);
        var table = town.Table(counts)
            .WithZones([town.Zone(counts, patch), town.Zone(counts, [.. town.Middle(4).Except(patch)])]);

        var zones = Changes.Find(table)!.Zones;

        Assert.Equal([1, 0], zones.Select(zone => zone!.Value.Trend));
        Assert.InRange(zones[0]!.Value.Change, 1.7, 2.3);
    }

    [Theory]
    [InlineData(3, 5)]
    [InlineData(12, 0.001)]
    public void A_short_or_thin_record_shows_no_change(int months, double mean)
    {
        var town = new SeasonalTown(1, mean: mean, months: months);
        Assert.Null(Changes.Find(town.Table(town.Draw())));
    }
}
