using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Interventions;

/// <summary>How far outcomes strayed where nothing was done.</summary>
internal sealed class PlaceboErrors
{
    /// <summary>With fewer independent placebos, their quantiles may only widen the normal ones.</summary>
    private const double EnoughPlacebos = 20;

    /// <summary>In fitting the drift, scores are cut at 2, and the mean square of a normal one is then 0.92.</summary>
    private const double ScoreCut = 2, CutMeanSquare = 0.92;

    /// <summary>In judging how far the place itself strays, all the placebos weigh as so many runs of its own past.</summary>
    private const double PooledRuns = 3;

    /// <summary>Its own scores are cut here, so that one burst long ago does not blind the test.</summary>
    private const double OwnScoreCut = 3;

    private const double LargestDrift = 25;

    private readonly CountOutcome[] placebos;
    private readonly double usualDispersion;

    /// <summary>The squared relative drift of a place's share, which no number of events averages out.</summary>
    private readonly double drift;

    public PlaceboErrors(IEnumerable<CountOutcome> outcomes)
    {
        placebos = [.. outcomes.Where(placebo => placebo.Expected > 0)];
        usualDispersion = Math.Max(1, Quantile([.. placebos.Select(placebo => placebo.Dispersion).Order()], 0.5));

        // The mean square falls as the drift grows. The search is on its root, which resolves small drifts.
        ErrorRange[] steady = Array.ConvertAll(placebos, NoiseOf);
        bool IsTooSmall(double root)
        {
            double squares = 0;
            for (int i = 0; i < placebos.Length; i++)
            {
                var noise = steady[i] with { RelativeVariance = steady[i].RelativeVariance + (root * root) };
                double score = noise.Score(placebos[i].Actual, placebos[i].Expected);
                squares += Math.Min(score * score, ScoreCut * ScoreCut);
            }

            return squares > CutMeanSquare * placebos.Length;
        }

        drift = Math.Pow(ErrorRange.LastWhere(IsTooSmall, 0, Math.Sqrt(LargestDrift), halvings: 11), 2);
    }

    public static double Quantile(double[] sorted, double share) =>
        sorted.Length == 0 ? 0 : sorted[Math.Min(sorted.Length - 1, (int)(share * sorted.Length))];

    /// <summary>An outcome's variance. Its dispersion is the geometric mean of its own and the placebos' median.</summary>
    public ErrorRange NoiseOf(CountOutcome outcome)
    {
        double dispersion = Math.Sqrt(usualDispersion * outcome.Dispersion);
        return new ErrorRange(dispersion, (dispersion * outcome.ShareVariance) + drift);
    }

    /// <summary>The scores between which a share of the placebos lay, over those of a normal law.</summary>
    public (double Low, double High) Tails(double coverage, double independent)
    {
        double upper = (1 + coverage) / 2;
        double normal = Normal.InvCDF(0, 1, upper);
        double[] scores = [.. placebos.Select(Score).Order()];

        // A tail that too few placebos reach is not trusted to be short.
        double least = independent < EnoughPlacebos || independent * (1 - upper) < 2 ? 1 : 0;
        return (Math.Max(least, -Quantile(scores, 1 - upper) / normal), Math.Max(least, Quantile(scores, upper) / normal));
    }

    /// <summary>
    /// How many times as far as the placebos a place itself has strayed, as a city's centre does. Its few runs are
    /// trusted to widen the range, but not to narrow it.
    /// </summary>
    /// <param name="past">Its outcomes in runs that end before the true date.</param>
    /// <param name="runs">About how many of them do not overlap.</param>
    public double OwnSpread(IEnumerable<CountOutcome> past, double runs)
    {
        double meanSquare = past
            .Where(outcome => outcome.Expected > 0)
            .Select(outcome => Math.Min(Math.Pow(Score(outcome), 2), OwnScoreCut * OwnScoreCut))
            .DefaultIfEmpty(1)
            .Average();
        return Math.Sqrt(Math.Max(1, ((meanSquare * runs) + PooledRuns) / (runs + PooledRuns)));
    }

    private double Score(CountOutcome outcome) => NoiseOf(outcome).Score(outcome.Actual, outcome.Expected);
}
