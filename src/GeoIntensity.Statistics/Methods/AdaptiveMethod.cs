using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>The default: splines at several scales and an effect per cell, deviance scores, and a floor for chance.</summary>
internal sealed class AdaptiveMethod : IIntervalMethod
{
    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        bool several = table.Periods > 1;
        var layout = new CellLayout(table.Centers, table.Widths);
        double widest = run.Options.Support / table.Widths.Average() ?? 16;
        var splines = SplineBasis.Levels(layout, table.ObservedCells(), [widest / 4, widest / 2, widest]);
        var spec = new ModelSpec(splines, run.Options.Basis ?? BasisShape.Radial, run.Options.Gamma ?? (several ? 0.499 : 0.4)) { Intercept = true, CellEffects = true };
        var model = new RegularizedModel(table, layout, spec, run);
        var score = new DevianceScore(several ? Dispersion.PooledSize(table) : double.PositiveInfinity);
        CountRange FloorOf(int cell)
        {
            var (low, high) = NegativeBinomial.CentralRange(model.Expected(cell), table.Periods * model.Expected(cell), run.Coverage);
            return new CountRange(low, high);
        }

        var conformal = FullConformal.Run(new ConformalProblem(model, several ? TrialRule.Replace : TrialRule.Augment, score, run), run, floorOf: FloorOf);
        return new IntervalEstimate(
            [.. conformal.Cells.Select((interval, cell) => new CellInterval(model.Expected(cell), interval.Range!.Value.Low, interval.Range.Value.High, interval.Capped))],
            [new("gamma", spec.Gamma)],
            []);
    }
}
