using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests;

/// <summary>Counts that no method here models rightly: sharp clusters, lone hot spots, and bunches of events.</summary>
internal sealed class Simulated
{
    private readonly Random random;

    public Simulated(int seed, int side, double mean)
    {
        random = new Random(seed);
        Centers = [.. Enumerable.Range(0, side * side).Select(i => new[] { (i % side) + (i / side % 2 * 0.5), i / side * Math.Sqrt(0.75) })];
        var clusters = Enumerable.Range(0, 1 + (Centers.Length / 50)).Select(_ => (At: Centers[random.Next(Centers.Length)], Radius: 0.7 + (2 * random.NextDouble()))).ToArray();
        double[] shape = [.. Centers.Select(at => (random.Next(40) == 0 ? 6 : 0.2) + clusters.Sum(c => 3 * Math.Exp(-Math.Pow(double.Hypot(at[0] - c.At[0], at[1] - c.At[1]) / c.Radius, 2))))];
        double scale = mean / shape.Average();
        Rates = [.. shape.Select(value => value * scale)];
    }

    public double[][] Centers { get; }

    public double[] Rates { get; }

    public static MethodRun RunFor(CountTable table, double coverage = 0.8) => new(new IntervalOptions { Coverage = coverage }, (2 * table.LargestCount()) + 10);

    public int Draw(int cell) => Poisson.Sample(random, Rates[cell] * (0.01 + Gamma.Sample(random, 3, 3.03)));

    public CountTable Table(int periods, Predicate<int>? unobserved = null) =>
        new([.. Centers.Select((center, cell) => new CellCounts(center, unobserved?.Invoke(cell) == true ? null : [.. Enumerable.Range(0, periods).Select(_ => Draw(cell))]) { Width = 1 })]);
}
