using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Moves a fit to about the minimum along a direction. It works on the derivative, which stays accurate where differences
/// of the objective drown in rounding, and it passes any number of cells becoming pinned or free in one step.
/// </summary>
internal sealed class LineSearch(Patch patch)
{
    /// <summary>The search ends where the slope is this share of the first: the next Newton step mends the rest.</summary>
    private const double FlatShare = 0.1;

    /// <summary>Enough halvings to exhaust a double.</summary>
    private const int MostAttempts = 60;

    /// <summary>A Newton guess within this share of the bracket's ends would hardly narrow it.</summary>
    private const double EndShare = 0.02;

    /// <summary>Newton guesses can crawl along a kink, so one attempt in this many cuts the bracket instead.</summary>
    private const int AttemptsPerCut = 4;

    /// <summary>What a length is divided by while no shorter one is known to fall short.</summary>
    private const double Retreat = 4;

    private readonly LassoFit fit = patch.Fit;
    private readonly PoissonLasso problem = patch.Problem;
    private readonly DesignMatrix design = patch.Design;
    private readonly Block[] means = new Block[patch.BlockCapacity];

    /// <summary>The change of Φθ for a step of length 1.</summary>
    public Block[] Direction { get; } = new Block[patch.BlockCapacity];

    public void Clear() => Array.Clear(Direction, 0, design.Blocks);

    /// <summary>Updates the fit's cells, but not its coefficients, and returns the step's length.</summary>
    [MethodImpl(Lanes.Kernel)]
    public double Move(double initialSlope, double ridgeCurvature, double longest)
    {
        double below = 0;
        double above = longest;
        double length = longest;
        for (int attempt = 0; ; attempt++)
        {
            var (rise, curvature) = Probe(length);
            double slope = initialSlope + rise + (length * ridgeCurvature);
            bool flat = Math.Abs(slope) <= -FlatShare * initialSlope;
            bool fallsAllTheWay = slope < 0 && attempt == 0;
            if (flat || fallsAllTheWay || attempt == MostAttempts)
            {
                break;
            }

            (below, above) = slope < 0 ? (length, above) : (below, length);
            double newton = length - (slope / (curvature + ridgeCurvature));
            length = NextLength(attempt, newton, below, above);
        }

        for (int block = 0; block < design.Blocks; block++)
        {
            fit.Eta[block] += Direction[block] * length;
            fit.SmoothMean[block] = means[block];
            fit.Excess[block] = problem.Excess(block, means[block]);
        }

        return length;
    }

    private double NextLength(int attempt, double newton, double below, double above)
    {
        if (attempt == 0)
        {
            // A nearly dependent column gives a huge step. Start over from one that changes no mean more than e-fold.
            double modest = 1 / LargestChange();
            if (modest < above / Retreat)
            {
                return modest;
            }
        }

        double margin = EndShare * (above - below);
        bool mustCut = attempt % AttemptsPerCut == AttemptsPerCut - 1;
        if (!mustCut && newton > below + margin && newton < above - margin)
        {
            return newton;
        }

        return below == 0 ? above / Retreat : Math.Sqrt(below * above);
    }

    /// <summary>The loss's slope at a length, less its slope at 0, and its curvature there.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (double Rise, double Curvature) Probe(double length)
    {
        var rise = Block.Zero;
        var curvature = Block.Zero;
        for (int block = 0; block < design.Blocks; block++)
        {
            var change = Direction[block];
            var mean = problem.SmoothMean(block, fit.Eta[block] + (change * length));
            means[block] = mean;
            rise += (problem.Excess(block, mean) - fit.Excess[block]) * change;
            curvature += problem.Curvature(block, mean) * change * change;
        }

        return (Lanes.Sum(rise), Lanes.Sum(curvature));
    }

    /// <summary>The most that a step of length 1 changes an observed cell's log mean.</summary>
    [MethodImpl(Lanes.Kernel)]
    private double LargestChange()
    {
        var largest = Block.Zero;
        for (int block = 0; block < design.Blocks; block++)
        {
            var observed = Vector512.GreaterThan(problem.Exposure[block], Block.Zero);
            largest = Vector512.MaxNative(largest, Vector512.Abs(Direction[block]) & observed);
        }

        double result = 0;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            result = Math.Max(result, largest[lane]);
        }

        return result;
    }
}
