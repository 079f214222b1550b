using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Streets;

/// <summary>
/// What each unit would expect from its <see cref="SiteTypes"/> alone: a Poisson regression, so that the typical counts of
/// each kind and class add up to the events that it had.
/// </summary>
internal static class TypicalCounts
{
    private const int MostSteps = 30;

    /// <summary>A weak prior, which only keeps the slope of a class without events finite.</summary>
    private const double Precision = 1;

    /// <param name="table">The counts, on streets.</param>
    /// <param name="expectedTotal">What the observed units' values add up to.</param>
    public static double[] Of(CountTable table, double expectedTotal)
    {
        var types = new SiteTypes(table);
        int[] observed = table.ObservedCells();
        double[] events = Array.ConvertAll(observed, table.TotalOf);
        double rate = events.Sum() / observed.Sum(unit => table.GivenExposure[unit]);
        var row = new double[types.Columns];
        double MeanOf(int unit, double[] slopes)
        {
            types.Describe(unit, row);
            return rate * table.GivenExposure[unit] * Math.Exp(RowMath.Dot(row, slopes));
        }

        var none = new double[types.Columns];
        var posterior = new LaplacePosterior([.. Enumerable.Repeat(Precision, types.Columns)]);
        posterior.Learn(none, discount: 0, MostSteps, (slopes, derivatives) =>
        {
            for (int i = 0; i < observed.Length; i++)
            {
                double mean = MeanOf(observed[i], slopes);
                derivatives.Add(row, events[i] - mean, mean);
            }
        });

        double[] fitted = posterior.Mode(none);
        double[] means = [.. Enumerable.Range(0, table.Cells).Select(unit => MeanOf(unit, fitted))];
        double scale = expectedTotal / observed.Sum(unit => means[unit]);
        return Array.ConvertAll(means, mean => scale * mean);
    }
}
