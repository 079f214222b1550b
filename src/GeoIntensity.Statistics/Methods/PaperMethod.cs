using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>Osama, Zachariah and Stoica (2019): one spline per cell, no intercept, augmenting trials and the absolute score.</summary>
internal sealed class PaperMethod : IIntervalMethod
{
    public const double DefaultGamma = 0.4;
    public const double DefaultSupportInWidths = 12;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var options = run.Options;
        var layout = new CellLayout(table.Centers, table.Widths);
        var splines = SplineBasis.PerCell(layout, options.Support, DefaultSupportInWidths);
        var spec = new ModelSpec(splines, options.Basis ?? BasisShape.Tensor, options.Gamma ?? DefaultGamma);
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

        return new IntervalEstimate(cells, [new("gamma", spec.Gamma), new("support", splines.Average(spline => spline.Support), options.Support is null)], []);
    }
}
