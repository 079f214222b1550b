using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>
/// Coordinate descent, which comes near the optimum for a fraction of what Newton's method pays to find the active set
/// from nothing. Newton's method finishes from wherever this ends, so nothing here shapes a result.
/// </summary>
internal sealed class RoughFit(Patch patch)
{
    // Each round chooses its columns and their strides anew. More rounds would cost what they save Newton's method.
    private const int Rounds = 10;
    private const int SweepsPerRound = 6;

    /// <summary>A zero coefficient takes part in a round if its gradient is over this share of its penalty.</summary>
    private const double NearShare = 0.8;

    /// <summary>Overlapping functions hold each other back, so each step goes this much further than its own optimum.</summary>
    private const double OverRelaxation = 1.5;

    /// <summary>Up to this change of a coefficient, three terms of the series for exp are close enough.</summary>
    private const double LongestStep = 0.5;

    /// <summary>Keeps a cell whose mean is its total from dividing by zero.</summary>
    private const double LeastGap = 1e-9;

    private readonly PoissonLasso problem = patch.Problem;
    private readonly DesignMatrix design = patch.Design;
    private readonly LassoFit fit = patch.Fit;
    private readonly Block[] weights = new Block[patch.Design.Blocks];
    private readonly List<(int Column, double Stride)> working = [];

    public void Improve()
    {
        for (int round = 0; round < Rounds; round++)
        {
            ChooseColumns();
            for (int sweep = 0; sweep < SweepsPerRound; sweep++)
            {
                Sweep();
            }

            for (int block = 0; block < design.Blocks; block++)
            {
                fit.Refresh(block);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void ChooseColumns()
    {
        // A pinned cell has no curvature. It gets that of a parabola with its slope, and with its bottom at the total.
        for (int block = 0; block < design.Blocks; block++)
        {
            var smooth = fit.SmoothMean[block];
            var mean = Vector512.MaxNative(smooth, (smooth + problem.Totals[block]) * 0.5);
            var gap = Vector512.Abs(smooth - problem.Totals[block]) + Vector512.Create(LeastGap);
            weights[block] = mean * Vector512.MinNative(Block.One, problem.Leeway[block] / gap);
        }

        working.Clear();
        for (int column = 0; column < design.Movable; column++)
        {
            if (fit.Theta[column] != 0 || Math.Abs(design.Dot(column, fit.Excess)) > NearShare * problem.Penalty[column])
            {
                working.Add((column, OverRelaxation / design.WeightedSquares(column, weights)));
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Sweep()
    {
        foreach (var (column, stride) in working)
        {
            double gradient = design.Dot(column, fit.Excess);
            double ifPositive = -(gradient + problem.Penalty[column]) * stride;
            double ifNegative = -(gradient - problem.Penalty[column]) * stride;
            double step = double.ClampNative(-fit.Theta[column], ifPositive, ifNegative);
            if (Math.Abs(step) > 0)
            {
                Move(column, double.ClampNative(step, -LongestStep, LongestStep));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int column, double step)
    {
        fit.Theta[column] += step;
        var blocks = design.BlocksOf(column);
        var values = design.ValuesOfColumn(column);
        for (int i = 0; i < blocks.Length; i++)
        {
            int block = blocks[i];
            var change = values[i] * step;
            var mean = fit.SmoothMean[block] * (Block.One + change + (change * change * 0.5));
            fit.Eta[block] += change;
            fit.SmoothMean[block] = mean;
            fit.Excess[block] = problem.Excess(block, mean);
        }
    }
}
