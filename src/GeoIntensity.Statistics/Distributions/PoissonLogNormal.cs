using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Distributions;

/// <summary>The law of a Poisson count whose log mean is normal.</summary>
internal readonly record struct PoissonLogNormal(double LogMean, double Deviation)
{
    // The trapezoid rule converges exponentially on these smooth integrands. In standard deviations:
    private const double Step = 0.25, Reach = 7, SkewedReach = 20;

    public double Mean => Math.Exp(LogMean + (Deviation * Deviation / 2));

    /// <summary>The least count with at least this probability at or below it, or <paramref name="limit"/> if that is less.</summary>
    public int Quantile(double probability, int limit)
    {
        int low = 0, high = limit;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = AtMost(middle) >= probability ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The chance that a Gamma(count + 1) variable exceeds the mean, integrated over the narrower of the two.</summary>
    public double AtMost(int count)
    {
        double shape = count + 1.0, gammaDeviation = 1 / Math.Sqrt(shape), sum = 0, mass = 0;
        bool overMean = Deviation < gammaDeviation;
        for (double z = overMean ? -Reach : -SkewedReach; z <= Reach; z += Step)
        {
            double offset = z * gammaDeviation;
            double weight = Math.Exp(overMean ? -z * z / 2 : shape * (offset + 1 - Math.Exp(offset)));
            mass += weight;
            sum += weight * (overMean
                ? 1 - SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(LogMean + (Deviation * z)))
                : Normal.CDF(LogMean, Deviation, Math.Log(shape) + offset));
        }

        return sum / mass;
    }
}
