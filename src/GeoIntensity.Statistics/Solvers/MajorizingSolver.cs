using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// The paper's Algorithm 2, for a whole model without cell effects or ridge: bound the loss by the quadratic with Hessian
/// Y·ΦᵀΦ, lower that weighted lasso by coordinate descent, and repeat. The bound is so loose that plain steps would run
/// into the millions, so each starts from a point moved on along the last step, and is kept only if the objective falls.
/// </summary>
/// <param name="patch">What to minimise.</param>
/// <param name="largestMean">Y: the most that a mean can be, per unit of exposure. It is raised if a fit exceeds it.</param>
internal sealed class MajorizingSolver(Patch patch, double largestMean) : ISolver
{
    private const int StepsBetweenChecks = 25;
    private const int MostChecks = 200_000;

    /// <summary>Neighbouring splines are so alike that an error in the fit can be this many times any one gradient.</summary>
    private const double Collinearity = 300;

    /// <summary>Nesterov's momentum after k steps in a row is k / (k + 3).</summary>
    private const double MomentumLag = 3;

    /// <summary>Below this, exp(x) − 1 − x has lost half its digits, and its series is exact to rounding.</summary>
    private const double SeriesLimit = 1e-4;

    private readonly PoissonLasso problem = patch.Problem;
    private readonly DesignMatrix design = patch.Design;
    private readonly LassoFit fit = patch.Fit;
    private readonly List<int> moving = [];

    // The step in θ, and the same step in Φθ.
    private readonly double[] step = new double[patch.ColumnCapacity];
    private readonly Block[] shift = new Block[patch.BlockCapacity];

    // The quadratic: its curvature by slot and by column, and its slope at no step and at the step.
    private readonly Block[] curvature = new Block[patch.BlockCapacity];
    private readonly double[] diagonal = new double[patch.ColumnCapacity];
    private readonly Block[] slopeAtRest = new Block[patch.BlockCapacity];
    private readonly Block[] slope = new Block[patch.BlockCapacity];
    private double bound;
    private int streak;

    public Patch Patch => patch;

    /// <summary>Called after each step that is kept.</summary>
    public Action? Stepped { get; init; }

    public void Start() => Restart();

    public void Restart() => patch.Restart();

    public bool Minimize(double tolerance, CancellationToken cancellation)
    {
        SetBound(largestMean);
        for (int check = 0; check < MostChecks; check++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ChooseColumns() < tolerance / Collinearity)
            {
                return check > 0;
            }

            for (int i = 0; i < StepsBetweenChecks; i++)
            {
                // Only rounding error can stop a step, and only the first is sure to have every column that wants to move.
                if (!Advance() && i == 0)
                {
                    return check > 0;
                }
            }
        }

        throw MethodMessages.MajorizingFailed();
    }

    private void SetBound(double mean)
    {
        bound = mean;
        streak = 0;
        for (int block = 0; block < design.Blocks; block++)
        {
            curvature[block] = problem.Exposure[block] * bound;
        }

        for (int column = 0; column < design.Movable; column++)
        {
            diagonal[column] = design.WeightedSquares(column, curvature);
        }
    }

    /// <summary>Lists the coefficients that are not at rest at zero.</summary>
    /// <returns>The worst violation of optimality, in standard errors.</returns>
    private double ChooseColumns()
    {
        double worst = 0;
        moving.Clear();
        for (int column = 0; column < design.Movable; column++)
        {
            double violation = problem.Violation(column, fit.Theta[column], design.Dot(column, fit.Excess));
            if (violation > 0 || fit.Theta[column] != 0 || step[column] != 0)
            {
                moving.Add(column);
            }

            if (violation > 0)
            {
                worst = Math.Max(worst, violation / Math.Sqrt(design.WeightedSquares(column, fit.SmoothMean)));
            }
        }

        return worst;
    }

    /// <summary>Takes one step that lowers the objective, if there is one.</summary>
    private bool Advance()
    {
        while (!(Propose(momentum: streak / (streak + MomentumLag)) < 0))
        {
            if (streak > 0)
            {
                streak = 0;
            }
            else if (ExceedsBound())
            {
                SetBound(2 * bound);
            }
            else
            {
                return false;
            }
        }

        foreach (int column in moving)
        {
            fit.Theta[column] += step[column];
        }

        for (int block = 0; block < design.Blocks; block++)
        {
            fit.Eta[block] += shift[block];
            fit.Refresh(block);
        }

        streak++;
        Stepped?.Invoke();
        return true;
    }

    /// <summary>Works out the next step, and returns what it would add to the objective.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double Propose(double momentum)
    {
        for (int block = 0; block < design.Blocks; block++)
        {
            shift[block] *= momentum;
            slope[block] = problem.SmoothMean(block, fit.Eta[block] + shift[block]) - problem.Totals[block];
            slopeAtRest[block] = slope[block] - (curvature[block] * shift[block]);
        }

        foreach (int column in moving)
        {
            step[column] *= momentum;
        }

        // A sweep there and back is symmetric, which momentum needs in order to be stable.
        for (int i = 1 - moving.Count; i < moving.Count; i++)
        {
            Descend(moving[Math.Abs(i)]);
        }

        return ObjectiveChange();
    }

    /// <summary>Soft thresholding, written as a step so that a tiny one is not lost beside θ.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Descend(int column)
    {
        double gradient = design.Dot(column, slope);
        double ifPositive = step[column] - ((gradient + problem.Penalty[column]) / diagonal[column]);
        double ifNegative = step[column] - ((gradient - problem.Penalty[column]) / diagonal[column]);
        double next = Math.Clamp(-fit.Theta[column], ifPositive, ifNegative);
        if (next != step[column])
        {
            design.AddTo(shift, column, next - step[column]);
            step[column] = next;
            foreach (int block in design.BlocksOf(column))
            {
                slope[block] = slopeAtRest[block] + (curvature[block] * shift[block]);
            }
        }
    }

    /// <summary>Summed from differences, as near the optimum the change is far below the objective's last digit.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double ObjectiveChange()
    {
        var loss = Block.Zero;
        for (int block = 0; block < design.Blocks; block++)
        {
            var x = Vector512.Min(shift[block], Vector512.Create(PoissonLasso.LogLimit));
            var isSmall = Vector512.LessThan(Vector512.Abs(x), Vector512.Create(SeriesLimit));
            var series = x * x * (Vector512.Create(0.5) + (x / 6));
            var beyondLinear = Vector512.ConditionalSelect(isSmall, series, Vector512.Exp(x) - Block.One - x);
            loss += (fit.Excess[block] * shift[block]) + (fit.SmoothMean[block] * beyondLinear);
        }

        double change = Lanes.Sum(loss);
        foreach (int column in moving)
        {
            double theta = fit.Theta[column];
            double next = theta + step[column];
            double growth = theta * next > 0 ? Math.Sign(theta) * step[column] : Math.Abs(next) - Math.Abs(theta);
            change += problem.Penalty[column] * growth;
        }

        return change;
    }

    /// <summary>Whether a mean lies above Y at either end of the step, so that the quadratic was no bound.</summary>
    private bool ExceedsBound() => Enumerable.Range(0, design.Blocks).Any(block =>
    {
        var higherEnd = fit.Eta[block] + Vector512.Max(shift[block], Block.Zero);
        return Vector512.GreaterThanAny(problem.SmoothMean(block, higherEnd), curvature[block]);
    });
}
