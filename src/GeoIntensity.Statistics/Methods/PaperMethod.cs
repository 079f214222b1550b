using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Messages;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Methods;

/// <summary>
/// Osama, Zachariah and Stoica (2019): one spline per cell, no intercept, augmenting trials and the absolute score.
/// </summary>
internal sealed class PaperMethod : IIntervalMethod
{
    // The paper's choices for Portland.
    public const double DefaultGamma = 0.4;
    public const double DefaultSupportInWidths = 12;

    /// <summary>Without the penalty the optimum is not unique. This times Σ θ² / 2 joins the summed loss instead.</summary>
    public const double Ridge = 1e-3;

    /// <summary>The most cells without the penalty or with Algorithm 2, whose slow refits are all of the whole model.</summary>
    public const int MostSlowCells = 1000;

    /// <summary>A refit on this basis reaches far, so windows save nothing on fewer cells.</summary>
    private const int MostWholeCells = 3000;

    /// <summary>On more cells, the support has to be narrow enough for refits in windows.</summary>
    private const int MostSupportInWidths = 36;

    /// <summary>
    /// Algorithm 2's steps shrink as its bound Y grows, so a search limit beyond this many times the largest count is not
    /// taken for Y. The solver raises Y itself where a fit needs it, and the optimum is the same.
    /// </summary>
    private const double LoosestBound = 20;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var options = run.Options;
        var layout = new CellLayout(table.Centers, table.Widths);
        var spec = SpecFor(table, layout, run);
        var model = new RegularizedModel(table, layout, spec, run);
        var conformal = FullConformal.Run(new ConformalProblem(model, TrialRule.Augment, new AbsoluteScore(), run), run);
        CellInterval[] cells = [.. conformal.Cells.Select((found, cell) => IntervalOf(model, cell, found, run.MaxCount))];
        List<Diagnostic> findings = [.. conformal.Diagnostics];
        List<Setting> settings =
        [
            spec.ShapeSetting,
            new("support_m", spec.Splines.Average(spline => spline.Support), Automatic: options.Support is null),
            new("trial", "augment"),
            .. conformal.Settings,
        ];
        if (options.Method == IntervalMethod.Unregularized)
        {
            settings.Add(new("ridge", Ridge));
        }
        else
        {
            var risk = RiskBound.Of(model, run.MaxCount);
            settings.Add(new("gamma", spec.Gamma));
            settings.Add(new("solver", options.Solver == SolverKind.Newton ? "newton" : "mm"));
            settings.Add(new("risk_bound", risk.Excess));
            settings.Add(new("risk_bound_probability", risk.Probability));
            findings.AddRange(risk.Probability > 0 ? [] : [MethodMessages.RiskBoundIsVoid()]);
        }

        return new IntervalEstimate(cells, settings, []) { Diagnostics = findings };
    }

    private static CellInterval IntervalOf(RegularizedModel model, int cell, ConformalInterval found, int maxCount)
    {
        // A spline that barely touches the data is barely penalised, and can send the mean in a gap towards infinity.
        double expected = model.Table.Observed[cell] ? model.Expected(cell) : Math.Min(model.Expected(cell), maxCount);
        int nearest = (int)Math.Round(expected);
        var range = found.Range ?? new CountRange(nearest, nearest);
        return new CellInterval(expected, range.Low, range.High, ConformalInterval.Of(range, found.CutShort, maxCount).Capped);
    }

    private static ModelSpec SpecFor(CountTable table, CellLayout layout, MethodRun run)
    {
        var options = run.Options;
        var splines = SplineBasis.PerCell(layout, options.Support, DefaultSupportInWidths);
        double widths = splines.Average(spline => spline.Support / layout.Widths[spline.Cell]);
        if (layout.Cells > MostWholeCells && widths > MostSupportInWidths)
        {
            throw MethodMessages.SupportTooWide(widths, layout.Cells, MostSupportInWidths);
        }

        var spec = new ModelSpec(splines, options.Basis ?? BasisShape.Tensor, options.Gamma ?? DefaultGamma)
        {
            WholeModelLimit = MostWholeCells,
        };
        double largestMean = Math.Min(run.MaxCount, LoosestBound * table.LargestCount());
        return options switch
        {
            { Method: IntervalMethod.Unregularized } => spec with { PenaltyScale = 0, Ridge = Ridge },
            { Solver: SolverKind.MajorizeMinimize } => spec with
            {
                NewSolver = patch => new MajorizingSolver(patch, largestMean),
                WholeModelLimit = int.MaxValue,
            },
            _ => spec,
        };
    }
}
