using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting.Bursts;

/// <summary>The distribution that a period's counts are tested against for bursts, which are outliers in one cell.</summary>
/// <param name="Expected">The total.</param>
/// <param name="ShareOf">A cell's share of it.</param>
/// <param name="GivenTotal">From the total's mean and a cell to the distribution of its count.</param>
internal sealed record BurstBaseline(
    double Expected, Func<int, double> ShareOf, Func<double, int, PredictiveDistribution> GivenTotal)
{
    /// <summary>One burst can mask another by lifting the period's level, so the search is repeated without it.</summary>
    private const int Searches = 3;

    /// <summary>For the first period, which had no forecast: a later one's counts, each with one event more.</summary>
    public static BurstBaseline Of(int[] later, VarianceFunction variance)
    {
        double total = later.Sum(count => (long)count);
        double ShareOf(int cell) => (later[cell] + 1.0) / total;
        PredictiveDistribution GivenTotal(double level, int cell)
        {
            double mean = level * ShareOf(cell);
            double dispersion = variance.Dispersion(mean, squaredCv: 1 / (later[cell] + 1.0), overdispersion: 0);
            return new PredictiveDistribution(mean, dispersion);
        }

        return new BurstBaseline(total, ShareOf, GivenTotal);
    }

    /// <summary>The bursts' cells, and the total that the other cells imply, which is never below the expected one.</summary>
    public (List<int> Cells, double Level) BurstsIn(int[] counts, double leastEvents, ForecastParameters parameters)
    {
        double events = 0;
        var suspects = new List<int>();
        for (int cell = 0; cell < counts.Length; cell++)
        {
            events += counts[cell];
            if (counts[cell] >= leastEvents && counts[cell] >= parameters.BurstRatio * Expected * ShareOf(cell))
            {
                suspects.Add(cell);
            }
        }

        double share = 1;
        double LevelOf(double otherEvents, double otherShare) =>
            otherShare > 0 ? Math.Max(Expected, otherEvents / otherShare) : Math.Max(Expected, events);
        bool IsBurst(int cell)
        {
            var distribution = GivenTotal(LevelOf(events - counts[cell], share - ShareOf(cell)), cell);
            return counts[cell] >= parameters.BurstRatio * distribution.Mean
                && distribution.AtLeast(counts[cell]) < parameters.BurstProbability;
        }

        var bursts = new List<int>();
        for (int search = 0; search < Searches; search++)
        {
            var found = suspects.FindAll(IsBurst);
            bursts.AddRange(found);
            suspects = [.. suspects.Except(found)];
            events -= found.Sum(cell => (double)counts[cell]);
            share -= found.Sum(ShareOf);
        }

        return (bursts, LevelOf(events, share));
    }
}
