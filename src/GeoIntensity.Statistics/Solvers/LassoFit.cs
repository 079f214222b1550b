using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>Coefficients of a <see cref="PoissonLasso"/>, with what follows from them for each slot.</summary>
internal sealed class LassoFit
{
    /// <summary>All zeros, to be filled in.</summary>
    public LassoFit(PoissonLasso problem)
        : this(problem, new double[problem.Penalty.Length], new Block[problem.Totals.Length])
    {
    }

    private LassoFit(PoissonLasso problem, double[] theta, Block[] eta)
    {
        Problem = problem;
        Theta = theta;
        Eta = eta;
        SmoothMean = new Block[eta.Length];
        Excess = new Block[eta.Length];
    }

    public PoissonLasso Problem { get; }

    public double[] Theta { get; }

    /// <summary>Φθ.</summary>
    public Block[] Eta { get; }

    public Block[] SmoothMean { get; }

    public Block[] Excess { get; }

    /// <summary>The whole model at some coefficients, which it takes over.</summary>
    public static LassoFit At(SparseBasis basis, PoissonLasso problem, double[] theta)
    {
        var fit = new LassoFit(problem, theta, basis.Multiply(theta));
        for (int block = 0; block < fit.Eta.Length; block++)
        {
            fit.Refresh(block);
        }

        return fit;
    }

    /// <summary>Brings a block's means up to date with <see cref="Eta"/> and the problem.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Refresh(int block)
    {
        SmoothMean[block] = Problem.SmoothMean(block, Eta[block]);
        Excess[block] = Problem.Excess(block, SmoothMean[block]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyBlock(int block, LassoFit source, int sourceBlock)
    {
        Eta[block] = source.Eta[sourceBlock];
        SmoothMean[block] = source.SmoothMean[sourceBlock];
        Excess[block] = source.Excess[sourceBlock];
    }

    /// <summary>How far the smooth mean lies beyond the leeway; positive where the cell is pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overshoot(int slot) =>
        Math.Abs(SmoothMean.Values()[slot] - Problem.Totals.Values()[slot]) - Problem.Leeway.Values()[slot];

    /// <summary>The mean of an observed cell, summed over its periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Mean(int slot) =>
        Overshoot(slot) > 0 ? Problem.Totals.Values()[slot] + Excess.Values()[slot] : SmoothMean.Values()[slot];

    /// <summary>The mean per unit of exposure, without the cell's own effect.</summary>
    public double SmoothRate(int slot) =>
        Math.Exp(Math.Clamp(Eta.Values()[slot] + Problem.Offset, -PoissonLasso.LogLimit, PoissonLasso.LogLimit));

    /// <summary>The mean per unit of exposure.</summary>
    public double Rate(int slot)
    {
        double exposure = Problem.Exposure.Values()[slot];
        return exposure > 0 ? Mean(slot) / exposure : SmoothRate(slot);
    }
}
