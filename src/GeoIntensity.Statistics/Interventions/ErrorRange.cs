namespace GeoIntensity.Statistics.Interventions;

/// <summary>
/// How far a count may stray from its expectation when nothing is done. Errors are scored as negative binomial deviance
/// residuals, for a variance of dispersion × mean + relative variance × mean², which puts all sizes on one scale.
/// </summary>
/// <param name="Dispersion">A count's variance over a Poisson count's.</param>
/// <param name="RelativeVariance">The squared relative error of the expectation.</param>
internal readonly record struct ErrorRange(double Dispersion, double RelativeVariance)
{
    /// <summary>The ends of a ratio's range are sought within this factor of 1.</summary>
    private const double LargestRatio = 1e6;

    private const int Halvings = 50;

    /// <summary>The least score in the range; negative.</summary>
    public double LowScore { get; init; }

    /// <summary>The greatest score in the range.</summary>
    public double HighScore { get; init; }

    /// <summary>Bisects for the end of a condition that holds from the start up to some point.</summary>
    public static double LastWhere(Func<double, bool> holds, double start, double end, int halvings = Halvings)
    {
        for (int step = 0; step < halvings; step++)
        {
            double middle = (start + end) / 2;
            (start, end) = holds(middle) ? (middle, end) : (start, middle);
        }

        return start;
    }

    public double Score(double actual, double expected)
    {
        if (actual < 0)
        {
            return double.NegativeInfinity;
        }

        double size = 1 / RelativeVariance;
        double count = actual / Dispersion;
        double mean = expected / Dispersion;
        double own = count > 0 ? count * Math.Log(count / mean) : 0;
        double deviance = 2 * (own - ((count + size) * Math.Log((count + size) / (mean + size))));
        return Math.CopySign(Math.Sqrt(Math.Max(0, deviance)), count - mean);
    }

    /// <summary>The counts that would be no surprise. They include the nearest to the expected one.</summary>
    public (long Low, long High) Counts(double expected)
    {
        var range = ReachingNearestCount(expected);
        long nearest = (long)Math.Round(expected);
        long Farthest(int direction, Func<long, bool> isInside)
        {
            // The step doubles until it leaves the range, and then halves.
            long count = nearest;
            long step = 1;
            for (; step < (expected + 1) * LargestRatio && isInside(count + (direction * step)); step *= 2)
            {
                count += direction * step;
            }

            for (step /= 2; step > 0; step /= 2)
            {
                count += isInside(count + (direction * step)) ? direction * step : 0;
            }

            return count;
        }

        long low = Farthest(-1, count => range.Score(count, expected) >= range.LowScore);
        return (low, Farthest(1, count => range.Score(count, expected) <= range.HighScore));
    }

    /// <summary>The factors on the expected count under which the actual one would be no surprise.</summary>
    public (double Low, double High) Ratios(double actual, double expected)
    {
        var range = ReachingNearestCount(expected);
        double ScoreAt(double logRatio) => range.Score(actual, expected * Math.Exp(logRatio));
        double reach = Math.Log(LargestRatio);
        double least = Math.Exp(LastWhere(logRatio => ScoreAt(logRatio) > range.HighScore, -reach, reach));
        double most = Math.Exp(LastWhere(logRatio => ScoreAt(logRatio) >= range.LowScore, -reach, reach));
        return (actual == 0 ? 0 : least, most);
    }

    private ErrorRange ReachingNearestCount(double expected)
    {
        const double RoundingError = 1e-6;
        double nearest = Score(Math.Round(expected), expected);
        return this with
        {
            LowScore = Math.Min(LowScore, nearest - RoundingError),
            HighScore = Math.Max(HighScore, nearest + RoundingError),
        };
    }
}
