using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>
/// Settles a trial without a refit, where no refit could give another verdict. Safe for concurrent use.
/// <para>
/// The penalty is convex, so between the optima before and after a trial Σ Δ(mean − total) × Δ(Φθ) ≤ 0 over the cells.
/// Any other cell's term is at least Δmean × Δ ln mean ≥ 4 (Δ√mean)². So the tried cell's term must be negative, which
/// confines its mean, and its size is a budget for all the others. A score moves by at most κ × Δ√mean, so the squared
/// moves of all other scores add up to at most κ² × budget / 4. That limits how far they can carry the threshold.
/// </para>
/// </summary>
internal sealed class TrialBound
{
    /// <summary>In scores: far more than the starting fit's own error, and than a tie.</summary>
    private const double Margin = 100 * ConformalProblem.Tie;

    // Distances from the threshold at which the budget is worked out: from 0.001 to about 20.
    private const double FirstStep = 1e-3;
    private const double StepGrowth = 1.15;
    private const int Steps = 72;

    private readonly ConformalProblem shared;
    private readonly Rung[] above;
    private readonly Rung[] below;

    public TrialBound(ConformalProblem shared)
    {
        this.shared = shared;

        // The tried cell's own scores are not bounded, so each may count on either side.
        int own = shared.Model.Table.Periods;
        above = Ladder(shared.MostBelow + own, side: 1);
        below = Ladder(shared.MostBelow - own, side: -1);
    }

    /// <summary>Null where only a refit can tell. The mean is the middle of the range that the refit's must lie in.</summary>
    [MethodImpl(Lanes.Kernel)]
    public Trial? Settle(int slot, int candidate)
    {
        var (least, most, budget) = Confine(slot, candidate);
        double atLeast = shared.Score.Of(candidate, Math.Clamp(candidate, least, most));
        if (IsOutOfReach(above, atLeast - Margin, side: 1, budget))
        {
            return new Trial(Conforms: false, (least + most) / 2, Certain: true);
        }

        double atMost = Math.Max(shared.Score.Of(candidate, least), shared.Score.Of(candidate, most));
        return IsOutOfReach(below, atMost + Margin, side: -1, budget)
            ? new Trial(Conforms: true, (least + most) / 2, Certain: true)
            : null;
    }

    /// <summary>Whether some rung between the threshold and a score takes more than the budget to reach.</summary>
    [MethodImpl(Lanes.Kernel)]
    private static bool IsOutOfReach(Rung[] ladder, double score, int side, double budget)
    {
        foreach (var rung in ladder)
        {
            if (!((score - rung.Score) * side >= 0))
            {
                return false;
            }

            if (rung.Cost > budget)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The range of the tried cell's mean for the predicted period, and the most that the others can move.</summary>
    [MethodImpl(Lanes.Kernel)]
    private (double Least, double Most, double Budget) Confine(int slot, int candidate)
    {
        var start = shared.Start;
        double total = shared.KeptTotal(slot) + candidate;
        double exposure = shared.TrialExposure(slot);
        double lowest = Math.Max(0, total - shared.TrialLeeway(slot));
        double highest = total + shared.TrialLeeway(slot);

        // The summed mean lies between that of unchanged coefficients and that of an unchanged gradient.
        double smooth = exposure * start.SmoothRate(slot);
        double held = Math.Clamp(smooth, lowest, highest);
        double following = total + start.Excess.Values()[slot];
        double slack = shared.Replaces ? 0 : AddedPenalty(slot);
        double beyond = slack == 0 ? 0 : Math.Sqrt(slack * highest);
        double least = Math.Max(lowest, Math.Min(held, following) - beyond);
        double most = Math.Min(highest, Math.Max(held, following) + beyond);

        double share = shared.Model.Table.Exposure[shared.Model.Layout.CellAt[slot]] / exposure;
        return (least * share, most * share, slack + LargestTerm(smooth, held, following));
    }

    /// <summary>A bound on ln(smooth / mean) × (mean − following), for any mean from following to held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LargestTerm(double smooth, double held, double following)
    {
        if (held == following)
        {
            return 0;
        }

        if (following <= 0)
        {
            return double.PositiveInfinity;
        }

        double byEnds = Math.Abs(Math.Log(smooth / following) * (held - following));
        double byPeak = (smooth - following) * (smooth - following) / (4 * Math.Min(smooth, following));
        return Math.Min(byEnds, byPeak);
    }

    /// <summary>One more observation raises the penalties of its functions. The inequality is off by at most this.</summary>
    private double AddedPenalty(int slot)
    {
        var model = shared.Model;
        double added = 0;
        foreach (int column in model.Basis.ColumnsIn(slot / Lanes.Count))
        {
            if (shared.Start.Theta[column] != 0)
            {
                model.Basis.Evaluate(column, slot / Lanes.Count, out var values);
                double value = values[slot % Lanes.Count];
                double rise = model.Penalty(column, shared.PenaltyFactor, value * value) - shared.Start.Problem.Penalty[column];
                added += rise * Math.Abs(shared.Start.Theta[column]);
            }
        }

        return added;
    }

    /// <summary>
    /// What it costs to carry the score of a rank to each of some levels on one side. The cheapest way takes along just
    /// the scores in between.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    private Rung[] Ladder(long rank, int side)
    {
        var scores = shared.Scores;
        if (rank < 0 || rank >= scores.Count)
        {
            return [];
        }

        double origin = scores[rank];
        var rungs = new Rung[Steps];
        double reached = 0;
        double count = 0;
        double moves = 0;
        double squaredMoves = 0;
        for (int step = 0; step < Steps; step++)
        {
            // The scores already taken along all move one stride further.
            double distance = FirstStep * Math.Pow(StepGrowth, step);
            double stride = distance - reached;
            squaredMoves += stride * ((2 * moves) + (count * stride));
            moves += count * stride;
            for (; rank >= 0 && rank < scores.Count && Math.Abs(scores[rank] - origin) < distance; rank += side)
            {
                double move = distance - Math.Abs(scores[rank] - origin);
                count++;
                moves += move;
                squaredMoves += move * move;
            }

            double level = origin + (side * distance);
            double slope = shared.Score.SteepestSlopeByRoot(Math.Max(origin, level));
            rungs[step] = new Rung(level, 4 * squaredMoves / (slope * slope));
            reached = distance;
        }

        return rungs;
    }

    /// <summary>A level of the score, and the least budget that could carry the threshold there.</summary>
    private readonly record struct Rung(double Score, double Cost);
}
