using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Moves a fit to about the minimum along a direction. It works on the derivative, which stays accurate where differences
/// of the objective drown in rounding, and it passes any number of cells becoming pinned or free in one step.
/// </summary>
internal sealed class LineSearch(LassoFit fit)
{
    private const double FlatShare = 0.1;
    private readonly PoissonLasso problem = fit.Problem;
    private readonly Block[] means = new Block[fit.Eta.Length];

    /// <summary>The change of Φθ for a step of length 1.</summary>
    public Block[] Direction { get; } = new Block[fit.Eta.Length];

    [MethodImpl(Lanes.Kernel)]
    public void Clear(Window window)
    {
        foreach (int block in window.Blocks)
        {
            Direction[block] = Block.Zero;
        }
    }

    /// <summary>Updates the fit's cells, but not its coefficients, and returns the step's length.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Move(Window window, double initialSlope, double ridgeCurvature, double longest)
    {
        double below = 0, above = longest, length = longest;
        for (int attempt = 0; ; attempt++)
        {
            var (rise, curvature) = Probe(window, length);
            double slope = initialSlope + rise + (length * ridgeCurvature);
            bool flat = Math.Abs(slope) <= -FlatShare * initialSlope;
            if (flat || (slope < 0 && attempt == 0) || attempt == 60)
            {
                break;
            }

            (below, above) = slope < 0 ? (length, above) : (below, length);
            double newton = length - (slope / (curvature + ridgeCurvature));
            double margin = 0.02 * (above - below);
            length = attempt == 0 && 1 / LargestChange(window) is var modest && modest < length / 4 ? modest
                : newton > below + margin && newton < above - margin && attempt % 4 != 3 ? newton
                : below == 0 ? above / 4
                : Math.Sqrt(below * above);
        }

        foreach (int block in window.Blocks)
        {
            fit.Eta[block] += Direction[block] * length;
            (fit.SmoothMean[block], fit.Excess[block]) = (means[block], problem.Excess(block, means[block]));
        }

        return length;
    }

    /// <summary>The loss's slope at a length, less its slope at 0, and its curvature there.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (double Rise, double Curvature) Probe(Window window, double length)
    {
        var (rise, curvature) = (Block.Zero, Block.Zero);
        foreach (int block in window.Blocks)
        {
            var change = Direction[block];
            var mean = means[block] = problem.SmoothMean(block, fit.Eta[block] + (change * length));
            rise += (problem.Excess(block, mean) - fit.Excess[block]) * change;
            curvature += problem.Curvature(block, mean) * change * change;
        }

        return (Vector512.Sum(rise), Vector512.Sum(curvature));
    }

    [MethodImpl(Lanes.Kernel)]
    private double LargestChange(Window window)
    {
        var largest = Block.Zero;
        foreach (int block in window.Blocks)
        {
            largest = Vector512.MaxNative(largest, Vector512.Abs(Direction[block]) & Vector512.GreaterThan(problem.Exposure[block], Block.Zero));
        }

        double result = 0;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            result = Math.Max(result, largest[lane]);
        }

        return result;
    }
}
