using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;
using MathNet.Numerics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>
/// A gamma prior for a cell's rate, given its neighbourhoods: ln(mean / overall rate) = β · features, and ln shape is
/// linear in that. The coefficients maximise the cells' negative binomial likelihood under a normal prior.
/// </summary>
internal sealed class RatePrior(SmoothedSums sums, ForecastParameters parameters) : IRatePrior
{
    private const int Slopes = SmoothedSums.RateFeatures;
    private const int MostSteps = 12;

    // Bounds that only keep the arithmetic finite.
    private const double MostLevel = 30;
    private const double LeastLogShape = -5;
    private const double MostLogShape = 12;

    private readonly LaplacePosterior posterior = new(parameters.RatePrecisions);
    private double[] coefficients = parameters.RateMeans;

    public void Prepare(MethodRun run)
    {
        // The smoothed sums are all that this prior reads.
    }

    /// <summary>Fits anew, starting from the last fit.</summary>
    public void Fit(SampledCell[] sample)
    {
        var features = new double[sample.Length * Slopes];
        for (int i = 0; i < sample.Length; i++)
        {
            sums.DescribeRate(sample[i].Cell, features.AsSpan(i * Slopes), withoutItself: true);
        }

        posterior.Learn(parameters.RateMeans, discount: 0, MostSteps, (trial, derivatives) =>
        {
            for (int i = 0; i < sample.Length; i++)
            {
                var (events, exposure) = sums.HistoryOf(sample[i].Cell);
                var own = features.AsSpan(i * Slopes, Slopes);
                AddDerivatives(trial, own, events, exposure * sums.OverallRate, sample[i].Weight, derivatives);
            }
        });
        coefficients = posterior.Mode(parameters.RateMeans);

        // By chance a slope can be negative, which would draw a ring of low rates around each event.
        for (int slope = 1; slope <= Neighborhoods.Scales; slope++)
        {
            coefficients[slope] = Math.Max(0, coefficients[slope]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double LogLevel, double Shape) At(int unit)
    {
        Span<double> features = stackalloc double[Slopes];
        sums.DescribeRate(unit, features, withoutItself: false);
        return At(coefficients, features);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Level, double Shape) At(double[] coefficients, ReadOnlySpan<double> features)
    {
        double level = Math.Clamp(RowMath.Dot(features, coefficients), -MostLevel, MostLevel);
        double logShape = coefficients[Slopes] + (coefficients[Slopes + 1] * level);
        return (level, Math.Exp(Math.Clamp(logShape, LeastLogShape, MostLogShape)));
    }

    /// <summary>Adds one cell, through its log mean and through its log shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddDerivatives(
        double[] coefficients,
        ReadOnlySpan<double> features,
        double events,
        double atOverallRate,
        double weight,
        ScoreAndHessian derivatives)
    {
        var (level, shape) = At(coefficients, features);
        double mean = atOverallRate * Math.Exp(level);
        double priorShare = shape / (shape + mean);
        double byMean = priorShare * (events - mean);
        double digammas = events > 0 ? SpecialFunctions.DiGamma(events + shape) - SpecialFunctions.DiGamma(shape) : 0;
        double byShape = (shape * (Math.Log(priorShare) + digammas)) - byMean;

        Span<double> slopes = stackalloc double[Slopes + 2];
        features.CopyTo(slopes);
        derivatives.Add(slopes, weight * byMean, weight * priorShare * (1 - priorShare) * (shape + events));
        for (int k = 0; k < Slopes; k++)
        {
            slopes[k] *= coefficients[Slopes + 1];
        }

        // The squared score estimates the Fisher information, which has no closed form here.
        slopes[Slopes] = 1;
        slopes[Slopes + 1] = level;
        derivatives.Add(slopes, weight * byShape, weight * byShape * byShape);
    }
}
