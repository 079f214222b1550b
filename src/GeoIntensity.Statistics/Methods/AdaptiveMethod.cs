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
    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var layout = new CellLayout(table.Centers, table.Widths);
        var forecast = new Forecast(table, layout, AdaptiveConformal.WidestSupport(table, run), run);
        var conformal = AdaptiveConformal.Run(table, cell => forecast.CentralRange(cell, run.Coverage), run);
        var gaps = table.Observed.Contains(false) ? new GapCalibration(table, layout, forecast, run) : null;

        var cells = new CellInterval[table.Cells];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var (range, capped) = table.Observed[cell] ? conformal.Cells[cell] : gaps!.IntervalOf(cell);
            cells[cell] = new CellInterval(forecast.Expected(cell), range!.Value.Low, range.Value.High, capped);
        }

        Setting[] settings =
        [
            .. conformal.Settings,
            new("clumping", Math.Round(forecast.Dispersion.Clumping, 4), Automatic: true),
            new("volatility", Math.Round(forecast.Dispersion.Volatility, 4), Automatic: true),
        ];
        return new IntervalEstimate(cells, settings, []) { Diagnostics = conformal.Diagnostics };
    }
}
