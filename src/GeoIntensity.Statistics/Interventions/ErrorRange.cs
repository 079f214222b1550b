using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Interventions;

/// <summary>
/// How far outcomes stray when nothing is done. Errors are scored as negative binomial deviance residuals, which puts
/// places of unlike size on one scale, and the range is that of the placebos' scores.
/// </summary>
internal sealed class ErrorRange
{
    /// <summary>With fewer independent placebos, their quantiles may only widen the normal ones.</summary>
    private const double EnoughPlacebos = 20;

    /// <summary>The power of a place's own dispersion; that of the placebos' median makes up the rest.</summary>
    private const double OwnDispersionWeight = 0.5;

    /// <summary>In fitting the drift, scores are cut at 2, and the mean square of a normal one is then 0.92.</summary>
    private const double ScoreCut = 2, CutMeanSquare = 0.92;

    /// <summary>In judging how far the place itself strays, all the placebos weigh as so many runs of its own past.</summary>
    private const double PooledRuns = 3;

    /// <summary>Its own scores are cut here, so that one burst long ago does not blind the test.</summary>
    private const double OwnScoreCut = 3;

    private const double LargestDrift = 25;

    /// <summary>The ends of a ratio's range are sought within this factor of 1.</summary>
    private const double LargestRatio = 1e6;

    private const int Halvings = 50;

    private readonly double usualDispersion;
    private readonly double lowScore;
    private readonly double highScore;

    /// <summary>The squared relative drift of a place's share, which no number of events averages out.</summary>
    private readonly double drift;

    /// <param name="placebos">Outcomes where nothing was done.</param>
    /// <param name="coverage">The share of such outcomes to hold.</param>
    public ErrorRange(Placebos placebos, double coverage)
    {
        double independent = placebos.Independent;
        Outcome[] all = [.. placebos.All.Where(placebo => placebo.Expected > 0)];
        double[] dispersions = [.. all.Select(placebo => placebo.Dispersion).Order()];
        usualDispersion = all.Length == 0 ? 1 : Quantile(dispersions, 0.5);

        double CutSquare(Outcome placebo, double trial) =>
            Math.Min(Math.Pow(Score(placebo, trial), 2), ScoreCut * ScoreCut);
        bool IsTooSmall(double trial) => all.Sum(placebo => CutSquare(placebo, trial)) > CutMeanSquare * all.Length;
        drift = LastWhere(IsTooSmall, 0, LargestDrift, halvings: 20);

        double upper = (1 + coverage) / 2;
        double normal = Normal.InvCDF(0, 1, upper);
        double[] scores = [.. all.Select(placebo => Score(placebo, drift)).Order()];
        double least = independent < EnoughPlacebos || scores.Length == 0 ? normal : 0;

        // The quantiles are themselves estimates, so they widen as Student's do.
        double widening = StudentT.InvCDF(0, 1, Math.Max(2, independent), upper) / normal * Restlessness(placebos);
        lowScore = -widening * Math.Max(least, -Quantile(scores, 1 - upper));
        highScore = widening * Math.Max(least, Quantile(scores, upper));
    }

    /// <summary>The counts that would be no surprise. They include the nearest to the expected one.</summary>
    public (long Low, long High) Counts(Outcome outcome)
    {
        var (low, high) = ScoresFor(outcome);
        double ScoreOf(double count) => Score(outcome with { Actual = count }, drift);
        double most = (outcome.Expected + 1) * LargestRatio;
        double below = LastWhere(count => ScoreOf(Math.Floor(count)) < low, -1, Math.Floor(outcome.Expected) + 1);
        double inside = LastWhere(count => ScoreOf(Math.Floor(count)) <= high, Math.Floor(outcome.Expected), most);
        return ((long)Math.Floor(below) + 1, (long)Math.Floor(inside));
    }

    /// <summary>The factors on the expected count under which the actual one would be no surprise.</summary>
    public (double Low, double High) Ratios(Outcome outcome)
    {
        var (low, high) = ScoresFor(outcome);
        double ScoreAt(double logRatio) => Score(outcome with { Expected = outcome.Expected * Math.Exp(logRatio) }, drift);
        double reach = Math.Log(LargestRatio);
        double least = Math.Exp(LastWhere(logRatio => ScoreAt(logRatio) > high, -reach, reach));
        double most = Math.Exp(LastWhere(logRatio => ScoreAt(logRatio) >= low, -reach, reach));
        return (outcome.Actual == 0 ? 0 : least, most);
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted.Length == 0 ? 0 : sorted[Math.Min(sorted.Length - 1, (int)(share * sorted.Length))];

    /// <summary>Bisects for the end of a condition that holds from the start up to some point.</summary>
    private static double LastWhere(Func<double, bool> holds, double start, double end, int halvings = Halvings)
    {
        for (int step = 0; step < halvings; step++)
        {
            double middle = (start + end) / 2;
            (start, end) = holds(middle) ? (middle, end) : (start, middle);
        }

        return start;
    }

    /// <summary>
    /// How many times as far as the others the place itself has strayed, as a city's centre does. Its few runs are
    /// trusted to widen the range, but not to narrow it.
    /// </summary>
    private double Restlessness(Placebos placebos)
    {
        double[] squares = [.. placebos.Own
            .Where(past => past.Expected > 0)
            .Select(past => Math.Min(Math.Pow(Score(past, drift), 2), OwnScoreCut * OwnScoreCut))];
        double own = squares.Length == 0 ? 1 : squares.Average();
        return Math.Sqrt(Math.Max(1, ((own * placebos.OwnRuns) + PooledRuns) / (placebos.OwnRuns + PooledRuns)));
    }

    /// <summary>The range of scores, made to reach the nearest count with a little to spare for rounding.</summary>
    private (double Low, double High) ScoresFor(Outcome outcome)
    {
        const double Spare = 1e-6;
        double nearest = Score(outcome with { Actual = Math.Round(outcome.Expected) }, drift);
        return (Math.Min(lowScore, nearest - Spare), Math.Max(highScore, nearest + Spare));
    }

    /// <summary>For a variance of dispersion × mean + mean² / size.</summary>
    private double Score(Outcome outcome, double squaredDrift)
    {
        if (outcome.Actual < 0)
        {
            return double.NegativeInfinity;
        }

        double dispersion = usualDispersion * Math.Pow(outcome.Dispersion / usualDispersion, OwnDispersionWeight);
        double size = 1 / ((dispersion * outcome.ShareVariance) + squaredDrift);
        double count = outcome.Actual / dispersion;
        double mean = outcome.Expected / dispersion;
        double own = count > 0 ? count * Math.Log(count / mean) : 0;
        double deviance = 2 * (own - ((count + size) * Math.Log((count + size) / (mean + size))));
        return Math.CopySign(Math.Sqrt(Math.Max(0, deviance)), count - mean);
    }
}
