using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Methods;

/// <summary>Each cell alone: the Poisson predictive law under Jeffreys' prior.</summary>
internal sealed class CellMeanMethod : IIntervalMethod
{
    /// <summary>What Jeffreys' prior adds to each cell's total.</summary>
    private const double PriorEvents = 0.5;

    /// <summary>Above this share, the prior makes the map's total over a third too high.</summary>
    private const double LargestPriorShare = 0.25;

    public IntervalEstimate Predict(CountTable table, MethodRun run)
    {
        double SizeOf(int cell) => table.TotalOf(cell) + PriorEvents;
        double MeanOf(double events) => events * run.Options.Horizon.Periods / table.Periods;
        CellInterval IntervalOf(double size)
        {
            double mean = MeanOf(size);
            var (low, high) = NegativeBinomial.CentralRange(mean, size, run.Coverage);
            double chance = NegativeBinomial.AtLeast(run.Options.AtLeast, mean, size);
            return new CellInterval(mean, low, high, Capped: false) { Chance = chance };
        }

        var unobserved = new CellInterval(null, 0, run.MaxCount, Capped: true);
        var cells = new CellInterval[table.Cells];
        run.ForRanges(cells.Length, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
            {
                cells[cell] = table.Observed[cell] ? IntervalOf(SizeOf(cell)) : unobserved;
            }
        });

        int observed = table.Observed.AsSpan().Count(true);
        double expected = cells.Sum(cell => cell.Expected ?? 0);
        double fromPrior = MeanOf(PriorEvents * observed);
        Diagnostic?[] findings =
        [
            IgnoredOptions.Of(run.Options, usesMaxCount: observed < table.Cells),
            fromPrior > LargestPriorShare * expected ? MethodMessages.PriorDominates(expected, fromPrior) : null,
        ];
        return new IntervalEstimate(cells, [], [])
        {
            Diagnostics = [.. findings.OfType<Diagnostic>()],
            LogProbability = (cell, count) => NegativeBinomial.LogProbability(count, MeanOf(SizeOf(cell)), SizeOf(cell)),
        };
    }
}
