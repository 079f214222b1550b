using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Forecasting;

namespace GeoIntensity.Statistics.Methods;

/// <summary>
/// The default. Full conformal intervals from a regularized fit at several scales give the guarantee, on average over cells. Each
/// is widened to hold the central range of the cell's own forecast, which keeps the guarantee and protects the busiest cells.
/// </summary>
internal sealed class AdaptiveMethod : IIntervalMethod
{
    public const double DefaultGamma = 0.499;
    public const double DefaultSupportInWidths = 16;

    /// <summary>The fit and the trials behind the observed cells' conformal intervals.</summary>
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

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var layout = new CellLayout(table.Centers, table.Widths);
        var forecast = new Forecast(table, layout, WidestSupport(table, run), run);
        var problem = ProblemFor(table, layout, run);
        var conformal = FullConformal.Run(problem, run, cell => table.Observed[cell], cell => forecast.CentralRange(cell, run.Coverage));
        var gaps = table.Observed.Contains(false) ? new GapCalibration(table, layout, forecast, run) : null;

        var cells = new CellInterval[table.Cells];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var (range, capped) = table.Observed[cell] ? conformal.Cells[cell] : gaps!.IntervalOf(cell);
            cells[cell] = new CellInterval(forecast.Expected(cell), range!.Value.Low, range.Value.High, capped);
        }

        Setting[] settings =
        [
            new("gamma", problem.Model.Spec.Gamma),
            new("support_m", run.Options.Support ?? (DefaultSupportInWidths * table.Widths.Average()), run.Options.Support is null),
            new("basis", problem.Model.Spec.Shape == BasisShape.Radial ? "radial" : "tensor"),
            new("trial", problem.Rule == TrialRule.Replace ? "replace" : "augment"),
            new("clumping", Math.Round(forecast.Dispersion.Clumping, 4), Automatic: true),
            new("volatility", Math.Round(forecast.Dispersion.Volatility, 4), Automatic: true),
        ];
        return new IntervalEstimate(cells, [.. settings, .. conformal.Settings], conformal.Warnings);
    }

    /// <summary>In cell widths.</summary>
    private static double WidestSupport(CountTable table, MethodRun run) => run.Options.Support / table.Widths.Average() ?? DefaultSupportInWidths;
}
