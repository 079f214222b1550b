using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// The paper's Algorithm 2, for a whole model without cell effects or ridge: bound the loss by the quadratic with Hessian Y·ΦᵀΦ,
/// lower that weighted lasso by coordinate descent, and repeat. The bound is so loose that plain steps would run into the
/// millions, so each one starts from a point moved on along the last step, and is kept only if the objective falls.
/// </summary>
internal sealed class MajorizingSolver : ISolver
{
    private const int StepsBetweenChecks = 25, MostChecks = 200_000;

    /// <summary>Neighbouring splines are so alike that an error in the fit can be this many times any one gradient.</summary>
    private const double Collinearity = 300;

    private readonly PoissonLasso problem;
    private readonly DesignMatrix design;
    private readonly List<int> moving = [];

    // The step in θ, the same step in Φθ, and the quadratic: its curvature, and its slope at no step and at the step.
    private readonly double[] step;
    private readonly Block[] shift, curvature, slopeAtRest, slope;
    private double[] diagonal = [];
    private double bound;
    private int streak;
    private LassoFit startingFit;
    private Window window = new([], [], []);

    /// <param name="problem">What to minimise.</param>
    /// <param name="largestMean">Y: the most that a cell's mean can be, per unit of exposure. It is raised if a fit exceeds it.</param>
    public MajorizingSolver(PoissonLasso problem, double largestMean)
    {
        (this.problem, design, LargestMean) = (problem, problem.Design, largestMean);
        startingFit = Fit = new LassoFit(problem, new double[design.Columns]);
        step = new double[design.Columns];
        int blocks = design.Layout.Blocks;
        (shift, curvature, slopeAtRest, slope) = (new Block[blocks], new Block[blocks], new Block[blocks], new Block[blocks]);
    }

    public LassoFit Fit { get; }

    /// <summary>Called after each step that is kept.</summary>
    public Action? Stepped { get; init; }

    private double LargestMean { get; }

    public void Start(LassoFit from, Window window)
    {
        (startingFit, this.window) = (from, window);
        Restart();
    }

    public void Restart() => Fit.CopyFrom(startingFit, window);

    public bool Minimize(double tolerance, CancellationToken cancellation)
    {
        SetBound(LargestMean);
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

        throw new GeoIntensityException(FailureKind.Input, "--solver mm did not converge on these counts. Use --solver newton, which finds the same optimum.");
    }

    private void SetBound(double largestMean)
    {
        (bound, streak) = (largestMean, 0);
        for (int block = 0; block < curvature.Length; block++)
        {
            curvature[block] = problem.Exposure[block] * bound;
        }

        diagonal = design.WeightedSquares(curvature);
    }

    /// <summary>Lists the coefficients that are not at rest at zero, and returns the worst violation of optimality, in standard errors.</summary>
    private double ChooseColumns()
    {
        double[] information = design.WeightedSquares(Fit.SmoothMean);
        double worst = 0;
        moving.Clear();
        foreach (int column in window.Columns)
        {
            double violation = problem.Violation(column, Fit.Theta[column], design.Dot(column, Fit.Excess));
            if (violation > 0 || Fit.Theta[column] != 0 || step[column] != 0)
            {
                moving.Add(column);
                worst = violation > 0 ? Math.Max(worst, violation / Math.Sqrt(information[column])) : worst;
            }
        }

        return worst;
    }

    /// <summary>Takes one step that lowers the objective, if there is one.</summary>
    private bool Advance()
    {
        while (true)
        {
            Propose(momentum: streak / (streak + 3.0));
            if (ObjectiveChange() < 0)
            {
                break;
            }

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
            Fit.Theta[column] += step[column];
        }

        for (int block = 0; block < shift.Length; block++)
        {
            Fit.Eta[block] += shift[block];
            Fit.Refresh(block);
        }

        streak++;
        Stepped?.Invoke();
        return true;
    }

    [MethodImpl(Lanes.Kernel)]
    private void Propose(double momentum)
    {
        for (int block = 0; block < shift.Length; block++)
        {
            shift[block] *= momentum;
            slope[block] = problem.SmoothMean(block, Fit.Eta[block] + shift[block]) - problem.Totals[block];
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
    }

    /// <summary>Soft thresholding, written as a step so that a tiny one is not lost beside θ.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Descend(int column)
    {
        double gradient = design.Dot(column, slope), penalty = problem.Penalty[column];
        double next = Math.Clamp(-Fit.Theta[column], step[column] - ((gradient + penalty) / diagonal[column]), step[column] - ((gradient - penalty) / diagonal[column]));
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

    /// <summary>Summed from differences, because near the optimum the change is far below the objective's last digit.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double ObjectiveChange()
    {
        var loss = Block.Zero;
        for (int block = 0; block < shift.Length; block++)
        {
            var x = Vector512.Min(shift[block], Vector512.Create(PoissonLasso.LogLimit));
            var beyondLinear = Vector512.ConditionalSelect(
                Vector512.LessThan(Vector512.Abs(x), Vector512.Create(1e-4)), x * x * (Vector512.Create(0.5) + (x / 6)), Vector512.Exp(x) - Block.One - x);
            loss += (Fit.Excess[block] * shift[block]) + (Fit.SmoothMean[block] * beyondLinear);
        }

        double change = Vector512.Sum(loss);
        foreach (int column in moving)
        {
            double theta = Fit.Theta[column], next = theta + step[column];
            change += problem.Penalty[column] * (theta * next > 0 ? Math.Sign(theta) * step[column] : Math.Abs(next) - Math.Abs(theta));
        }

        return change;
    }

    /// <summary>Whether a mean lies above Y at either end of the step, so that the quadratic was no bound.</summary>
    private bool ExceedsBound() => Enumerable.Range(0, shift.Length).Any(
        block => Vector512.GreaterThanAny(problem.SmoothMean(block, Fit.Eta[block] + Vector512.Max(shift[block], Block.Zero)), curvature[block]));
}
