using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;
using MathNet.Numerics;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>A past forecast of one count, rescaled to the total that came.</summary>
internal readonly record struct VarianceCase(double Count, double Mean, double SquaredCv, double Overdispersion, double Weight);

/// <summary>
/// A count's variance given the total: mean + dispersion × mean², where the dispersion is Nb1 / mean + Nb2
/// + ShareErrorFactor × the share's squared coefficient of variation + OverdispersionFactor × the cell's overdispersion.
/// The first two add variance in proportion to the mean and to its square: the NB1 and NB2 models.
/// </summary>
internal readonly record struct VarianceFunction(double Nb1, double Nb2, double ShareErrorFactor, double OverdispersionFactor)
{
    /// <summary>Variance over mean, where the mean is small.</summary>
    public double DispersionIndex => 1 + Nb1;

    public static VarianceFunction OfLogs(double[] logs) =>
        new(Math.Exp(logs[0]), Math.Exp(logs[1]), Math.Exp(logs[2]), Math.Exp(logs[3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dispersion(double mean, double squaredCv, double overdispersion) =>
        (Nb1 / mean) + Nb2 + (ShareErrorFactor * squaredCv) + (OverdispersionFactor * overdispersion);
}

/// <summary>Learns a <see cref="VarianceFunction"/> from past errors, by their negative binomial likelihood.</summary>
internal sealed class VarianceFit(ForecastParameters parameters)
{
    private const int Terms = 4;
    private const int MostSteps = 8;

    private readonly LaplacePosterior posterior = new(parameters.VariancePrecisions);

    /// <summary>The logs of the terms.</summary>
    public double[] Mode(double[] priorMean) => posterior.Mode(priorMean);

    public void Learn(double[] priorMean, List<VarianceCase> cases, Calendar calendar) => posterior.Learn(
        priorMean,
        calendar.Decay(parameters.VarianceHalfLife),
        MostSteps,
        (logs, derivatives) => AddDerivatives(VarianceFunction.OfLogs(logs), cases, derivatives));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddDerivatives(VarianceFunction variance, List<VarianceCase> cases, ScoreAndHessian derivatives)
    {
        Span<double> shares = stackalloc double[Terms];
        foreach (var (count, mean, squaredCv, overdispersion, weight) in cases)
        {
            // Size = 1 / dispersion. The derivative of ln dispersion by a term's log is that term's share of the sum.
            double size = 1 / variance.Dispersion(mean, squaredCv, overdispersion);
            shares[0] = size * variance.Nb1 / mean;
            shares[1] = size * variance.Nb2;
            shares[2] = size * variance.ShareErrorFactor * squaredCv;
            shares[3] = size * variance.OverdispersionFactor * overdispersion;
            double bySize = Digammas(count, size) - Math.Log(1 + (mean / size)) + ((mean - count) / (size + mean));

            // Fisher information of ln dispersion, exact near Poisson and for large means. The last factor suits sparse counts.
            double extraShare = mean / (size + mean);
            double information = extraShare * extraShare / 2 * size / (size + 1);
            derivatives.Add(shares, -weight * size * bySize, weight * information);
        }
    }

    /// <summary>ψ(size + count) − ψ(size), for a whole count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Digammas(double count, double size)
    {
        const int MostSummed = 20;
        if (count > MostSummed)
        {
            return SpecialFunctions.DiGamma(size + count) - SpecialFunctions.DiGamma(size);
        }

        double sum = 0;
        for (int term = 0; term < count; term++)
        {
            sum += 1 / (size + term);
        }

        return sum;
    }
}
