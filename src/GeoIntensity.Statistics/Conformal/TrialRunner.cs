using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>
/// Settles each trial in the cheapest way that is certain: by the bound, or else in the smallest of a series of growing
/// windows. For one thread.
/// </summary>
/// <param name="shared">The problem.</param>
/// <param name="bound">Null to refit for every trial.</param>
/// <param name="wholeModel">Whether every refit is an exact one of the whole model, as a check on the rest.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class TrialRunner(ConformalProblem shared, TrialBound? bound, bool wholeModel, CancellationToken cancellation)
{
    /// <summary>In widest supports: a little over the half that holds the widest function around the tried cell.</summary>
    private const double FirstMargin = 0.6;

    /// <summary>Each window has about twice the cells of the last, so the failed ones cost less than the final one.</summary>
    private const double Growth = 1.6;

    private const int Levels = 4;
    private const int LastLevel = Levels - 1;

    /// <summary>These keep their memory for the next tile. Wider windows take tens of megabytes, and few tiles need one.</summary>
    private const int KeptLevels = 2;

    /// <summary>Up to this size the last window is the whole model, so that every verdict is settled.</summary>
    private const int MostCellsRefittedWhole = 6000;

    private readonly WindowTrials?[] levels = new WindowTrials[Levels];
    private readonly bool[] opened = new bool[Levels];
    private (int Start, int End) tile;

    /// <summary>The tile's trials whose verdict was still within the rim's error in the largest window.</summary>
    public int Unsettled { get; private set; }

    /// <summary>The tile's trials that needed a refit.</summary>
    public int Refits { get; private set; }

    private bool IsWindowed => shared.Model.IsWindowed && !wholeModel;

    /// <summary>Names the run of slots that the next trials fall in.</summary>
    public void MoveTo((int Start, int End) slots)
    {
        tile = slots;
        Unsettled = 0;
        Refits = 0;
        if (IsWindowed)
        {
            Array.Clear(opened);
            Array.Clear(levels, KeptLevels, Levels - KeptLevels);
        }
    }

    public Trial Run(int slot, int candidate) => bound?.Settle(slot, candidate) ?? Refit(slot, candidate);

    private Trial Refit(int slot, int candidate)
    {
        Refits++;
        for (int level = 0; level < LastLevel; level++)
        {
            var trials = TrialsAt(level);
            if (trials.CanMove(slot) && trials.Run(slot, candidate, wholeModel, cancellation) is { Certain: true } trial)
            {
                return trial;
            }
        }

        var last = TrialsAt(LastLevel).Run(slot, candidate, wholeModel, cancellation);
        Unsettled += last.Certain ? 0 : 1;
        return last;
    }

    private WindowTrials TrialsAt(int level)
    {
        var trials = levels[level] ??= new WindowTrials(shared);
        if (!opened[level])
        {
            trials.Open(WindowAt(level));
            opened[level] = true;
        }

        return trials;
    }

    /// <summary>Null for the whole model.</summary>
    private Window? WindowAt(int level)
    {
        var model = shared.Model;
        if (!IsWindowed || (level == LastLevel && model.Layout.Cells <= MostCellsRefittedWhole))
        {
            return null;
        }

        double margin = FirstMargin * model.WidestSupport * Math.Pow(Growth, level);
        return Window.Around(model.Basis, tile, margin, enclose: level == LastLevel);
    }
}
