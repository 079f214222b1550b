using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Runs trials inside one window, with each refit as the next one's start. For one thread.</summary>
internal sealed class WindowTrials(ConformalProblem shared)
{
    /// <summary>The first tolerance. It settles nearly every verdict, in about a third of the steps.</summary>
    private const double Rough = 2e-3;

    /// <summary>The solver's measure of its error is that of a quadratic model, so it is doubled to be safe.</summary>
    private const double SolverSafety = 2;

    /// <summary>A log mean within this of the offset is a few Newton steps from any count.</summary>
    private const double TameLogMean = 15;

    /// <summary>A rim error below this is at the level of the tie tolerance, so the verdict is final.</summary>
    private const double SettledRim = 1e-6;

    private readonly Workbench bench = new(shared.Model.Basis, shared.Model.Spec.NewSolver);
    private ISolver solver = null!;
    private Ranking ranking = null!;
    private Block[] rimScratch = [];

    /// <summary>The cell of the last trial, in the window; −1 before the first.</summary>
    private int slot;

    // The tolerance that the fit meets, and the tried cell's gradient when it did.
    private double solvedTo;
    private double solvedExcess;

    /// <summary>Whether the fit has left the start.</summary>
    private bool moved;

    private Patch Patch => solver.Patch;

    /// <summary>Moves to a window, or to the whole model for null. This comes before any trial.</summary>
    public void Open(Window? window)
    {
        solver = bench.Open(shared.Start, window);
        solver.Start();
        if (ranking?.Patch != Patch)
        {
            ranking = new Ranking(shared, Patch);
            rimScratch = new Block[Patch.BlockCapacity];
        }

        ranking.Clear();
        slot = -1;
        moved = false;
    }

    /// <summary>False for an unobserved cell under a function of the rim: no data restrain it, yet it is held.</summary>
    public bool CanMove(int wholeSlot)
    {
        if (shared.Start.Problem.Exposure.Values()[wholeSlot] > 0)
        {
            return true;
        }

        var (block, lane) = Math.DivRem(Patch.SlotOf(wholeSlot), Lanes.Count);
        foreach (var (column, entry) in Patch.Design.EntriesIn(block))
        {
            if (column >= Patch.Design.Movable && Patch.Design.ValueOf(entry, lane) != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Solves roughly, and again exactly if the solver's own error is what leaves the verdict in doubt.</summary>
    public Trial Run(int wholeSlot, int candidate, bool exact, CancellationToken cancellation)
    {
        PutCandidate(wholeSlot, candidate);
        for (double tolerance = exact ? NewtonSolver.Exact : Rough; ; tolerance = NewtonSolver.Exact)
        {
            if (solvedTo > tolerance)
            {
                solver.Minimize(tolerance, cancellation);
                solvedTo = tolerance;
                solvedExcess = Patch.Fit.Excess.Values()[slot];
                moved = true;
            }

            double rimError = RimError();
            double echo = shared.Model.Spec.CellEffects ? RimCheck.Echo(rimError, Patch, slot) : rimError;
            double solverError = solvedTo > NewtonSolver.Exact ? SolverSafety * solvedTo : 0;
            var trial = ranking.Judge(slot, candidate, solverError + echo, solverError + rimError, moved);
            if (trial.Certain || solverError == 0 || echo > solverError)
            {
                return trial;
            }
        }
    }

    private double RimError()
    {
        bool hasRim = Patch.Design.Columns > Patch.Design.Movable;
        double error = moved && hasRim ? shared.Rim.Error(Patch, rimScratch) : 0;
        return error < SettledRim ? 0 : error;
    }

    private void PutCandidate(int wholeSlot, int candidate)
    {
        var totals = Patch.Problem.Totals.Values();
        double total = candidate + shared.KeptTotal(wholeSlot);
        double fromStart = Math.Abs(total - shared.Start.Problem.Totals.Values()[wholeSlot]);
        bool isSameCell = slot >= 0 && Patch.WholeSlot(slot) == wholeSlot;
        if (!isSameCell || (moved && fromStart < Math.Abs(total - totals[slot])))
        {
            Enter(wholeSlot);
        }

        totals[slot] = total;
        Patch.Fit.Refresh(slot / Lanes.Count);

        // A cell that stays pinned on the same side changes no gradient, so the last solution still holds.
        if (Patch.Fit.Excess.Values()[slot] != solvedExcess)
        {
            solvedTo = double.PositiveInfinity;
        }
    }

    /// <summary>Goes back to the starting fit, and makes every change for a trial in a cell but that of its total.</summary>
    private void Enter(int wholeSlot)
    {
        if (slot >= 0)
        {
            Patch.Undo(slot / Lanes.Count);
        }

        if (moved)
        {
            solver.Restart();
        }

        slot = Patch.SlotOf(wholeSlot);
        moved = false;
        solvedTo = 0;
        solvedExcess = Patch.Start.Excess.Values()[slot];
        Patch.Problem.Exposure.Values()[slot] = shared.TrialExposure(wholeSlot);
        if (!shared.Replaces)
        {
            Augment(wholeSlot);
        }
    }

    /// <summary>One more observation raises the penalty of every function that is non-zero there.</summary>
    private void Augment(int wholeSlot)
    {
        var model = shared.Model;
        var design = Patch.Design;
        solvedTo = double.PositiveInfinity;
        Patch.Problem.Leeway.Values()[slot] = shared.TrialLeeway(wholeSlot);
        foreach (var (column, entry) in design.EntriesIn(slot / Lanes.Count))
        {
            double value = design.ValueOf(entry, slot % Lanes.Count);
            Patch.Problem.Penalty[column] = model.Penalty(design.WholeColumn(column), shared.PenaltyFactor, value * value);
        }

        // In a gap the log mean can run to millions, and Newton's method would walk back from there by one a step.
        bool isObserved = model.Table.Observed[model.Layout.CellAt[wholeSlot]];
        if (!isObserved && Math.Abs(Patch.Fit.Eta.Values()[slot]) > TameLogMean)
        {
            Patch.Tame(slot, TameLogMean);
            moved = true;
        }
    }
}
