using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Distributions;

/// <summary>The law of a Poisson count whose log mean is normal.</summary>
internal readonly record struct PoissonLogNormal(double LogMean, double Deviation)
{
    // The trapezoid rule converges exponentially on these smooth integrands. In standard deviations:
    private const double Step = 0.25;
    private const double Reach = 7;
    private const double SkewedReach = 20;

    /// <summary>Newton's method, from the side that it cannot overshoot, loses at least 1 a step from any log count.</summary>
    private const int StepsToPeak = 60;

    public double Mean => Math.Exp(LogMean + (Deviation * Deviation / 2));

    /// <summary>The least count with at least this probability at or below it, or the limit if that is less.</summary>
    public int Quantile(double probability, int limit)
    {
        int low = 0;
        int high = limit;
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
        double shape = count + 1.0;
        return Deviation < 1 / Math.Sqrt(shape) ? OverMean(shape) : OverGamma(shape);
    }

    /// <summary>Integrated around the peak of the log mean's posterior, so that a count far in a tail keeps its digits.</summary>
    public double LogProbability(int count)
    {
        double precision = 1 / (Deviation * Deviation);
        double ofFactorial = SpecialFunctions.GammaLn(count + 1.0);
        if (!double.IsFinite(precision))
        {
            return (count * LogMean) - Math.Exp(LogMean) - ofFactorial;
        }

        double peak = Math.Max(LogMean, Math.Log(count));
        for (int step = 0; step < StepsToPeak; step++)
        {
            peak += (count - Math.Exp(peak) - (precision * (peak - LogMean))) / (Math.Exp(peak) + precision);
        }

        double width = 1 / Math.Sqrt(Math.Exp(peak) + precision);
        double atPeak = LogJoint(count, peak);
        double sum = 0;
        for (double z = -SkewedReach; z <= Reach; z += Step)
        {
            sum += Math.Exp(LogJoint(count, peak + (z * width)) - atPeak);
        }

        return atPeak + Math.Log(sum * Step * width) - ofFactorial;
    }

    private double LogJoint(int count, double log) => (count * log) - Math.Exp(log) + Normal.PDFLn(LogMean, Deviation, log);

    private double OverMean(double shape)
    {
        double sum = 0;
        double mass = 0;
        for (double z = -Reach; z <= Reach; z += Step)
        {
            double weight = Math.Exp(-z * z / 2);
            mass += weight;
            sum += weight * (1 - SpecialFunctions.GammaLowerRegularized(shape, Math.Exp(LogMean + (Deviation * z))));
        }

        return sum / mass;
    }

    private double OverGamma(double shape)
    {
        double gammaDeviation = 1 / Math.Sqrt(shape);
        double sum = 0;
        double mass = 0;
        for (double z = -SkewedReach; z <= Reach; z += Step)
        {
            double offset = z * gammaDeviation;
            double weight = Math.Exp(shape * (offset + 1 - Math.Exp(offset)));
            mass += weight;
            sum += weight * Normal.CDF(LogMean, Deviation, Math.Log(shape) + offset);
        }

        return sum / mass;
    }
}
