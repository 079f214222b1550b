using GeoIntensity.Statistics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.IO.Reproducing;

/// <summary>One simulated data set: the counts that were fitted, and further counts drawn the same way to test on.</summary>
internal sealed record LineSample(int[] Counts, int[][] Fresh);

/// <summary>One cell of one simulated data set, with its interval as counts.</summary>
internal sealed record LineCase(int Cell, bool InGap, double Low, double High, double Coverage)
{
    /// <summary>The interval's size as an intensity, per unit of length.</summary>
    public double Width => (High - Low) / LineProcess.CellWidth;
}

/// <summary>The paper's synthetic setting: counts in 20 cells of the line from 0 to 100, with a gap.</summary>
/// <param name="Intensity">Events per unit of length.</param>
/// <param name="Gap">Where nothing is observed.</param>
/// <param name="Size">The negative binomial size; null for Poisson counts.</param>
internal sealed record LineProcess(Func<double, double> Intensity, (double From, double To) Gap, double? Size = null)
{
    public const int Cells = 20, Runs = 50;
    public const double Length = 100, CellWidth = Length / Cells;
    private const double Gamma = 0.499;
    private const int FreshDraws = 20;

    /// <summary>The paper's support is "over all cells", which the first is for every function. The second, as wide as the line, is so only for the middle one.</summary>
    public static readonly double[] Supports = [2 * Length, Length];

    public static double CenterOf(int cell) => (cell + 0.5) * CellWidth;

    public bool InGap(int cell) => CenterOf(cell) > Gap.From && CenterOf(cell) < Gap.To;

    public double MeanOf(int cell) => Integrate.GaussLegendre(Intensity, cell * CellWidth, (cell + 1) * CellWidth);

    public LineSample[] Simulate(int seed)
    {
        var random = new Random(seed);
        double[] means = [.. Enumerable.Range(0, Cells).Select(MeanOf)];
        int[] Draw() => [.. means.Select(mean => Poisson.Sample(random, Size is { } size ? MathNet.Numerics.Distributions.Gamma.Sample(random, size, size / mean) : mean))];
        return [.. Enumerable.Range(0, Runs).Select(_ => new LineSample(Draw(), [.. Enumerable.Range(0, FreshDraws).Select(_ => Draw())]))];
    }

    /// <summary>Every cell of every sample, in order. <paramref name="credible"/> takes the interval of the mean in place of that of the count.</summary>
    public LineCase[] Fit(LineSample[] samples, IntervalMethod method, double support, ExperimentRun run, bool credible = false) =>
        [.. samples.SelectMany((sample, index) =>
        {
            run.Progress?.Report(new ProgressUpdate("simulating", index + 1, samples.Length));
            var table = new CountTable([.. sample.Counts.Select((count, cell) => new CellCounts([CenterOf(cell)], InGap(cell) ? null : [count]))]);
            return Intervals.Predict(table, run.Options(method, Gamma, support), null, run.Cancellation).Cells.Select((interval, cell) =>
            {
                var (low, high) = credible ? (interval.CredibleLow!.Value, interval.CredibleHigh!.Value) : (interval.Low, interval.High);
                return new LineCase(cell, InGap(cell), low, high, sample.Fresh.Average(fresh => low <= fresh[cell] && fresh[cell] <= high ? 1 : 0));
            });
        })];
}
