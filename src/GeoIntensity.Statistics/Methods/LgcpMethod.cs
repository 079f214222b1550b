using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Lgcp;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>A log-Gaussian Cox process on the cells: the model-based baseline, whose intervals hold only if the model does.</summary>
internal sealed class LgcpMethod : IIntervalMethod
{
    /// <summary>The fit is dense, so its time grows with the cube of the cells.</summary>
    public const int MostCells = 2000;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var field = new LaplaceField(table);
        var search = new KernelSearch(table);
        var kernel = search.Run(field, run);
        double tail = (1 - run.Coverage) / 2, z = Normal.InvCDF(0, 1, 1 - tail);
        var cells = new CellInterval[table.Cells];
        run.ForEach("intervals", cells.Length, () => new double[table.Cells], (scratch, cell) =>
        {
            var (mean, deviation) = field.PosteriorAt(cell, scratch);
            var count = new PoissonLogNormal(mean, deviation);
            int high = count.Quantile(1 - tail, run.MaxCount);
            cells[cell] = new CellInterval(count.Mean, count.Quantile(tail, high), high, high == run.MaxCount)
            {
                CredibleLow = Math.Exp(mean - (z * deviation)),
                CredibleHigh = Math.Exp(mean + (z * deviation)),
            };
        });

        return new IntervalEstimate(
            cells,
            [new("matern_smoothness", 1.5), new("matern_range_m", kernel.Range, Automatic: true), new("matern_variance", kernel.Variance, Automatic: true)],
            search.IsAtLimit(kernel) ? ["The counts do not settle the log-Gaussian field's range or variance: one of them stopped at the limit of its search."] : []);
    }
}
