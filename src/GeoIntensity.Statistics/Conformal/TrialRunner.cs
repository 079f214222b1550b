using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>Runs each trial in the smallest of a series of growing windows that settles its verdict. For one thread.</summary>
internal sealed class TrialRunner(ConformalProblem shared, bool wholeModel, CancellationToken cancellation)
{
    private const double FirstMargin = 0.6;
    private const double Growth = 1.6;
    private const int Levels = 4;

    /// <summary>Up to this size the last window is the whole model, so that every verdict is settled.</summary>
    private const int MostCellsRefittedWhole = 6000;

    private readonly WindowTrials?[] levels = new WindowTrials[Levels];
    private readonly bool[] opened = new bool[Levels];
    private (int Start, int End) tile;

    /// <summary>Trials whose verdict was still within the rim's error in the largest window.</summary>
    public int Unsettled { get; private set; }

    private bool IsWindowed => shared.Model.IsWindowed && !wholeModel;

    /// <summary>Names the run of slots that the next trials fall in.</summary>
    public void MoveTo((int Start, int End) slots)
    {
        (tile, Unsettled) = (slots, 0);
        Array.Clear(opened, 0, IsWindowed ? Levels : 0);
    }

    public Trial Run(int slot, int candidate)
    {
        for (int level = 0; ; level++)
        {
            var trials = levels[level] ??= new WindowTrials(shared);
            if (!opened[level])
            {
                trials.Open(WindowAt(level));
                opened[level] = true;
            }

            if (level < Levels - 1 && !trials.CanMove(slot))
            {
                continue;
            }

            var trial = trials.Run(slot, candidate, exact: wholeModel, cancellation);
            if (trial.Certain || level == Levels - 1)
            {
                Unsettled += trial.Certain ? 0 : 1;
                return trial;
            }
        }
    }

    private Window WindowAt(int level)
    {
        var design = shared.Start.Problem.Design;
        return !IsWindowed || (level == Levels - 1 && design.Layout.Cells <= MostCellsRefittedWhole) ? Window.Whole(design)
            : Window.Around(design, tile, FirstMargin * shared.Model.WidestSupport * Math.Pow(Growth, level), level == Levels - 1 ? Enclose.Touching : Enclose.None);
    }
}
