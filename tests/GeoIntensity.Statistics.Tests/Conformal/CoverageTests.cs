using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using MathNet.Numerics.Statistics;

namespace GeoIntensity.Statistics.Tests.Conformal;

/// <summary>Each trial rule's guarantee, under a wrong model and with no floor to help.</summary>
public class CoverageTests
{
    [Theory]
    [InlineData(0.8, 2)]
    [InlineData(0.9, 4)]
    public void Replacing_covers_the_next_period(double coverage, int periods) => AssertNominal(coverage, 60, seed =>
    {
        var world = new Simulated(seed, side: 9, mean: 30);
        var table = world.Table(periods);
        var run = Simulated.RunFor(table, coverage);
        var problem = AdaptiveConformal.ProblemFor(table, new CellLayout(table.Centers, table.Widths), run);
        Assert.Equal(TrialRule.Replace, problem.Rule);
        return FullConformal.Run(problem, run).Cells.Select((interval, cell) => Holds(interval.Range?.Low, interval.Range?.High, world.Draw(cell))).Average();
    });

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.9)]
    public void Augmenting_covers_a_cell_drawn_like_the_observed_ones(double coverage) => AssertNominal(coverage, 80, seed =>
    {
        var world = new Simulated(seed, side: 9, mean: 30);
        int[] order = [.. Enumerable.Range(0, 81)];
        new Random(-seed - 1).Shuffle(order);
        int[] unseen = order[..20];
        var options = new IntervalOptions { Method = IntervalMethod.Paper, Coverage = coverage, MaxCount = 2000 };
        var cells = Intervals.Predict(world.Table(1, unseen.Contains), options).Cells;
        return unseen.Average(cell => Holds(cells[cell].Low, cells[cell].High, world.Draw(cell)));
    });

    private static double Holds(int? low, int? high, int count) => low <= count && count <= high ? 1 : 0;

    // Counts this large rarely tie, so coverage must also stay near the level: an interval that holds everything fails.
    private static void AssertNominal(double coverage, int repeats, Func<int, double> coverageOfWorld)
    {
        double[] shares = [.. Enumerable.Range(0, repeats).Select(coverageOfWorld)];
        double error = 3 * shares.StandardDeviation() / Math.Sqrt(repeats);
        Assert.InRange(shares.Average(), coverage - error, coverage + 0.02 + error);
    }
}
