using CsCheck;

namespace GeoIntensity.Statistics.Tests;

public class IntervalsTests
{
    private static readonly Gen<(int Seed, int Side, int Periods, double Mean, bool Gap)> Worlds =
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[3, 9], Gen.Int[1, 5], Gen.Double[-0.5, 2.5].Select(power => Math.Pow(10, power)), Gen.Bool);

    [Theory]
    [InlineData(IntervalMethod.Adaptive)]
    [InlineData(IntervalMethod.Paper)]
    [InlineData(IntervalMethod.CellMean)]
    public void Higher_coverage_never_narrows_an_interval(IntervalMethod method) => ForSeededTables(table =>
    {
        double[] levels = [0.7, 0.8, 0.9, 0.97];
        var estimates = levels.Select(level => Intervals.Predict(table, new IntervalOptions { Method = method, Coverage = level }).Cells).ToArray();
        foreach (var (lower, higher) in estimates.Zip(estimates.Skip(1)))
        {
            Assert.All(lower.Zip(higher), pair => Assert.True(pair.Second.Low <= pair.First.Low && pair.Second.High >= pair.First.High, $"{pair}"));
        }
    });

    [Theory]
    [InlineData(IntervalMethod.Adaptive, 12)]
    [InlineData(IntervalMethod.Adaptive, 45)]
    [InlineData(IntervalMethod.Paper, 12)]
    public void The_thread_count_changes_no_bit(IntervalMethod method, int side)
    {
        var table = new Simulated(2, side, mean: 5).Table(3, cell => cell % side < 3 && cell < 60);

        Assert.Equal(
            Intervals.Predict(table, new IntervalOptions { Method = method, Threads = 1 }).Cells,
            Intervals.Predict(table, new IntervalOptions { Method = method, Threads = 5 }).Cells);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.99)]
    public void The_defaults_search_agrees_with_a_scan_on_rare_events(double coverage)
    {
        for (int periods = 1; periods <= 4; periods++)
        {
            var (table, options) = (new Simulated(periods, side: 9, mean: 0.1).Table(periods), new IntervalOptions { Coverage = coverage });
            Assert.Equal(Intervals.Predict(table, options with { Exhaustive = true }).Cells, Intervals.Predict(table, options).Cells);
        }
    }

    [Fact]
    public void The_papers_method_survives_a_wide_gap_beside_high_counts()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var table = new Simulated(seed, side: 13, mean: 500).Table(4, cell => cell % 13 > 6);
            var cells = Intervals.Predict(table, new IntervalOptions { Method = IntervalMethod.Paper }).Cells;
            Assert.All(cells.Where(cell => cell.DataDistance > 4.5), cell => Assert.True(cell.Low == 0 && cell.Capped));
        }
    }

    [Fact]
    public void Cells_in_three_dimensions_get_intervals_around_a_flat_rate()
    {
        // The cells swing against each other, so that the total is flat too. A moving total would rightly be followed.
        static CellCounts Cell(int i) => new([i % 5, i / 5 % 5, i / 25], i % 2 == 0 ? [9, 11, 10, 10] : [11, 9, 10, 10]);
        CellCounts[] cells = [.. Enumerable.Range(0, 125).Select(Cell)];

        Assert.All(Intervals.Predict(new CountTable(cells)).Cells, cell =>
        {
            Assert.Equal(10, cell.Expected!.Value, 0.1);
            Assert.True(cell.Low is >= 4 and <= 7 && cell.High is >= 13 and <= 16, $"{cell}");
        });
    }

    [Fact]
    public void Cell_mean_is_the_jeffreys_predictive_law_and_knows_nothing_of_a_gap()
    {
        var table = new CountTable([new CellCounts([0], [0]), new CellCounts([3], null), new CellCounts([4], [7])]);

        var cells = Intervals.Predict(table, new IntervalOptions { Method = IntervalMethod.CellMean }).Cells;

        // Size 0.5 and p = 1/2 give P(0) = 0.707, P(1) = 0.177 and P(2) = 0.066.
        Assert.Equal(new CellInterval(0.5, 0, 2, false) { Observed = true }, cells[0] with { Chance = null });
        Assert.Equal(1 - Math.Sqrt(0.5), cells[0].Chance!.Value, 1e-12);
        Assert.Equal(new CellInterval(null, 0, 24, true) { DataDistance = 1 }, cells[1]);
    }

    [Fact]
    public void A_cancelled_run_stops() =>
        Assert.ThrowsAny<OperationCanceledException>(() => Intervals.Predict(new Simulated(1, 8, 5).Table(2), cancellation: new CancellationToken(canceled: true)));

    private static void ForSeededTables(Action<CountTable> check)
    {
        var source = new PCG(1, 2019);
        for (int i = 0; i < 12; i++)
        {
            var (seed, side, periods, mean, gap) = Worlds.Generate(source, null, out _);
            check(new Simulated(seed, side, mean).Table(periods, cell => gap && cell % side == 0));
        }
    }
}
