using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Measures how far a window's refit is from the whole model's, by the optimality of the functions that it held.</summary>
internal sealed class RimCheck
{
    // Each function's own curvature overstates the stiffness of several moving together, so the plain sum can be too small.
    private const double Safety = 10;

    private readonly LassoFit start;
    private readonly double[] gradients;
    private readonly double[] curvatures;

    [MethodImpl(Lanes.Kernel)]
    public RimCheck(LassoFit start)
    {
        this.start = start;
        var (problem, weights) = (start.Problem, new Block[start.Eta.Length]);
        for (int block = 0; block < weights.Length; block++)
        {
            // A pinned cell can give way too, once its function has moved far enough.
            weights[block] = problem.Curvature(block, start.SmoothMean[block]) + ((problem.Totals[block] + start.Excess[block]) * 0.01);
        }

        (curvatures, gradients) = (problem.Design.WeightedSquares(weights), new double[problem.Design.Columns]);
        for (int column = 0; column < gradients.Length; column++)
        {
            gradients[column] = problem.Design.Dot(column, start.Excess);
        }
    }

    /// <summary>A multiple of sqrt(Σ violation² / curvature) over the rim, in the unit of the solver's tolerance.</summary>
    /// <param name="refit">The window's refit.</param>
    /// <param name="window">The window.</param>
    /// <param name="change">Scratch by slot; all zeros before and after.</param>
    [MethodImpl(Lanes.Kernel)]
    public double Error(LassoFit refit, Window window, Block[] change)
    {
        foreach (int block in window.Blocks)
        {
            change[block] = refit.Excess[block] - start.Excess[block];
        }

        double sum = 0;
        foreach (int column in window.Rim)
        {
            double theta = start.Theta[column];
            double violation = refit.Problem.Violation(column, theta, gradients[column] + start.Problem.Design.Dot(column, change))
                - start.Problem.Violation(column, theta, gradients[column]);
            sum += violation > 0 ? violation * violation / (curvatures[column] + 1e-12) : 0;
        }

        foreach (int block in window.Blocks)
        {
            change[block] = Block.Zero;
        }

        return Safety * Math.Sqrt(sum);
    }
}
