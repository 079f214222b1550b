using MathNet.Numerics;

namespace GeoIntensity.Statistics.Interventions;

/// <summary>
/// Empirical Bayes for places of one size: the usual count of a place that saw so many events. The prior is a mixture of
/// narrow gamma laws, fitted by EM (Kiefer and Wolfowitz, 1956), so it may be one rate or have a long tail. The fit is
/// conditional on a count above zero, so lakes and empty land do not matter.
/// </summary>
internal sealed class UsualRates
{
    /// <summary>Each gamma law's shape, for a spread of 10%.</summary>
    private const double Shape = 100;

    /// <summary>The laws' means rise from the least by this step in the logarithm, to some times the largest count.</summary>
    private const double LeastMean = 0.003, LogStep = 0.15, Headroom = 3;

    /// <summary>So many places are spread over all the laws, so that a count beyond all others is taken as it stands.</summary>
    private const double DiffusePlaces = 1;

    /// <summary>Larger counts are rounded to steps of 2%, which bounds the work.</summary>
    private const double LargestExactCount = 50, LogRounding = 0.02;

    private const double NegligibleLikelihood = 1e-9;

    private const int Iterations = 300;

    private readonly double[] means;

    /// <summary>Each law's share of all places, the empty ones included, up to a factor.</summary>
    private readonly double[] weights;

    private readonly Dictionary<(double Count, double Size), (double Factor, double RelativeVariance)> known = [];

    /// <param name="counts">The events of each place.</param>
    public UsualRates(IEnumerable<double> counts)
    {
        var places = counts.Where(count => count > 0).CountBy(Rounded).OrderBy(same => same.Key).ToList();
        double largest = Headroom * (places.Count == 0 ? 1 : places[^1].Key);
        int laws = 1 + (int)(Math.Log(largest / LeastMean) / LogStep);
        means = [.. Enumerable.Range(0, laws).Select(law => LeastMean * Math.Exp(LogStep * law))];
        double[] chanceOfAny = Array.ConvertAll(means, mean => 1 - Math.Pow(Shape / (Shape + mean), Shape));
        double[] LikelihoodsOf(double count) => [.. Chances(count, 1).Zip(chanceOfAny, (chance, any) => chance / any)];
        (int First, double[] Values)[] likelihoods = [.. places.Select(same => Trimmed(LikelihoodsOf(same.Key)))];

        double[] shares = [.. means.Select(_ => 1.0)];
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            var next = new double[laws];
            Array.Fill(next, DiffusePlaces / laws);
            for (int row = 0; row < likelihoods.Length; row++)
            {
                var (first, values) = likelihoods[row];
                AddPosterior(next.AsSpan(first, values.Length), shares.AsSpan(first), values, places[row].Value);
            }

            shares = next;
        }

        weights = [.. shares.Zip(chanceOfAny, (share, any) => share / any)];
    }

    /// <summary>The posterior mean over the count itself, and the posterior's variance over its squared mean.</summary>
    /// <param name="count">The place's events. Less than one is taken as one.</param>
    /// <param name="size">Its size, where the fitted places have 1.</param>
    public (double Factor, double RelativeVariance) Of(double count, double size = 1) =>
        known.TryGetValue((count, size), out var usual) ? usual : known[(count, size)] = Posterior(Math.Max(1, count), size);

    private (double Factor, double RelativeVariance) Posterior(double count, double size)
    {
        if (count > size * means[^1] / Math.Sqrt(Headroom))
        {
            return (1, 1 / count);
        }

        var posterior = new double[means.Length];
        AddPosterior(posterior, weights, Chances(count, size), places: 1);
        double mean = 0;
        double meanSquare = 0;
        for (int law = 0; law < means.Length; law++)
        {
            double lawMean = (Shape + count) / (1 + (Shape / (size * means[law])));
            mean += posterior[law] * lawMean;
            meanSquare += posterior[law] * lawMean * lawMean * (1 + (1 / (Shape + count)));
        }

        return (mean / count, (meanSquare / (mean * mean)) - 1);
    }

    private static double Rounded(double count) => count <= LargestExactCount
        ? Math.Max(1, Math.Round(count))
        : Math.Exp(LogRounding * Math.Round(Math.Log(count) / LogRounding));

    /// <summary>Without the laws at both ends that could hardly give the count.</summary>
    private static (int First, double[] Values) Trimmed(double[] likelihoods)
    {
        double least = NegligibleLikelihood * likelihoods.Max();
        int first = Array.FindIndex(likelihoods, likelihood => likelihood > least);
        return (first, likelihoods[first..(Array.FindLastIndex(likelihoods, likelihood => likelihood > least) + 1)]);
    }

    private static void AddPosterior(Span<double> sums, ReadOnlySpan<double> prior, double[] likelihood, double places)
    {
        double total = 0;
        for (int law = 0; law < sums.Length; law++)
        {
            total += prior[law] * likelihood[law];
        }

        double scale = places / total;
        for (int law = 0; law < sums.Length; law++)
        {
            sums[law] += scale * prior[law] * likelihood[law];
        }
    }

    /// <summary>The negative binomial chance of a count under each law. The floor keeps the sums clear of denormals.</summary>
    private double[] Chances(double count, double size)
    {
        const double LeastLog = -200;
        double ways = SpecialFunctions.GammaLn(count + Shape) - SpecialFunctions.GammaLn(count + 1);
        ways -= SpecialFunctions.GammaLn(Shape);
        double LogChance(double mean) => ways - (Shape * Math.Log(1 + (mean / Shape))) - (count * Math.Log(1 + (Shape / mean)));
        return Array.ConvertAll(means, mean => Math.Exp(Math.Max(LeastLog, LogChance(size * mean))));
    }
}
