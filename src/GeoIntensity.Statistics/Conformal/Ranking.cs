using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Ranks a candidate's score after a window's refit, by correcting its rank among the starting scores.</summary>
internal sealed class Ranking(ConformalProblem shared, Patch patch)
{
    /// <summary>A cell that is pinned by this many times the doubt stays pinned, so its mean is exact.</summary>
    private const double FirmlyPinned = 10;

    private readonly RegularizedModel model = shared.Model;
    private readonly int periods = shared.Model.Table.Periods;
    private readonly double shortest = shared.Model.Lengths.Min();
    private readonly double longest = shared.Model.Lengths.Max();

    // By the window's slots, and worked out when first needed.
    private readonly StartingCell?[] cells = new StartingCell?[patch.BlockCapacity * Lanes.Count];
    private readonly double[] scores = new double[patch.BlockCapacity * Lanes.Count * shared.Model.Table.Periods];

    public Patch Patch => patch;

    /// <summary>Forgets the last window.</summary>
    public void Clear() => Array.Clear(cells);

    /// <summary>Ranks the candidate as computed, with the refit's error all in its favour, and with it all against.</summary>
    /// <param name="slot">The tried cell, in the window.</param>
    /// <param name="candidate">Its count.</param>
    /// <param name="ownError">That of the tried cell, in standard deviations of its total.</param>
    /// <param name="error">That of any other cell.</param>
    /// <param name="moved">Whether the refit may have changed other cells.</param>
    [MethodImpl(Lanes.Kernel)]
    public Trial Judge(int slot, int candidate, double ownError, double error, bool moved)
    {
        var (mean, doubt) = MeanAt(slot, ownError);
        double own = shared.Score.Of(candidate, mean) - ConformalProblem.Tie;
        double ownDoubt = doubt == 0 ? 0 : doubt * shared.Score.SteepestSlope(mean, candidate);
        var rank = new Rank(own - ownDoubt, own, own + ownDoubt, shared.Scores);
        if (model.Table.Observed[CellAt(slot).Cell])
        {
            Rescore(slot, ownError, firstPeriod: shared.Replaces ? 1 : 0, ref rank);
        }

        for (int block = 0; moved && block < patch.Design.Blocks; block++)
        {
            foreach (int lane in Lanes.Where(~Vector512.Equals(patch.Fit.Excess[block], patch.Start.Excess[block])))
            {
                int other = (block * Lanes.Count) + lane;
                if (other != slot)
                {
                    Rescore(other, error, firstPeriod: 0, ref rank);
                }
            }
        }

        bool certain = rank.Most <= shared.MostBelow || rank.Least > shared.MostBelow;
        return new Trial(rank.Best <= shared.MostBelow, mean, certain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StartingCell CellAt(int slot) => cells[slot] ??= Describe(slot);

    [MethodImpl(Lanes.Kernel)]
    private StartingCell Describe(int slot)
    {
        int wholeSlot = patch.WholeSlot(slot);
        int cell = model.Layout.CellAt[wholeSlot];
        shared.ScoresAt(wholeSlot, scores.AsSpan(slot * periods, periods));
        int largest = 0;
        foreach (int count in model.Table.CountsOf(cell))
        {
            largest = Math.Max(largest, count);
        }

        return new StartingCell(cell, largest, shared.MeanAt(wholeSlot));
    }

    /// <summary>A cell's mean for one period under the refit, and how far off it may be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Mean, double Doubt) MeanAt(int slot, double error)
    {
        double summed = patch.Fit.Mean(slot);
        double share = model.Table.Exposure[CellAt(slot).Cell] / patch.Problem.Exposure.Values()[slot];

        // The error is in standard deviations; its square keeps a mean of nearly zero from looking certain.
        double doubt = error * (Math.Sqrt(summed) + error);
        return (summed * share, patch.Fit.Overshoot(slot) > FirmlyPinned * doubt ? 0 : doubt * share);
    }

    /// <summary>Corrects the rank for a cell's new scores. Only those that can have crossed the candidate's are computed.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Rescore(int slot, double error, int firstPeriod, ref Rank rank)
    {
        var (cell, largestCount, before) = CellAt(slot);
        var (mean, doubt) = MeanAt(slot, error);
        double slope = longest * shared.Score.SteepestSlope(shortest * Math.Min(mean, before), largestCount);
        double reach = slope * (Math.Abs(mean - before) + doubt);
        var starting = scores.AsSpan(slot * periods, periods);
        for (int period = 0; period < starting.Length; period++)
        {
            if (period < firstPeriod)
            {
                rank.Count(starting[period], doubt: 0, times: -1);
            }
            else if (!(starting[period] < rank.Lower - reach || starting[period] > rank.Upper + reach))
            {
                double count = model.Table.CountsOf(cell)[period];
                double length = model.Lengths[period];
                double scoreDoubt = doubt * length * shared.Score.SteepestSlope(mean * length, count);
                rank.Count(starting[period], doubt: 0, times: -1);
                rank.Count(shared.Score.Of(count, mean * length), scoreDoubt, times: 1);
            }
        }
    }

    private readonly record struct StartingCell(int Cell, int LargestCount, double Mean);

    /// <summary>The number of other scores below the candidate's: at least, as computed, and at most.</summary>
    private struct Rank(double lower, double own, double upper, SortedScores starting)
    {
        public readonly double Lower => lower;

        public readonly double Upper => upper;

        public int Least { get; private set; } = starting.CountBelow(lower);

        public int Best { get; private set; } = starting.CountBelow(own);

        public int Most { get; private set; } = starting.CountBelow(upper);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Count(double score, double doubt, int times)
        {
            Least += score + doubt < lower ? times : 0;
            Best += score < own ? times : 0;
            Most += score - doubt < upper ? times : 0;
        }
    }
}
