using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Lgcp;
using GeoIntensity.Statistics.Messages;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Methods;

/// <summary>A log-Gaussian Cox process on the cells: a baseline whose intervals hold only if its model does.</summary>
internal sealed class LgcpMethod : IIntervalMethod
{
    /// <summary>The fit is dense, so its time grows with the cube of the cells.</summary>
    public const int MostCells = 2000;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        var field = new LaplaceField(table);
        var search = new KernelSearch(table);
        var kernel = search.Run(field, run);
        var laws = new PoissonLogNormal[table.Cells];
        var cells = new CellInterval[table.Cells];
        run.ForEach("intervals", cells.Length, () => new double[table.Cells], (scratch, cell) =>
        {
            var (logMean, deviation) = field.PosteriorAt(cell, scratch);
            laws[cell] = new PoissonLogNormal(logMean, deviation);
            cells[cell] = IntervalOf(laws[cell], run);
        });

        Setting[] settings =
        [
            new("matern_smoothness", MaternKernel.Smoothness),
            new("matern_range_m", kernel.Range, Automatic: true),
            new("matern_variance", kernel.Variance, Automatic: true),
        ];
        int cutShort = run.Options.MaxCount is null ? 0 : cells.Count(cell => cell.Capped);
        Diagnostic?[] findings =
        [
            IgnoredOptions.Of(run.Options, usesMaxCount: true),
            search.IsAtLimit(kernel) ? MethodMessages.FieldNotSettled() : null,
            cutShort > 0 ? MethodMessages.SearchCutShort(run.MaxCount, cutShort, table.LargestCount()) : null,
        ];
        return new IntervalEstimate(cells, settings, [])
        {
            Diagnostics = [.. findings.OfType<Diagnostic>()],
            LogProbability = (cell, count) => laws[cell].LogProbability(count),
        };
    }

    private static CellInterval IntervalOf(PoissonLogNormal law, MethodRun run)
    {
        double tail = (1 - run.Coverage) / 2;
        double reach = Normal.InvCDF(0, 1, 1 - tail) * law.Deviation;
        int high = law.Quantile(1 - tail, run.MaxCount);
        return new CellInterval(law.Mean, law.Quantile(tail, high), high, Capped: high == run.MaxCount)
        {
            Chance = Math.Clamp(1 - law.AtMost(run.Options.AtLeast - 1), 0, 1),
            CredibleLow = Math.Exp(law.LogMean - reach),
            CredibleHigh = Math.Exp(law.LogMean + reach),
        };
    }
}
