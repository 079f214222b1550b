namespace GeoIntensity.Statistics.Forecasting.Breaks;

/// <summary>Tests one place's series for a change point in its share of the map's events.</summary>
internal sealed class StepTest
{
    /// <summary>The new level is beyond that of every earlier stretch by this factor, which rules out a season.</summary>
    private const double BeyondPrecedent = 2;

    /// <summary>Each side of the step is cut into at least this many blocks, to measure how much it varies.</summary>
    private const int Blocks = 3;

    private const int QuartersInYear = 4;
    private const double ShortestDays = 28;

    private readonly ForecastParameters parameters;
    private readonly double dispersionIndex;
    private readonly int quarter;

    // Cumulative, by period.
    private readonly double[] totals;
    private readonly double[] lengths;

    public StepTest(Replay replay, double dispersionIndex)
    {
        parameters = replay.Parameters;
        this.dispersionIndex = dispersionIndex;
        Periods = replay.State.Periods;
        totals = Cumulative(replay.State.RegularTotals);
        lengths = Cumulative([.. Enumerable.Range(0, Periods).Select(replay.Table.LengthOf)]);
        quarter = Math.Max(1, replay.Calendar.PeriodsInYear / QuartersInYear);
        Earliest = Math.Max(Blocks * quarter / 2, Blocks + 1) + replay.State.RegularTotals.FindIndex(total => total > 0);
        Latest = Periods - (int)Math.Ceiling(ShortestDays / replay.Calendar.Days);
    }

    public int Periods { get; }

    /// <summary>The first period in which a step can be told.</summary>
    public int Earliest { get; }

    /// <summary>The last such period.</summary>
    public int Latest { get; }

    /// <summary>The whole map's events in a run of periods.</summary>
    public double Total(int first, int end) => totals[end] - totals[first];

    /// <summary>
    /// The binomial log likelihood ratio of a step against a constant share, given the place's events in all. It is 0 unless
    /// the share changed by <see cref="ForecastParameters.StepRatio"/>, and the place's own rate by half of that.
    /// </summary>
    public double LogRatio(double before, double since, int first)
    {
        bool rose = since * totals[first] > before * Total(first, Periods);
        bool Exceeds(double ratio, double exposureBefore, double exposureSince) => rose
            ? since * exposureBefore > ratio * before * exposureSince
            : before * exposureSince > ratio * since * exposureBefore;

        if (!Exceeds(parameters.StepRatio, totals[first], Total(first, Periods))
            || !Exceeds(parameters.StepRatio / 2, lengths[first], lengths[^1] - lengths[first]))
        {
            return 0;
        }

        double share = (before + since) / totals[^1];
        static double Term(double events, double expected) => events > 0 ? events * Math.Log(events / expected) : 0;
        return Term(before, share * totals[first]) + Term(since, share * Total(first, Periods));
    }

    /// <summary>The first period of the likeliest step; null unless it is significant, steady and without precedent.</summary>
    public int? StepIn(double[] series)
    {
        double[] events = Cumulative(series);
        double LogRatioAt(int period) => LogRatio(events[period], events[^1] - events[period], period);
        int first = Enumerable.Range(Earliest, Latest - Earliest + 1).MaxBy(LogRatioAt);

        // A quasi-likelihood: the ratio is divided by the largest estimate of the dispersion index.
        double dispersion = Math.Max(Pearson(events, 0, first), Pearson(events, first, Periods));
        bool isSignificant = LogRatioAt(first) > parameters.StepLogRatio * Math.Max(dispersionIndex, dispersion);
        return isSignificant && !HasPrecedent(events, first) ? first : null;
    }

    private static double[] Cumulative(IReadOnlyList<double> values)
    {
        var sums = new double[values.Count + 1];
        for (int i = 0; i < values.Count; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        return sums;
    }

    /// <summary>Pearson's estimate of variance over mean, on blocks of up to a quarter, so that slow swings count.</summary>
    private double Pearson(double[] events, int first, int end)
    {
        double share = (events[end] - events[first]) / Total(first, end);
        int length = Math.Clamp((end - first) / Blocks, 1, quarter);
        double sum = 0;
        int blocks = 0;
        for (int last = end; last > first; last -= length)
        {
            int start = Math.Max(first, last - length);
            if (share * Total(start, last) is > 0 and var expected)
            {
                sum += Math.Pow(events[last] - events[start] - expected, 2) / expected;
                blocks++;
            }
        }

        return blocks > 1 ? sum / (blocks - 1) : 0;
    }

    private bool HasPrecedent(double[] events, int first)
    {
        double ShareIn(int start, int end) => (events[end] - events[start]) / Total(start, end);

        double since = ShareIn(first, Periods);
        bool rose = since > ShareIn(0, first);
        int length = Math.Min(Periods - first, first / 2);
        return Enumerable.Range(0, first - length + 1)
            .Select(start => ShareIn(start, start + length))
            .Any(earlier => rose ? BeyondPrecedent * earlier >= since : earlier <= BeyondPrecedent * since);
    }
}
