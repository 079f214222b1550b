using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Methods;

/// <summary>Osama, Zachariah and Stoica (2019): one spline per cell, no intercept, augmenting trials and the absolute score.</summary>
internal sealed class PaperMethod : IIntervalMethod
{
    public const double DefaultGamma = 0.4;
    public const double DefaultSupportInWidths = 12;

    /// <summary>Without the penalty the optimum is not unique. This times Σ θ² / 2 is added to the summed loss in its place.</summary>
    public const double Ridge = 1e-3;

    /// <summary>The most cells without the penalty or with Algorithm 2, whose slow refits are all of the whole model.</summary>
    public const int MostSlowCells = 1000;

    // A refit on this basis reaches far, so windows save nothing on fewer cells. On more, the support has to be narrow enough for refits in windows.
    private const int MostWholeCells = 3000, MostSupportInWidths = 36;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var options = run.Options;
        var layout = new CellLayout(table.Centers, table.Widths);
        var spec = SpecFor(layout, run);
        var model = new RegularizedModel(table, layout, spec, run);
        var conformal = FullConformal.Run(new ConformalProblem(model, TrialRule.Augment, new AbsoluteScore(), run), run);

        var cells = new CellInterval[table.Cells];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            // A spline that barely touches the data is barely penalised, and can send the mean in a gap towards infinity.
            double expected = table.Observed[cell] ? model.Expected(cell) : Math.Min(model.Expected(cell), run.MaxCount);
            int nearest = (int)Math.Round(expected);
            var range = conformal.Cells[cell].Range ?? new CountRange(nearest, nearest);
            cells[cell] = new CellInterval(expected, range.Low, range.High, conformal.Cells[cell].Capped);
        }

        Setting[] settings =
        [
            new("basis", spec.Shape == BasisShape.Tensor ? "tensor" : "radial"),
            new("support_m", spec.Splines.Average(spline => spline.Support), options.Support is null),
            new("trial", "augment"),
            .. conformal.Settings,
        ];
        if (options.Method == IntervalMethod.Unregularized)
        {
            return new IntervalEstimate(cells, [.. settings, new("ridge", Ridge)], []);
        }

        var risk = RiskBound.Of(model, run.MaxCount);
        Setting solver = new("solver", options.Solver == SolverKind.Newton ? "newton" : "mm");
        return new IntervalEstimate(
            cells,
            [.. settings, new("gamma", spec.Gamma), solver, new("risk_bound", risk.Excess), new("risk_bound_probability", risk.Probability)],
            risk.Probability > 0 ? conformal.Warnings : [.. conformal.Warnings, "The paper's Theorem 1 guarantees its risk bound with probability 0 here, as on any data of ordinary size. The intervals do not rest on it."]);
    }

    private static ModelSpec SpecFor(CellLayout layout, MethodRun run)
    {
        var options = run.Options;
        var splines = SplineBasis.PerCell(layout, options.Support, DefaultSupportInWidths);
        double widths = splines.Average(spline => spline.Support / layout.Widths[spline.Cell]);
        if (layout.Cells > MostWholeCells && widths > MostSupportInWidths)
        {
            throw new GeoIntensityException(FailureKind.Usage, FormattableString.Invariant(
                $"--support is {widths:0} cells wide, which makes the basis too dense for {layout.Cells:N0} cells. Keep it within {MostSupportInWidths} cell widths, or use a larger --cell-size."));
        }

        var spec = new ModelSpec(splines, options.Basis ?? BasisShape.Tensor, options.Gamma ?? DefaultGamma) { WholeModelLimit = MostWholeCells };
        return options switch
        {
            { Method: IntervalMethod.Unregularized } => spec with { PenaltyScale = 0, Ridge = Ridge },
            { Solver: SolverKind.MajorizeMinimize } => spec with { NewSolver = problem => new MajorizingSolver(problem, run.MaxCount), WholeModelLimit = int.MaxValue },
            _ => spec,
        };
    }
}
