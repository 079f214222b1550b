using GeoIntensity.Statistics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.IO.Reproducing;

/// <summary>
/// One simulated data set: the counts that were fitted, and further counts drawn the same way to test on.
/// </summary>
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
    public const int Cells = 20;
    public const double Length = 100;
    public const double CellWidth = Length / Cells;

    private const int Runs = 50;
    private const double PaperGamma = 0.499;
    private const int FreshDraws = 20;

    /// <summary>
    /// The paper's support is "over all cells", which the first is for every function. The second, as wide as the line,
    /// is so only for the middle one.
    /// </summary>
    public static readonly double[] Supports = [2 * Length, Length];

    /// <summary>From data: the last cell where the gap ends the line, and else the gap's middle one.</summary>
    public int FarthestCell => Gap.To == Length ? Cells - 1 : (int)((Gap.From + Gap.To) / 2 / CellWidth);

    public static double CenterOf(int cell) => (cell + 0.5) * CellWidth;

    public bool InGap(int cell) => CenterOf(cell) > Gap.From && CenterOf(cell) < Gap.To;

    public double MeanOf(int cell) => Integrate.GaussLegendre(Intensity, cell * CellWidth, (cell + 1) * CellWidth);

    public LineSample[] Simulate(int seed)
    {
        var random = new Random(seed);
        double[] means = [.. Enumerable.Range(0, Cells).Select(MeanOf)];
        double Mixed(double mean) => Size is { } size ? Gamma.Sample(random, size, size / mean) : mean;
        int[] Draw() => [.. means.Select(mean => Poisson.Sample(random, Mixed(mean)))];
        LineSample Sample() => new(Draw(), [.. Enumerable.Range(0, FreshDraws).Select(_ => Draw())]);
        return [.. Enumerable.Range(0, Runs).Select(_ => Sample())];
    }

    /// <summary>
    /// Every cell of every sample, in order. <paramref name="credible"/> takes the interval of the mean in place of
    /// that of the count.
    /// </summary>
    public LineCase[] Fit(
        LineSample[] samples, IntervalMethod method, double support, ExperimentRun run, bool credible = false)
    {
        var options = run.Options(method, PaperGamma, support);
        var cases = new List<LineCase>();
        foreach (var (index, sample) in samples.Index())
        {
            run.Progress?.Report(new ProgressUpdate("simulating", index + 1, samples.Length));
            var table = new CountTable([.. sample.Counts.Select(CellOf)]);
            var intervals = Intervals.Predict(table, options, null, run.Cancellation).Cells;
            cases.AddRange(intervals.Select((interval, cell) => CaseOf(sample, cell, interval, credible)));
        }

        return [.. cases];
    }

    private CellCounts CellOf(int count, int cell) => new([CenterOf(cell)], InGap(cell) ? null : [count]);

    private LineCase CaseOf(LineSample sample, int cell, CellInterval interval, bool credible)
    {
        double low = credible ? interval.CredibleLow!.Value : interval.Low;
        double high = credible ? interval.CredibleHigh!.Value : interval.High;
        double held = sample.Fresh.Average(fresh => low <= fresh[cell] && fresh[cell] <= high ? 1 : 0);
        return new LineCase(cell, InGap(cell), low, high, held);
    }
}
