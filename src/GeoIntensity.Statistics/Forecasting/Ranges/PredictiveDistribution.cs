using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>A forecast of one count: negative binomial, with variance Mean + Dispersion × Mean².</summary>
internal readonly record struct PredictiveDistribution(double Mean, double Dispersion)
{
    /// <summary>The dispersion that stands for a Poisson count, whose size would be infinite.</summary>
    private const double LeastDispersion = 1e-9;

    /// <summary>The count without any recurring burst. Its mean is 0 where no burst may recur.</summary>
    private (double Mean, double Size) Regular { get; init; }

    private double Size => 1 / Math.Max(LeastDispersion, Dispersion);

    /// <summary>With the mean multiplied by an independent factor of mean 1 and this variance.</summary>
    public PredictiveDistribution WithRandomLevel(double variance) => new(Mean, ((1 + Dispersion) * (1 + variance)) - 1);

    /// <summary>The distribution of the sum with an independent count, by its mean and variance.</summary>
    public PredictiveDistribution Plus(PredictiveDistribution other)
    {
        double mean = Mean + other.Mean;
        double extraVariance = (Dispersion * Mean * Mean) + (other.Dispersion * other.Mean * other.Mean);
        return other.Mean > 0 ? new PredictiveDistribution(mean, extraVariance / (mean * mean)) : this;
    }

    /// <summary>A recurrence only adds events, so no quantile of the sum may fall below this distribution's own.</summary>
    public PredictiveDistribution WithRecurrence(PredictiveDistribution recurrence) =>
        recurrence.Mean > 0 ? Plus(recurrence) with { Regular = (Mean, Size) } : this;

    public double AtLeast(long count) => 1 - AtMost(count - 1);

    public double LogProbability(long count) => Regular.Mean > 0 && AtMost(count) - AtMost(count - 1) is > 0 and var step
        ? Math.Log(step)
        : NegativeBinomial.LogProbability(count, Mean, Size);

    public long Quantile(double probability) => Math.Max(
        NegativeBinomial.Quantile(probability, Mean, Size), NegativeBinomial.Quantile(probability, Regular.Mean, Regular.Size));

    /// <summary>The range that leaves at most this probability on each side; every count where that is 0.</summary>
    public (long Low, long High) Range(double tail) => tail > 0 ? (Quantile(tail), Quantile(1 - tail)) : (0, long.MaxValue);

    /// <summary>A range that holds every count ends at the search limit, or at the mean if that is higher.</summary>
    public CellInterval Describe(double tail, MethodRun run)
    {
        var (low, high) = Range(tail);
        bool isOpen = high == long.MaxValue;
        int end = int.CreateSaturating(isOpen ? Math.Max(run.MaxCount, Math.Ceiling(Mean)) : high);
        return new CellInterval(Mean, int.CreateSaturating(low), end, Capped: isOpen && end == run.MaxCount)
        {
            Chance = AtLeast(run.Options.AtLeast),
        };
    }

    /// <summary>Whether <see cref="Range"/> holds a count, without the search for its ends.</summary>
    public bool Holds(long count, double tail)
    {
        // P(0) ≥ exp(−mean) ≥ 1 − mean, as for a Poisson count.
        if (tail == 0 || (count == 0 && 1 - Mean >= tail))
        {
            return true;
        }

        return AtMost(count) >= tail && AtLeast(count) > tail;
    }

    private double AtMost(long count) =>
        Math.Min(NegativeBinomial.AtMost(count, Mean, Size), NegativeBinomial.AtMost(count, Regular.Mean, Regular.Size));
}
