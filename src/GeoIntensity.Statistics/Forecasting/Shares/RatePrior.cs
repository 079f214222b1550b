using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>
/// A gamma prior for a cell's rate, given its neighbourhoods: ln(mean / overall rate) = β · features, and ln shape is
/// linear in that. The coefficients maximise the cells' negative binomial likelihood under a normal prior.
/// </summary>
internal sealed class RatePrior(SmoothedSums sums, ForecastParameters parameters) : IRatePrior
{
    private const int Slopes = SmoothedSums.RateFeatures;
    private const int MostSteps = 12;

    private readonly NegativeBinomialRegression regression =
        new(shapeFeatures: [0], parameters.RateMeans, parameters.RatePrecisions);

    public void Prepare(MethodRun run)
    {
        // The smoothed sums are all that this prior reads.
    }

    /// <summary>Fits anew, starting from the last fit.</summary>
    public void Fit(SampledCell[] sample)
    {
        var features = new double[sample.Length * Slopes];
        var cases = new CountCase[sample.Length];
        for (int i = 0; i < sample.Length; i++)
        {
            sums.DescribeRate(sample[i].Cell, features.AsSpan(i * Slopes), withoutItself: true);
            var (events, exposure) = sums.HistoryOf(sample[i].Cell);
            cases[i] = new CountCase(events, exposure * sums.OverallRate, sample[i].Weight);
        }

        regression.Fit(cases, features, MostSteps);

        // By chance a slope can be negative, which would draw a ring of low rates around each event.
        for (int slope = 1; slope <= Neighborhoods.Scales; slope++)
        {
            regression.Coefficients[slope] = Math.Max(0, regression.Coefficients[slope]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double LogLevel, double Shape) At(int unit)
    {
        Span<double> features = stackalloc double[Slopes];
        sums.DescribeRate(unit, features, withoutItself: false);
        return regression.At(features);
    }
}
