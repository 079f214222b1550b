using GeoIntensity.Statistics.Methods;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace GeoIntensity.Statistics.Lgcp;

/// <summary>Finds the range and variance with the greatest marginal likelihood, within limits beyond which the data cannot tell.</summary>
internal sealed class KernelSearch
{
    private const double LeastVariance = 1e-4, MostVariance = 50;
    private const int StartingRanges = 5, MostFits = 300;

    /// <summary>Small enough to leave the likelihood, a few hundred in size, within about 0.01 of its peak.</summary>
    private const double RelativeTolerance = 1e-5;

    private readonly double leastRange, mostRange;

    public KernelSearch(CountTable table)
    {
        int[] cells = table.ObservedCells();
        leastRange = cells.Min(cell => table.Widths[cell]) / 2;
        mostRange = 10 * Math.Max(leastRange, cells.Max(a => cells.Max(b => table.Centers.Distance(a, b))));
    }

    /// <summary>Leaves the field fitted with the kernel that it returns.</summary>
    public MaternKernel Run(LaplaceField field, MethodRun run)
    {
        int fits = 0;
        (MaternKernel Kernel, double Loss) best = (default, double.PositiveInfinity);
        double Loss(Vector<double> logs)
        {
            run.Progress?.Report(new ProgressUpdate("fitting", ++fits, 0));
            var kernel = new MaternKernel(Math.Clamp(Math.Exp(logs[0]), leastRange, mostRange), Math.Clamp(Math.Exp(logs[1]), LeastVariance, MostVariance));
            double loss = -field.Fit(kernel, run.Cancellation);
            best = loss < best.Loss ? (kernel, loss) : best;

            // Beyond the limits a slope leads the simplex back.
            return loss + Math.Pow(logs[0] - Math.Log(kernel.Range), 2) + Math.Pow(logs[1] - Math.Log(kernel.Variance), 2);
        }

        // The likelihood is flat at either extreme of the range, so the simplex starts from the best of a coarse scan.
        var start = Enumerable.Range(1, StartingRanges)
            .Select(step => CreateVector.Dense([double.Lerp(Math.Log(leastRange), Math.Log(mostRange), step / (StartingRanges + 1.0)), 0]))
            .MinBy(Loss)!;
        try
        {
            NelderMeadSimplex.Minimum(ObjectiveFunction.Value(Loss), start, CreateVector.Dense([0.5, 0.7]), RelativeTolerance, MostFits);
        }
        catch (MaximumIterationsException)
        {
            // Only a flat ridge takes this long, and any point on it fits as well as the best one seen.
        }

        field.Fit(best.Kernel, run.Cancellation);
        return best.Kernel;
    }

    public bool IsAtLimit(MaternKernel kernel) =>
        kernel.Range < leastRange * 1.05 || kernel.Range > mostRange / 1.05 || kernel.Variance is < LeastVariance * 1.05 or > MostVariance / 1.05;
}
