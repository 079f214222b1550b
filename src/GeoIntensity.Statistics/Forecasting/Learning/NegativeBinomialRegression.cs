using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace GeoIntensity.Statistics.Forecasting.Learning;

/// <summary>One count that a regression explains.</summary>
/// <param name="Events">The count, which need not be whole.</param>
/// <param name="Offset">Its mean where every feature is 0.</param>
/// <param name="Weight">The cases that it stands for.</param>
internal readonly record struct CountCase(double Events, double Offset, double Weight);

/// <summary>
/// A gamma prior for a rate: ln(mean / offset) = β · features, which is the level, and ln shape = γ · some of the features
/// + δ × level. The coefficients, in that order, maximise the counts' negative binomial likelihood under a normal prior.
/// </summary>
/// <param name="shapeFeatures">The positions of the features that the shape depends on.</param>
/// <param name="priorMeans">By coefficient.</param>
/// <param name="priorPrecisions">By coefficient.</param>
internal sealed class NegativeBinomialRegression(int[] shapeFeatures, double[] priorMeans, double[] priorPrecisions)
{
    // Bounds that only keep the arithmetic finite.
    private const double MostLevel = 30;
    private const double LeastLogShape = -5;
    private const double MostLogShape = 12;

    private readonly LaplacePosterior posterior = new(priorPrecisions);

    public int Features { get; } = priorMeans.Length - shapeFeatures.Length - 1;

    public double[] Coefficients { get; private set; } = [.. priorMeans];

    /// <summary>Fits anew, starting from the last fit.</summary>
    /// <param name="cases">The counts.</param>
    /// <param name="features">Those of each case, one after another.</param>
    /// <param name="mostSteps">The most Newton steps.</param>
    public void Fit(CountCase[] cases, double[] features, int mostSteps)
    {
        posterior.Learn(priorMeans, discount: 0, mostSteps, (trial, derivatives) =>
        {
            for (int i = 0; i < cases.Length; i++)
            {
                AddDerivatives(trial, features.AsSpan(i * Features, Features), cases[i], derivatives);
            }
        });
        Coefficients = posterior.Mode(priorMeans);
    }

    /// <summary>Safe for concurrent use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Level, double Shape) At(ReadOnlySpan<double> features) => At(Coefficients, features);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Level, double Shape) At(double[] coefficients, ReadOnlySpan<double> features)
    {
        double level = Math.Clamp(RowMath.Dot(features, coefficients), -MostLevel, MostLevel);
        double logShape = 0;
        for (int k = 0; k < shapeFeatures.Length; k++)
        {
            logShape += coefficients[Features + k] * features[shapeFeatures[k]];
        }

        return (level, Math.Exp(Math.Clamp(logShape + (coefficients[^1] * level), LeastLogShape, MostLogShape)));
    }

    /// <summary>Adds one case, through its log mean and through its log shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDerivatives(double[] coefficients, ReadOnlySpan<double> features, CountCase one, ScoreAndHessian derivatives)
    {
        var (events, offset, weight) = one;
        var (level, shape) = At(coefficients, features);
        double mean = offset * Math.Exp(level);
        double priorShare = shape / (shape + mean);
        double byMean = priorShare * (events - mean);
        double digammas = events > 0 ? SpecialFunctions.DiGamma(events + shape) - SpecialFunctions.DiGamma(shape) : 0;
        double byShape = (shape * (Math.Log(priorShare) + digammas)) - byMean;

        Span<double> slopes = stackalloc double[coefficients.Length];
        features.CopyTo(slopes);
        derivatives.Add(slopes, weight * byMean, weight * priorShare * (1 - priorShare) * (shape + events));

        for (int k = 0; k < Features; k++)
        {
            slopes[k] *= coefficients[^1];
        }

        for (int k = 0; k < shapeFeatures.Length; k++)
        {
            slopes[Features + k] = features[shapeFeatures[k]];
        }

        // The squared score estimates the Fisher information, which has no closed form here.
        slopes[^1] = level;
        derivatives.Add(slopes, weight * byShape, weight * byShape * byShape);
    }
}
