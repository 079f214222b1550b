using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>The outcome of putting a candidate count into a cell and refitting.</summary>
/// <param name="Conforms">Whether its score ranks low enough.</param>
/// <param name="Mean">The cell's mean under the refit.</param>
/// <param name="Certain">Whether the verdict stands whichever way the refit's remaining error falls.</param>
internal readonly record struct Trial(bool Conforms, double Mean, bool Certain);

/// <summary>Runs trials inside one window, reusing its memory and each refit as the next one's start. For one thread.</summary>
internal sealed class WindowTrials
{
    private const double Rough = 2e-3;
    private const double TameLogMean = 15;

    /// <summary>A rim error below this is at the level of the tie tolerance, so the verdict is final.</summary>
    private const double SettledRim = 1e-6;

    private readonly ConformalProblem shared;
    private readonly RegularizedModel model;
    private readonly PoissonLasso original;
    private readonly PoissonLasso edited;
    private readonly ISolver solver;
    private readonly Block[] rimScratch;
    private readonly double shortest;
    private readonly double longest;
    private int slot = -1;
    private double solvedTo;
    private double solvedExcess;
    private bool moved;

    public WindowTrials(ConformalProblem shared)
    {
        (this.shared, model, original) = (shared, shared.Model, shared.Start.Problem);
        edited = original.Editable();
        solver = model.Spec.NewSolver(edited);
        rimScratch = new Block[model.Layout.Blocks];
        (shortest, longest) = (model.Lengths.Min(), model.Lengths.Max());
    }

    public Window Window { get; private set; } = new([], [], []);

    public void Open(Window window)
    {
        Undo();
        solver.Start(shared.Start, Window = window);
        moved = false;
    }

    /// <summary>False for an unobserved cell under a function of the rim, which no data restrain and which may hold it at any level.</summary>
    public bool CanMove(int cellSlot)
    {
        foreach (var (column, entry) in original.Exposure.Values()[cellSlot] > 0 ? [] : original.Design.EntriesIn(cellSlot / Lanes.Count))
        {
            if (original.Design.ValueOf(entry, cellSlot % Lanes.Count) != 0 && Array.BinarySearch(Window.Rim, column) >= 0)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Lanes.Kernel)]
    public Trial Run(int cellSlot, int candidate, bool exact, CancellationToken cancellation)
    {
        var fit = solver.Fit;
        double total = candidate + KeptTotal(cellSlot);
        if (cellSlot != slot || (moved && Math.Abs(total - original.Totals.Values()[slot]) < Math.Abs(total - edited.Totals.Values()[slot])))
        {
            Enter(cellSlot);
        }

        edited.Totals.Values()[slot] = total;
        fit.Refresh(slot / Lanes.Count);

        // A cell that stays pinned on the same side changes no gradient, so the last solution still holds.
        solvedTo = fit.Excess.Values()[slot] == solvedExcess ? solvedTo : double.PositiveInfinity;
        for (double tolerance = exact ? NewtonSolver.Exact : Rough; ; tolerance = NewtonSolver.Exact)
        {
            if (solvedTo > tolerance)
            {
                solver.Minimize(tolerance, cancellation);
                (solvedTo, solvedExcess, moved) = (tolerance, fit.Excess.Values()[slot], true);
            }

            double rim = moved && Window.Rim.Length > 0 ? shared.Rim.Value.Error(fit, Window, rimScratch) : 0;
            double own = solvedTo > NewtonSolver.Exact ? 2 * solvedTo : 0;
            var trial = Judge(candidate, own + (rim < SettledRim ? 0 : rim));
            if (trial.Certain || own == 0 || rim > own)
            {
                return trial;
            }
        }
    }

    private double KeptTotal(int cellSlot) =>
        original.Totals.Values()[cellSlot] - (shared.Rule == TrialRule.Replace ? model.Table.CountsOf(model.Layout.CellAt[cellSlot])[0] : 0);

    /// <summary>Goes back to the starting fit, and makes every change for a trial in this cell but that of its total.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Enter(int cellSlot)
    {
        Undo();
        if (moved)
        {
            solver.Restart();
        }

        (slot, moved, solvedTo, solvedExcess) = (cellSlot, false, 0, shared.Start.Excess.Values()[cellSlot]);
        int cell = model.Layout.CellAt[slot];
        edited.Exposure.Values()[slot] += model.Table.Exposure[cell] * (shared.Rule == TrialRule.Replace ? 1 - model.Lengths[0] : 1);
        if (shared.Rule == TrialRule.Replace)
        {
            return;
        }

        solvedTo = double.PositiveInfinity;
        edited.Leeway.Values()[slot] = model.Leeway(model.PeriodsOf(cell) + 1, shared.PenaltyFactor);
        foreach (var (column, entry) in original.Design.EntriesIn(slot / Lanes.Count))
        {
            double value = original.Design.ValueOf(entry, slot % Lanes.Count);
            edited.Penalty[column] = model.Penalty(column, shared.PenaltyFactor, value * value);
        }

        // In a gap the log mean can run to millions, and Newton's method would walk back from there by one a step.
        double logMean = Math.Abs(solver.Fit.Eta.Values()[slot]);
        if (!model.Table.Observed[cell] && logMean > TameLogMean)
        {
            solver.Fit.Tame(slot, TameLogMean, Window, shared.Start);
            moved = true;
        }
    }

    private void Undo()
    {
        if (slot < 0)
        {
            return;
        }

        int block = slot / Lanes.Count;
        (edited.Exposure[block], edited.Totals[block], edited.Leeway[block]) = (original.Exposure[block], original.Totals[block], original.Leeway[block]);
        foreach (var (column, _) in original.Design.EntriesIn(block))
        {
            edited.Penalty[column] = original.Penalty[column];
        }

        (solver.Fit.SmoothMean[block], solver.Fit.Excess[block]) = (shared.Start.SmoothMean[block], shared.Start.Excess[block]);
        slot = -1;
    }

    /// <summary>Ranks the candidate's score, twice: with the refit's error all in its favour, and all against it.</summary>
    [MethodImpl(Lanes.Kernel)]
    private Trial Judge(int candidate, double error)
    {
        var (mean, doubt) = MeanAt(slot, error);
        double own = shared.Score.Of(candidate, mean) - ConformalProblem.Tie;
        double ownDoubt = doubt == 0 ? 0 : doubt * shared.Score.SteepestSlope(mean, candidate);
        var rank = new Rank(own - ownDoubt, own, own + ownDoubt);
        (rank.Least, rank.Best, rank.Most) = (shared.CountBelow(rank.Lower), shared.CountBelow(own), shared.CountBelow(rank.Upper));
        if (original.Exposure.Values()[slot] > 0)
        {
            Rescore(slot, error, shared.Rule == TrialRule.Replace ? 1 : 0, ref rank);
        }

        foreach (int block in moved ? Window.Blocks : [])
        {
            var changed = ~Vector512.Equals(solver.Fit.Excess[block], shared.Start.Excess[block]);
            for (ulong lanes = changed.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int other = (block * Lanes.Count) + System.Numerics.BitOperations.TrailingZeroCount(lanes);
                if (other != slot)
                {
                    Rescore(other, error, 0, ref rank);
                }
            }
        }

        return new Trial(rank.Best <= shared.MostBelow, mean, rank.Most <= shared.MostBelow || rank.Least > shared.MostBelow);
    }

    /// <summary>A cell's mean for one period under the refit, and how far off it may be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Mean, double Doubt) MeanAt(int at, double error)
    {
        double summed = solver.Fit.Mean(at);
        double share = model.Table.Exposure[model.Layout.CellAt[at]] / edited.Exposure.Values()[at];

        // The error is in standard deviations; its square keeps a mean of nearly zero from looking certain.
        double doubt = error * (Math.Sqrt(summed) + error);
        return (summed * share, solver.Fit.Overshoot(at) > 10 * doubt ? 0 : doubt * share);
    }

    /// <summary>Corrects the rank for one cell's new scores. Only those that can have crossed the candidate's are computed.</summary>
    [MethodImpl(Lanes.Kernel)]
    private void Rescore(int at, double error, int firstPeriod, ref Rank rank)
    {
        var (mean, doubt) = MeanAt(at, error);
        double before = shared.Means[at];
        double slope = longest * shared.Score.SteepestSlope(shortest * Math.Min(mean, before), shared.LargestCounts[at]);
        double reach = slope * (Math.Abs(mean - before) + doubt);
        var scores = shared.ScoresAt(at);
        for (int period = 0; period < scores.Length; period++)
        {
            if (period >= firstPeriod && (scores[period] < rank.Lower - reach || scores[period] > rank.Upper + reach))
            {
                continue;
            }

            rank.Count(scores[period], 0, -1);
            if (period >= firstPeriod)
            {
                double count = model.Table.CountsOf(model.Layout.CellAt[at])[period], length = model.Lengths[period];
                rank.Count(shared.Score.Of(count, mean * length), doubt * length * shared.Score.SteepestSlope(mean * length, count), 1);
            }
        }
    }

    /// <summary>The number of other scores below the candidate's: at least, as computed, and at most.</summary>
    private record struct Rank(double Lower, double Own, double Upper)
    {
        public int Least { get; set; }

        public int Best { get; set; }

        public int Most { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Count(double score, double doubt, int times)
        {
            Least += score + doubt < Lower ? times : 0;
            Best += score < Own ? times : 0;
            Most += score - doubt < Upper ? times : 0;
        }
    }
}
