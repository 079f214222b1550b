using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>A forecast of one count: negative binomial, with variance Mean + Excess × Mean².</summary>
internal readonly record struct CountLaw(double Mean, double Excess)
{
    /// <summary>The excess that stands for a Poisson count, whose size would be infinite.</summary>
    private const double LeastExcess = 1e-9;

    /// <summary>The part of the count that comes whether or not a burst returns. Its mean is 0 where none may.</summary>
    private (double Mean, double Size) Regular { get; init; }

    private double Size => 1 / Math.Max(LeastExcess, Excess);

    /// <summary>The law of a count whose mean is also multiplied by something with this relative variance.</summary>
    public CountLaw Shaken(double variance) => new(Mean, ((1 + Excess) * (1 + variance)) - 1);

    /// <summary>The law of the sum with an independent count, by its mean and variance.</summary>
    public CountLaw Plus(CountLaw other)
    {
        double mean = Mean + other.Mean;
        double beyondChance = (Excess * Mean * Mean) + (other.Excess * other.Mean * other.Mean);
        return other.Mean > 0 ? new CountLaw(mean, beyondChance / (mean * mean)) : this;
    }

    /// <summary>An echo's wide spread is all upwards, so no quantile of the sum may fall below this law's own.</summary>
    public CountLaw WithEcho(CountLaw echo) => echo.Mean > 0 ? Plus(echo) with { Regular = (Mean, Size) } : this;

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
        // No count is 0 more rarely than a Poisson count, whose chance of that is at least 1 − mean.
        if (tail == 0 || (count == 0 && 1 - Mean >= tail))
        {
            return true;
        }

        return AtMost(count) >= tail && AtLeast(count) > tail;
    }

    private double AtMost(long count) =>
        Math.Min(NegativeBinomial.AtMost(count, Mean, Size), NegativeBinomial.AtMost(count, Regular.Mean, Regular.Size));
}
