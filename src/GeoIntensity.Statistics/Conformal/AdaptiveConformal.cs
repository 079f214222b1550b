using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>The default method's full conformal intervals, from a fit at three scales with an effect for each cell.</summary>
/// <param name="Cells">By cell: each observed one's interval joined with its floor, and the default value for the rest.</param>
/// <param name="Settings">What shaped them.</param>
/// <param name="Diagnostics">What was found on the way.</param>
internal sealed record AdaptiveConformal(ConformalInterval[] Cells, Setting[] Settings, Diagnostic[] Diagnostics)
{
    /// <summary>The lightest penalty that the paper's theory allows, which needs γ below 1/2.</summary>
    public const double DefaultGamma = 0.499;

    /// <summary>The finest of the three scales is then 4 cells wide, which is a knot at every cell.</summary>
    public const double DefaultSupportInWidths = 16;

    /// <param name="table">The counts. A period's length multiplies its mean, so it can carry a level or a season.</param>
    /// <param name="floorOf">What an observed cell's interval is joined with.</param>
    /// <param name="run">The run.</param>
    public static AdaptiveConformal Run(CountTable table, Func<int, CountRange> floorOf, MethodRun run)
    {
        Heap.Trim(table.Cells);
        var problem = ProblemFor(table, new CellLayout(table.Centers, table.Widths), run);
        Heap.Trim(table.Cells);
        var conformal = FullConformal.Run(problem, run, cell => table.Observed[cell], floorOf);
        double? support = run.Options.Support;
        Setting[] settings =
        [
            new("gamma", problem.Model.Spec.Gamma),
            new("support_m", support ?? (DefaultSupportInWidths * table.Widths.Average()), Automatic: support is null),
            problem.Model.Spec.ShapeSetting,
            new("trial", problem.Replaces ? "replace" : "augment"),
            .. conformal.Settings,
        ];
        return new AdaptiveConformal(conformal.Cells, settings, conformal.Diagnostics);
    }

    /// <summary>The fit and the trials behind the intervals.</summary>
    public static ConformalProblem ProblemFor(CountTable table, CellLayout layout, MethodRun run)
    {
        double widest = WidestSupport(table, run);
        var splines = SplineBasis.Levels(layout, table.ObservedCells(), [widest / 4, widest / 2, widest]);
        var spec = new ModelSpec(splines, run.Options.Basis ?? BasisShape.Radial, run.Options.Gamma ?? DefaultGamma)
        {
            Intercept = true,
            CellEffects = true,
            UsePeriodLengths = true,
        };

        // Replacing would discard a cell's only count.
        var rule = table.Periods > 1 ? TrialRule.Replace : TrialRule.Augment;
        return new ConformalProblem(new RegularizedModel(table, layout, spec, run), rule, new PearsonScore(), run);
    }

    /// <summary>In cell widths.</summary>
    public static double WidestSupport(CountTable table, MethodRun run) =>
        run.Options.Support is { } support ? support / table.Widths.Average() : DefaultSupportInWidths;
}
