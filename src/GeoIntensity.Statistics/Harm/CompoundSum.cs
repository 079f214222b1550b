using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Harm;

/// <summary>The sum of the weights of a negative binomial number of events, each weighed independently.</summary>
/// <param name="events">The mean number of events.</param>
/// <param name="dispersion">Their variance is events + dispersion × events².</param>
/// <param name="weights">The positive weights, rising, each with the probability that an event has it.</param>
internal sealed class CompoundSum(double events, double dispersion, (double Weight, double Share)[] weights)
{
    /// <summary>The steps of the lattice. The chance of a sum of 0 is then at least e^−600, which a double holds.</summary>
    private const int Steps = 600;

    /// <summary>The share of the variance that rounding the weights to the lattice may add.</summary>
    private const double MostRoundingVariance = 0.03;

    /// <summary>A sum that reaches a probability but for rounding has reached it.</summary>
    private const double Rounding = 1e-12;

    private const double LeastDispersion = 1e-9;

    public double Mean => Moment(1);

    private double Variance => Moment(2) + (dispersion * Mean * Mean);

    /// <summary>The range that leaves at most this probability on each side.</summary>
    public (double Low, double High) Range(double tail)
    {
        if (ChanceOfNone(events * weights.Sum(weight => weight.Share)) >= 1 - tail)
        {
            return (0, 0);
        }

        // No distribution has its upper quantile further out than this, by the inequalities of Markov and Cantelli.
        double bound = Math.Min(Mean / tail, Mean + Math.Sqrt(Variance * (1 - tail) / tail));
        double step = Math.Max(CommonDivisor(), bound / Steps);
        double added = events * weights.Sum(weight => weight.Share * (weight.Weight % step) * (step - (weight.Weight % step)));
        return added <= MostRoundingVariance * Variance ? ByRecursion(step, tail) : ByTranslatedGamma(tail);
    }

    /// <summary>The mean of the sum of the weights' powers.</summary>
    private double Moment(int power) => events * weights.Sum(weight => weight.Share * Math.Pow(weight.Weight, power));

    private double ChanceOfNone(double mean)
    {
        double spread = Math.Max(LeastDispersion, dispersion);
        return Math.Exp(-SpecialFunctions.Log1p(spread * mean) / spread);
    }

    /// <summary>The largest step of which all weights are multiples, to three decimals; 0 where there is none.</summary>
    private double CommonDivisor()
    {
        const double Thousandths = 1000, Largest = 1e12;
        bool IsRound(double weight) =>
            weight < Largest && Math.Abs(Math.IEEERemainder(weight * Thousandths, 1)) < 1e-3 && weight * Thousandths >= 0.5;
        return Array.TrueForAll(weights, weight => IsRound(weight.Weight))
            ? Euclid.GreatestCommonDivisor(
                [.. weights.Select(weight => (long)Math.Round(weight.Weight * Thousandths))]) / Thousandths
            : 0;
    }

    /// <summary>Panjer's recursion (1981). A weight between two steps is split among them, which keeps its mean.</summary>
    private (double Low, double High) ByRecursion(double step, double tail)
    {
        var rates = new SortedDictionary<int, double>();
        foreach (var (weight, share) in weights)
        {
            double position = Math.Round(Math.Min(weight / step, 2 * Steps), 6);
            int below = (int)position;
            rates[below] = rates.GetValueOrDefault(below) + (events * share * (1 - (position - below)));
            rates[below + 1] = rates.GetValueOrDefault(below + 1) + (events * share * (position - below));
        }

        var jumps = rates.Where(rate => rate is { Key: > 0, Value: > 0 }).ToArray();
        double mean = jumps.Sum(jump => jump.Value);
        List<double> chances = [ChanceOfNone(mean)];
        double sum = chances[0];
        int low = 0;
        for (int at = 1; sum < 1 - tail - Rounding && at <= 2 * Steps; at++)
        {
            low = sum < tail - Rounding ? at : low;
            double chance = 0;
            foreach (var (size, rate) in jumps)
            {
                chance += size <= at ? rate * (dispersion + ((1 - dispersion) * size / at)) * chances[at - size] : 0;
            }

            chances.Add(chance / (1 + (dispersion * mean)));
            sum += chances[at];
        }

        return (low * step, (chances.Count - 1) * step);
    }

    /// <summary>For many events: the shifted gamma distribution with the same first three moments.</summary>
    private (double Low, double High) ByTranslatedGamma(double tail)
    {
        double third = Moment(3) + (3 * dispersion * Mean * Moment(2)) + (2 * dispersion * dispersion * Math.Pow(Mean, 3));
        double skewness = third / Math.Pow(Variance, 1.5);
        double Quantile(double probability)
        {
            // Wilson and Hilferty: the cube root of a gamma variable is about normal.
            double root = 1 + (skewness * Normal.InvCDF(0, 1, probability) / 6) - (skewness * skewness / 36);
            return Math.Max(0, Mean + (Math.Sqrt(Variance) * 2 / skewness * (Math.Pow(Math.Max(0, root), 3) - 1)));
        }

        return (Quantile(tail), Quantile(1 - tail));
    }
}
