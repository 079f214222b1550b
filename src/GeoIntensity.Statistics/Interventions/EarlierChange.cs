namespace GeoIntensity.Statistics.Interventions;

/// <summary>A change in the places' share of the map that began before their dates.</summary>
internal sealed record EarlierChange
{
    /// <summary>The past that is searched.</summary>
    private const double Years = 3;

    /// <summary>Normal scores that under 1% of steady places pass: to either side for a trend, and upwards for a spike.</summary>
    private const double TrendScore = 2.8, SpikeScore = 2.6;

    /// <summary>A smaller change, however certain, would explain little of a result.</summary>
    private const double LeastTrend = 1.1, LeastSpike = 1.15;

    /// <summary>The median of a normal score's square.</summary>
    private const double MedianSquare = 0.455;

    /// <summary>The spans over which places are commonly picked for their counts.</summary>
    private static readonly double[] SpikeYears = [0.25, 0.5, 1];

    /// <summary>The events to expect from the dates on, were the trend to go on or the spike to end.</summary>
    public required double Expected { get; init; }

    /// <summary>The share's factor in a year of the trend, or in the spike.</summary>
    public required double Ratio { get; init; }

    /// <summary>A spike's periods.</summary>
    public int Periods { get; init; }

    /// <summary>A spike's events.</summary>
    public double Events { get; init; }

    /// <summary>A log-linear trend beyond those of the placebos; null for none. It goes on for a quarter of its length.</summary>
    public static EarlierChange? Trend(IReadOnlyList<PlaceboTest> tests, PeriodSeasons seasons)
    {
        var (score, slope) = Test(tests, seasons, periodsAgo => -periodsAgo);
        double ExpectedOf(PlaceboTest test)
        {
            var (own, rest) = test.Series;
            var (start, end) = PastOf(test, seasons);
            double Level(int period) => rest[period] * Math.Exp(slope * Math.Min(period - end, (end - start) / 4.0));
            double fitted = Enumerable.Range(start, end - start).Sum(Level);
            var after = Enumerable.Range(test.Place.FirstAfter, own.Length - test.Place.FirstAfter).ToList();
            double onTrend = fitted > 0 ? after.Sum(Level) * own[start..end].Sum() / fitted : 0;
            return test.Expected * onTrend / (test.Filter.Share * after.Sum(period => rest[period]));
        }

        double expected = Math.Abs(score) > TrendScore ? tests.Sum(ExpectedOf) : 0;
        bool matters = expected > 0 && Math.Abs(Math.Log(expected / tests.Sum(test => test.Expected))) > Math.Log(LeastTrend);
        return matters ? new EarlierChange { Expected = expected, Ratio = Math.Exp(slope * seasons.PeriodsPerYear) } : null;
    }

    /// <summary>The highest run of the last periods, where it is beyond those of the placebos; null for none.</summary>
    public static EarlierChange? Spike(IReadOnlyList<PlaceboTest> tests, PeriodSeasons seasons)
    {
        EarlierChange? Over(int periods)
        {
            double events = 0;
            double usual = 0;
            double expected = 0;
            foreach (var test in tests)
            {
                var (own, rest) = test.Series;
                var (start, end) = PastOf(test, seasons);
                bool isLongEnough = 2 * periods <= end - start;
                int first = isLongEnough ? end - periods : end;
                double share = own[start..first].Sum() / Math.Max(1, rest[start..first].Sum());
                events += own[first..end].Sum();
                usual += share * rest[first..end].Sum();
                expected += isLongEnough ? test.FromOwnPast.Expected * share / test.Filter.Share : test.Expected;
            }

            bool isSpike = usual > 0 && events > LeastSpike * usual
                && Test(tests, seasons, periodsAgo => periodsAgo <= periods ? 1 : 0).Score > SpikeScore;
            return isSpike
                ? new EarlierChange { Expected = expected, Ratio = events / usual, Periods = periods, Events = events }
                : null;
        }

        return SpikeYears.Select(seasons.PeriodsIn).Distinct().Select(Over).OfType<EarlierChange>().MaxBy(spike => spike.Ratio);
    }

    private static (int Start, int End) PastOf(PlaceboTest test, PeriodSeasons seasons) =>
        (Math.Max(0, test.Place.PeriodsBefore - seasons.PeriodsIn(Years)), test.Place.PeriodsBefore);

    /// <summary>
    /// The score test of a term in the places' log share, and the term's one-step estimate. Each place's variance is
    /// widened as its placebos' scores were, and by the root of its size over theirs, since drift grows with the count.
    /// </summary>
    private static (double Score, double Slope) Test(
        IReadOnlyList<PlaceboTest> tests, PeriodSeasons seasons, Func<int, double> term)
    {
        double sum = 0;
        double information = 0;
        double variance = 0;
        foreach (var test in tests)
        {
            var past = PastOf(test, seasons);
            var own = Contrast(test.Series, past, term);
            var others = test.Matches.Select(match => Contrast(match, past, term)).Where(other => other.Variance > 0).ToList();
            double[] squares = [.. others.Select(other => other.Sum * other.Sum / other.Variance).Order()];
            double usualVariance = PlaceboErrors.Quantile([.. others.Select(other => other.Variance).Order()], 0.5);
            double drift = Math.Max(0, (PlaceboErrors.Quantile(squares, 0.5) / MedianSquare) - test.Noise.Dispersion);
            double size = drift > 0 ? Math.Max(1, own.Variance / usualVariance) : 1;
            sum += own.Sum;
            information += own.Variance;
            variance += own.Variance * (test.Noise.Dispersion + (drift * Math.Sqrt(size)));
        }

        return information > 0 ? (sum / Math.Sqrt(variance), sum / information) : (0, 0);
    }

    /// <summary>The sum of a place's residuals from a steady share, each times the term, and its binomial variance.</summary>
    private static (double Sum, double Variance) Contrast(PlaceSeries place, (int Start, int End) past, Func<int, double> term)
    {
        double own = 0;
        double ownTerms = 0;
        double all = 0;
        double allTerms = 0;
        double allSquares = 0;
        for (int period = past.Start; period < past.End; period++)
        {
            double value = term(past.End - period);
            double events = place.Own[period] + place.Rest[period];
            own += place.Own[period];
            ownTerms += place.Own[period] * value;
            all += events;
            allTerms += events * value;
            allSquares += events * value * value;
        }

        double share = own / all;
        return own > 0
            ? (ownTerms - (share * allTerms), share * (1 - share) * (allSquares - (allTerms * allTerms / all)))
            : (0, 0);
    }
}
