using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>Each cell alone: the Poisson predictive law under Jeffreys' prior.</summary>
internal sealed class CellMeanMethod : IIntervalMethod
{
    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var cells = new CellInterval[table.Cells];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double size = table.TotalOf(cell) + 0.5;
            var (low, high) = NegativeBinomial.CentralRange(size / table.Periods, size, run.Coverage);
            cells[cell] = table.Observed[cell] ? new CellInterval(size / table.Periods, low, high, false) : new CellInterval(null, 0, run.MaxCount, true);
        }

        return new IntervalEstimate(cells, [], []);
    }
}
