using GeoIntensity.Statistics.Harm;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Harm;

public class HarmTests
{
    private const int Side = 10;
    private const int Periods = 60;

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(3, 0)]
    [InlineData(12, 0.3)]
    [InlineData(4000, 0.002)]
    public void The_range_of_a_compound_sum_is_that_of_a_simulation(double events, double dispersion)
    {
        (double Weight, double Share)[] weights = [(1, 0.6), (3, 0.2), (10, 0.05)];
        var random = new Random(1);
        double Draw()
        {
            double level = dispersion > 0 ? Gamma.Sample(random, 1 / dispersion, 1 / dispersion) : 1;
            return weights.Sum(weight => weight.Weight * Poisson.Sample(random, events * level * weight.Share));
        }

        double[] sums = [.. Enumerable.Range(0, 40_000).Select(_ => Draw()).Order()];
        var (low, high) = new CompoundSum(events, dispersion, weights).Range(0.1);

        // A few thousandths of the mean are the simulation's own error, and a step of the lattice.
        Assert.Equal(sums[4000], low, tolerance: 0.005 * events);
        Assert.Equal(sums[36_000], high, tolerance: 0.005 * events);
    }

    [Fact]
    public void Where_severity_is_alike_everywhere_no_cell_stands_out_and_the_ranges_hold()
    {
        var table = Town(_ => 0.1, seed: 2);

        var estimate = Intervals.Predict(table);
        var score = Backtest.Run(table, options: new BacktestOptions { Holdout = 30 }).Harm!;

        Assert.All(HarmPerEvent(estimate), harm => Assert.InRange(harm, 0.8, 1.25));
        Assert.InRange(score.Coverage, 0.8, 0.97);
        Assert.InRange(score.TotalCoverage!.Value, 0.7, 0.95);
        Assert.InRange(score.ExpectedTotal / score.ActualTotal, 0.9, 1.1);
    }

    [Fact]
    public void A_district_that_is_four_times_as_severe_is_found_to_within_a_fifth()
    {
        static bool IsSevere(int cell) => cell % Side < 4 && cell / Side < 4;

        static double RatioFound(int seed)
        {
            var town = Town(cell => IsSevere(cell) ? 0.2 : 0.05, seed);
            var harms = HarmPerEvent(Intervals.Predict(town)).Index().ToLookup(cell => IsSevere(cell.Index), cell => cell.Item);
            return harms[true].Average() / harms[false].Average();
        }

        // Chance alone moves one town's ratio by a tenth.
        Assert.InRange(Enumerable.Range(1, 6).Average(RatioFound), 3.2, 4.8);
    }

    [Fact]
    public void Later_weights_do_not_reach_an_earlier_forecast()
    {
        var counts = Town(_ => 0.1, seed: 4);
        WeightedEvents[] events = [.. counts.WeightsInCells()];
        var changed =
            counts.WithWeights([.. events.Select(some => some.Period == Periods - 1 ? some with { Weight = 500 } : some)], []);

        var lastOnly = new BacktestOptions { Holdout = 1 };
        Assert.Equal(
            Backtest.Run(counts, options: lastOnly).Last.Harm!.Cells, Backtest.Run(changed, options: lastOnly).Last.Harm!.Cells);
    }

    private static IEnumerable<double> HarmPerEvent(IntervalEstimate estimate) =>
        estimate.Harm!.Cells.Zip(estimate.Cells, (harm, count) => harm.Expected / count.Expected!.Value);

    /// <summary>About one event a cell and period. The serious ones weigh 10, and the others nothing.</summary>
    private static CountTable Town(Func<int, double> seriousShare, int seed)
    {
        var random = new Random(seed);
        int[][] counts = [.. Enumerable.Range(0, Side * Side).Select(cell => Poisson.Samples(random, 0.5 + (cell % 3 * 0.5)).Take(Periods).ToArray())];
        var serious =
            from cell in Enumerable.Range(0, counts.Length)
            from period in Enumerable.Range(0, Periods)
            let count = Binomial.Sample(random, seriousShare(cell), counts[cell][period])
            where count > 0
            select new WeightedEvents { Place = cell, Period = period, Weight = 10, Count = count };
        return new CountTable([.. counts.Select((history, cell) => new CellCounts([cell % Side, cell / Side], history))])
            .WithWeights([.. serious], []);
    }
}
