using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>Coefficients of a <see cref="PoissonLasso"/>, with what follows from them for each slot.</summary>
internal sealed class LassoFit
{
    /// <summary>Takes over <paramref name="theta"/>.</summary>
    public LassoFit(PoissonLasso problem, double[] theta)
    {
        (Problem, Theta, Eta) = (problem, theta, problem.Design.Multiply(theta));
        (SmoothMean, Excess) = (new Block[Eta.Length], new Block[Eta.Length]);
        for (int block = 0; block < Eta.Length; block++)
        {
            Refresh(block);
        }
    }

    public PoissonLasso Problem { get; }

    public double[] Theta { get; }

    /// <summary>Φθ.</summary>
    public Block[] Eta { get; }

    public Block[] SmoothMean { get; }

    public Block[] Excess { get; }

    /// <summary>Brings a block's means up to date with <see cref="Eta"/> and the problem.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Refresh(int block)
    {
        SmoothMean[block] = Problem.SmoothMean(block, Eta[block]);
        Excess[block] = Problem.Excess(block, SmoothMean[block]);
    }

    [MethodImpl(Lanes.Kernel)]
    public void CopyFrom(LassoFit source, Window window)
    {
        foreach (int block in window.Blocks)
        {
            (Eta[block], SmoothMean[block], Excess[block]) = (source.Eta[block], source.SmoothMean[block], source.Excess[block]);
        }

        foreach (int column in window.Columns)
        {
            Theta[column] = source.Theta[column];
        }
    }

    /// <summary>Brings Φθ at a slot within ±limit, by cutting back the functions that carry it furthest. They must lie in the window.</summary>
    public void Tame(int slot, double limit, Window window, LassoFit rim)
    {
        var design = Problem.Design;
        for (double cap = limit, eta = Eta.Values()[slot]; Math.Abs(eta) > limit; cap /= 2)
        {
            eta = 0;
            foreach (var (column, entry) in design.EntriesIn(slot / Lanes.Count))
            {
                double value = design.ValueOf(entry, slot % Lanes.Count);
                eta += value == 0 ? 0 : value * (Theta[column] = Math.Clamp(Theta[column], -cap / value, cap / value));
            }
        }

        // Φθ is summed anew, as it may have been too large to correct accurately.
        Array.ForEach(window.Blocks, block => Eta[block] = Block.Zero);
        Array.ForEach(window.Columns, column => design.AddTo(Eta, column, Theta[column]));
        Array.ForEach(window.Rim, column => design.AddTo(Eta, column, rim.Theta[column]));
        Array.ForEach(window.Blocks, Refresh);
    }

    /// <summary>How far the smooth mean lies beyond the leeway; positive where the cell is pinned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overshoot(int slot) => Math.Abs(SmoothMean.Values()[slot] - Problem.Totals.Values()[slot]) - Problem.Leeway.Values()[slot];

    /// <summary>The mean of an observed cell, summed over its periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Mean(int slot) => Overshoot(slot) > 0 ? Problem.Totals.Values()[slot] + Excess.Values()[slot] : SmoothMean.Values()[slot];

    /// <summary>The mean per unit of exposure, without the cell's own effect.</summary>
    public double SmoothRate(int slot) => Math.Exp(Math.Clamp(Eta.Values()[slot] + Problem.Offset, -PoissonLasso.LogLimit, PoissonLasso.LogLimit));

    /// <summary>The mean per unit of exposure.</summary>
    public double Rate(int slot) => Problem.Exposure.Values()[slot] > 0 ? Mean(slot) / Problem.Exposure.Values()[slot] : SmoothRate(slot);
}
