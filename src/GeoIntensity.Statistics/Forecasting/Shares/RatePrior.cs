using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;
using MathNet.Numerics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>
/// A gamma law for a cell's rate, given its neighbourhoods: ln(mean / overall rate) = β · features, and ln shape is
/// linear in that. The parameters maximise the cells' negative binomial likelihood under a ridge towards typical values.
/// </summary>
internal sealed class RatePrior
{
    private const int Slopes = TallyMaps.RateFeatures;
    private const int MostSteps = 12;

    // In the order of the features, and then the log shape at the overall rate and its slope. A neighbourhood's rate
    // passes on nearly in full, and cells differ from their neighbours by about 70%, a little less where it is busy.
    private static readonly double[] Typical = [0, 0.9, 0.9, 0.9, 0, 0.7, 0.5];
    private static readonly double[] Stiffness = [0.01, 8, 8, 8, 8, 1, 8];

    // Bounds that only keep the arithmetic finite.
    private const double MostLevel = 30;
    private const double LeastLogShape = -5;
    private const double MostLogShape = 12;

    private readonly Belief belief = new(Stiffness);
    private double[] parameters = Typical;

    /// <summary>Fits anew, starting from the last fit.</summary>
    public void Fit(TallyMaps maps, Sampled[] sample)
    {
        var features = new double[sample.Length * Slopes];
        for (int i = 0; i < sample.Length; i++)
        {
            maps.DescribeRate(sample[i].Cell, features.AsSpan(i * Slopes), withoutItself: true);
        }

        belief.Learn(Typical, kept: 0, MostSteps, (trial, evidence) =>
        {
            for (int i = 0; i < sample.Length; i++)
            {
                var (events, exposure) = maps.HistoryOf(sample[i].Cell);
                var own = features.AsSpan(i * Slopes, Slopes);
                Weigh(trial, own, events, exposure * maps.OverallRate, sample[i].Weight, evidence);
            }
        });
        parameters = belief.Around(Typical);

        // Chance can make busy neighbours look like a bad sign, which would draw a pale ring around each event.
        for (int slope = 1; slope <= Neighborhoods.Scales; slope++)
        {
            parameters[slope] = Math.Max(0, parameters[slope]);
        }
    }

    /// <summary>The log of the mean over the overall rate, and the shape.</summary>
    public (double Level, double Shape) At(ReadOnlySpan<double> features) => At(parameters, features);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Level, double Shape) At(double[] parameters, ReadOnlySpan<double> features)
    {
        double level = Math.Clamp(Rows.Dot(features, parameters), -MostLevel, MostLevel);
        double logShape = parameters[Slopes] + (parameters[Slopes + 1] * level);
        return (level, Math.Exp(Math.Clamp(logShape, LeastLogShape, MostLogShape)));
    }

    /// <summary>Adds one cell, through its log mean and through its log shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Weigh(
        double[] parameters, ReadOnlySpan<double> features, double events, double atOverallRate, double weight, Evidence evidence)
    {
        var (level, shape) = At(parameters, features);
        double mean = atOverallRate * Math.Exp(level);
        double priorShare = shape / (shape + mean);
        double byMean = priorShare * (events - mean);
        double digammas = events > 0 ? SpecialFunctions.DiGamma(events + shape) - SpecialFunctions.DiGamma(shape) : 0;
        double byShape = (shape * (Math.Log(priorShare) + digammas)) - byMean;

        Span<double> slopes = stackalloc double[Slopes + 2];
        features.CopyTo(slopes);
        evidence.Add(slopes, weight * byMean, weight * priorShare * (1 - priorShare) * (shape + events));
        for (int k = 0; k < Slopes; k++)
        {
            slopes[k] *= parameters[Slopes + 1];
        }

        // The mean of a squared score is the information, which has no closed form here.
        slopes[Slopes] = 1;
        slopes[Slopes + 1] = level;
        evidence.Add(slopes, weight * byShape, weight * byShape * byShape);
    }
}
