using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Measures how far a window's refit is from the whole model's, by the optimality of the functions it held.</summary>
internal sealed class RimCheck
{
    /// <summary>Each function's own curvature overstates the stiffness of several together, so the plain sum is too small.</summary>
    private const double Safety = 10;

    /// <summary>A pinned cell gives way too, once its function has moved far enough. It counts with this share of its mean.</summary>
    private const double PinnedShare = 0.01;

    /// <summary>Keeps a function that touches no observed cell from dividing by zero.</summary>
    private const double LeastCurvature = 1e-12;

    // The share of the rim's error that reaches the tried cell is this many times the share of its pull that reached
    // the rim, within these limits. On made-up towns of 1.5 to 100 events a cell, no error came to two thirds of that.
    private const double EchoSafety = 5;
    private const double LeastEcho = 0.02;
    private const double MostEcho = 0.5;

    private readonly LassoFit start;
    private readonly double[] gradients;
    private readonly double[] curvatures;

    public RimCheck(SparseBasis basis, LassoFit start, MethodRun run)
    {
        this.start = start;
        var weights = new Block[start.Eta.Length];
        for (int block = 0; block < weights.Length; block++)
        {
            var mean = start.Problem.Totals[block] + start.Excess[block];
            weights[block] = start.Problem.Curvature(block, start.SmoothMean[block]) + (mean * PinnedShare);
        }

        curvatures = basis.WeightedSquares(weights, run);
        gradients = basis.Dots(start.Excess, run);
    }

    /// <summary>
    /// What a rim's error leaves at the tried cell. The trial's pull fades on its way out to the rim, and by symmetry the
    /// rim's answer fades as much on its way back.
    /// </summary>
    public static double Echo(double error, Patch refit, int slot)
    {
        double pull = refit.Fit.Excess.Values()[slot] - refit.Start.Excess.Values()[slot];
        double fading = error * Math.Sqrt(refit.Fit.Mean(slot)) / Math.Abs(pull);
        return double.IsFinite(fading) ? error * Math.Clamp(EchoSafety * fading, LeastEcho, MostEcho) : error;
    }

    /// <summary>A multiple of sqrt(Σ violation² / curvature) over the rim, in the unit of the solver's tolerance.</summary>
    /// <param name="refit">The window, refitted.</param>
    /// <param name="change">Scratch, by the window's blocks.</param>
    [MethodImpl(Lanes.Kernel)]
    public double Error(Patch refit, Block[] change)
    {
        var design = refit.Design;
        for (int block = 0; block < design.Blocks; block++)
        {
            change[block] = refit.Fit.Excess[block] - refit.Start.Excess[block];
        }

        double sum = 0;
        for (int column = design.Movable; column < design.Columns; column++)
        {
            int whole = design.WholeColumn(column);
            double theta = start.Theta[whole];
            double before = start.Problem.Violation(whole, theta, gradients[whole]);
            double after = refit.Problem.Violation(column, theta, gradients[whole] + design.Dot(column, change));
            double added = Math.Max(0, after - before);
            sum += added * added / (curvatures[whole] + LeastCurvature);
        }

        return Safety * Math.Sqrt(sum);
    }
}
