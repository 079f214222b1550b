using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Solvers;

/// <summary>Takes one window after another of one model, and keeps its memory while they fit. For one thread.</summary>
internal sealed class Workbench(SparseBasis basis, Func<Patch, ISolver> newSolver)
{
    private readonly DesignMatrix own = new(basis);
    private ISolver? solver;

    /// <summary>A solver whose patch holds a window of a fit, or all of it for null. It has yet to be started.</summary>
    public ISolver Open(LassoFit from, Window? window)
    {
        var design = window is null ? basis.Whole : own.Load(window);
        if (solver?.Patch.Design != design || !solver.Patch.HasRoom)
        {
            solver = newSolver(new Patch(design, from));
        }

        solver.Patch.Load(from);
        return solver;
    }
}
