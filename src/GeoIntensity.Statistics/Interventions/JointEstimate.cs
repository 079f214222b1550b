using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Interventions;

/// <summary>Adds places up, each from its own date, into one estimate with its range and curves.</summary>
/// <param name="tests">At least one.</param>
/// <param name="record">The events.</param>
/// <param name="coverage">The share of placebos that a range should hold.</param>
internal sealed class JointEstimate(IReadOnlyList<PlaceboTest> tests, SchemeRecord record, double coverage)
{
    /// <summary>
    /// The worst places have no equal among the placebos, so the log allowance is taken to be this much in doubt.
    /// </summary>
    private const double AllowanceError = 0.2;

    private readonly double expected = tests.Sum(test => test.Expected);

    /// <summary>The estimate.</summary>
    /// <param name="otherReadings">
    /// What else could as well be expected. The least of all is given, so that no scheme gets the benefit of the doubt,
    /// and the range holds them all.
    /// </param>
    public ImpactEstimate With(IEnumerable<double> otherReadings)
    {
        double actual = tests.Sum(test => test.FromOwnPast.Actual);
        double[] readings = [expected, .. otherReadings.Where(reading => reading > 0)];
        double least = readings.Min();
        double most = readings.Max();
        var range = Range();
        Dictionary<PlaceboTest, double[]> counts = tests.ToDictionary(test => test, test => record.SeriesOf(test.Place.Spots));

        ImpactPeriod PeriodOf(Func<PlaceboTest, int> periodAt)
        {
            var parts = tests.Select(test => (Test: test, Period: periodAt(test)))
                .Where(part => part.Period >= 0 && part.Period < record.Periods && record.IsRecorded(part.Period))
                .ToList();
            static bool IsAfter((PlaceboTest Test, int Period) part) => part.Period >= part.Test.Place.FirstAfter;
            double Allowance(PlaceboTest test) => test.Expected / test.FromOwnPast.Expected * least / expected;
            double mean = parts.Sum(part => part.Test.Filter.Expected(part.Period) * (IsAfter(part) ? Allowance(part.Test) : 1));
            bool hasRange = parts.Exists(IsAfter);
            return new ImpactPeriod
            {
                Actual = (long)Math.Round(parts.Sum(part => counts[part.Test][part.Period])),
                Expected = parts.Count > 0 ? mean : null,
                Low = hasRange ? (mean > 0 ? range.Counts(mean).Low : 0) : null,
                High = hasRange ? (mean > 0 ? range.Counts(mean * most / least).High : 0) : null,
                Places = parts.Count,
            };
        }

        int longestPast = tests.Max(test => test.Place.FirstAfter);
        int longestRun = record.Periods - tests.Min(test => test.Place.FirstAfter);
        var offsets = Enumerable.Range(-longestPast, longestPast + longestRun);
        return new ImpactEstimate
        {
            Actual = (long)Math.Round(actual),
            ExactActual = actual,
            Expected = least,
            FromOwnPast = tests.Sum(test => test.FromOwnPast.Expected),
            Low = range.Counts(least).Low,
            High = range.Counts(most).High,
            RatioLow = range.Ratios(actual, most).Low,
            RatioHigh = range.Ratios(actual, least).High,
            Periods = [.. Enumerable.Range(0, record.Periods).Select(period => PeriodOf(_ => period))],
            SinceStart = [.. offsets.Select(offset => PeriodOf(test => test.Place.FirstAfter + offset) with { Offset = offset })],
            PlaceboPlaces = tests.Max(test => test.Matches.Length),
            PlaceboDates = tests.Max(test => test.Dates),
            Placebos = tests.Max(test => test.Placebos),
            SeparatePlacebos = (int)Math.Round(Mean(test => test.Independent)),
        };
    }

    /// <summary>Over the places, each weighed by its expected events.</summary>
    private double Mean(Func<PlaceboTest, double> value) => tests.Sum(test => test.Expected * value(test)) / expected;

    private ErrorRange Range()
    {
        // Places stray each by itself, but the errors of their fades and allowances add up.
        double separate = Mean(test => test.Noise.RelativeVariance * test.Expected / expected);
        double fade = Mean(test => Math.Sqrt(test.FadeVariance));
        double allowance = AllowanceError * Math.Log(expected / tests.Sum(test => test.FromOwnPast.Expected));

        // The placebos' tails are those of one place, and a sum of many tends to the normal law.
        double concentration = Mean(test => test.Expected / expected);
        double Tail(Func<PlaceboTest, double> ofOne) => 1 + (concentration * (Mean(ofOne) - 1));

        // The tails are themselves estimates, so they widen as Student's do.
        double student = StudentT.InvCDF(0, 1, Math.Max(2, Mean(test => test.Independent)), (1 + coverage) / 2);
        double limit = student * Mean(test => test.OwnSpread);
        return new ErrorRange(Mean(test => test.Noise.Dispersion), separate + (fade * fade) + (allowance * allowance))
        {
            LowScore = -limit * Tail(test => test.Tails.Low),
            HighScore = limit * Tail(test => test.Tails.High),
        };
    }
}
