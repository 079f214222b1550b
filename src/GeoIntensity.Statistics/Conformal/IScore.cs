namespace GeoIntensity.Statistics.Conformal;

/// <summary>How unusual a count is for a mean. It grows as the count moves away on either side.</summary>
internal interface IScore
{
    double Of(double count, double mean);

    /// <summary>A bound on |d score / d mean| for means from <paramref name="leastMean"/> up, at counts up to <paramref name="largestCount"/>.</summary>
    double SteepestSlope(double leastMean, double largestCount);
}

/// <summary>The paper's score, |count − mean|.</summary>
internal sealed class AbsoluteScore : IScore
{
    public double Of(double count, double mean) => Math.Abs(count - mean);

    public double SteepestSlope(double leastMean, double largestCount) => 1;
}

/// <summary>
/// The size of the Pearson residual, with no parameter taken from the data. The 1 keeps it rising with the count even where the
/// refit follows that count; without it an empty cell could reject 2 events and accept 10.
/// </summary>
internal sealed class PearsonScore : IScore
{
    public double Of(double count, double mean) => Math.Abs(count - mean) / Math.Sqrt(mean + 1);

    public double SteepestSlope(double leastMean, double largestCount) => (1 + ((largestCount + 1) / (leastMean + 1))) / (2 * Math.Sqrt(leastMean + 1));
}

/// <summary>The size of the deviance residual: negative binomial with this size, or Poisson where it is infinite.</summary>
internal sealed class DevianceScore(double size) : IScore
{
    public double Of(double count, double mean)
    {
        double rest = double.IsFinite(size) ? (count + size) * Math.Log((count + size) / (mean + size)) : count - mean;
        return Math.Sqrt(Math.Max(0, 2 * ((count > 0 ? count * Math.Log(count / mean) : 0) - rest)));
    }

    // The slope is |count − mean| / (score × variance(mean)), and score ≥ |count − mean| / sqrt(variance(the larger of the two))).
    public double SteepestSlope(double leastMean, double largestCount) => Math.Sqrt(Variance(Math.Max(leastMean, largestCount))) / Variance(leastMean);

    private double Variance(double mean) => mean + (mean * mean / size);
}
