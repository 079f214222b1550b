using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace GeoIntensity.Statistics.Lgcp;

/// <summary>Finds the range and variance with the greatest marginal likelihood, within what the data can tell.</summary>
internal sealed class KernelSearch
{
    // From rates that differ by 1% to rates that differ a thousandfold.
    private const double LeastVariance = 1e-4;
    private const double MostVariance = 50;

    /// <summary>At this many times the map's diameter the field is a plane, and no longer range can be told from it.</summary>
    private const double MostDiameters = 10;

    /// <summary>A value within this factor of a limit has stopped at it.</summary>
    private const double NearLimit = 1.05;

    private const int StartingRanges = 5;
    private const int MostFits = 300;

    // The simplex's first steps, in the logs of the range and of the variance.
    private const double RangeStep = 0.5;
    private const double VarianceStep = 0.7;

    /// <summary>Small enough to leave the likelihood, a few hundred in size, within about 0.01 of its peak.</summary>
    private const double RelativeTolerance = 1e-5;

    private readonly double leastRange;
    private readonly double mostRange;

    public KernelSearch(CountTable table)
    {
        int[] cells = table.ObservedCells();
        double diameter = cells.Max(a => cells.Max(b => table.Centers.Distance(a, b)));
        leastRange = cells.Min(cell => table.Widths[cell]) / 2;
        mostRange = MostDiameters * Math.Max(leastRange, diameter);
    }

    /// <summary>Leaves the field fitted with the kernel that it returns.</summary>
    public MaternKernel Run(LaplaceField field, MethodRun run)
    {
        int fits = 0;
        (MaternKernel Kernel, double Loss) best = (default, double.PositiveInfinity);
        double Loss(Vector<double> logs)
        {
            run.Progress?.Report(new ProgressUpdate("fitting", ++fits, 0));
            double range = Math.Clamp(Math.Exp(logs[0]), leastRange, mostRange);
            double variance = Math.Clamp(Math.Exp(logs[1]), LeastVariance, MostVariance);
            var kernel = new MaternKernel(range, variance);
            double loss = -field.Fit(kernel, run.Cancellation);
            best = loss < best.Loss ? (kernel, loss) : best;

            // Beyond the limits a slope leads the simplex back.
            return loss + Math.Pow(logs[0] - Math.Log(range), 2) + Math.Pow(logs[1] - Math.Log(variance), 2);
        }

        // The likelihood is flat at either extreme of the range, so the simplex starts from the best of a coarse scan.
        var start = Enumerable.Range(1, StartingRanges)
            .Select(step => double.Lerp(Math.Log(leastRange), Math.Log(mostRange), step / (StartingRanges + 1.0)))
            .Select(logRange => CreateVector.Dense([logRange, 0]))
            .MinBy(Loss)!;
        try
        {
            var steps = CreateVector.Dense([RangeStep, VarianceStep]);
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Loss), start, steps, RelativeTolerance, MostFits);
        }
        catch (MaximumIterationsException)
        {
            // Only a flat ridge takes this long, and any point on it fits as well as the best one seen.
        }

        field.Fit(best.Kernel, run.Cancellation);
        return best.Kernel;
    }

    public bool IsAtLimit(MaternKernel kernel) =>
        IsNearEither(kernel.Range, leastRange, mostRange) || IsNearEither(kernel.Variance, LeastVariance, MostVariance);

    private static bool IsNearEither(double value, double least, double most) =>
        value < least * NearLimit || value > most / NearLimit;
}
