using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Bases;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>How unusual a count is for a mean. It grows as the two move apart on either side.</summary>
internal interface IScore
{
    double Of(double count, double mean);

    /// <summary>A bound on |d score / d mean|, for means from the least up and counts up to the largest.</summary>
    double SteepestSlope(double leastMean, double largestCount);

    /// <summary>A bound on |d score / d √mean| for any count and mean, up to a score. Without one, every trial is a refit.</summary>
    double SteepestSlopeByRoot(double largestScore) => double.PositiveInfinity;
}

/// <summary>The paper's score, |count − mean|.</summary>
internal sealed class AbsoluteScore : IScore
{
    public double Of(double count, double mean) => Math.Abs(count - mean);

    public double SteepestSlope(double leastMean, double largestCount) => 1;
}

/// <summary>
/// The size of the Pearson residual, with no parameter taken from the data. The 1 keeps it rising with the count even where
/// the refit follows that count; without it an empty cell could reject 2 events and accept 10.
/// </summary>
internal sealed class PearsonScore : IScore
{
    [MethodImpl(Lanes.Kernel)]
    public double Of(double count, double mean) => Math.Abs(count - mean) / Math.Sqrt(mean + 1);

    public double SteepestSlope(double leastMean, double largestCount) =>
        (1 + ((largestCount + 1) / (leastMean + 1))) / (2 * Math.Sqrt(leastMean + 1));

    // With √mean = tan a, the slope is sin a × (2 ± score × cos a), which is at most 2 sin a + score × cos a.
    public double SteepestSlopeByRoot(double largestScore) => double.Hypot(2, largestScore);
}

/// <summary>The size of the deviance residual: negative binomial with this size, or Poisson where it is infinite.</summary>
internal sealed class DevianceScore(double size) : IScore
{
    public double Of(double count, double mean)
    {
        double own = count > 0 ? count * Math.Log(count / mean) : 0;
        double rest = double.IsFinite(size) ? (count + size) * Math.Log((count + size) / (mean + size)) : count - mean;
        return Math.Sqrt(Math.Max(0, 2 * (own - rest)));
    }

    // The slope is |count − mean| / (score × variance(mean)).
    // The score is at least |count − mean| / sqrt(variance(the larger of the two)).
    public double SteepestSlope(double leastMean, double largestCount) =>
        Math.Sqrt(Variance(Math.Max(leastMean, largestCount))) / Variance(leastMean);

    private double Variance(double mean) => mean + (mean * mean / size);
}
