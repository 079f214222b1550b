namespace GeoIntensity.Statistics.Alerting;

/// <summary>
/// Turns a score into a return period, from the highest scores of earlier periods: peaks over a threshold, with an
/// exponential tail. Both of its parameters start at the model's values, and move to the record's as that grows.
/// </summary>
/// <param name="yearly">The default recurrence, which sets the pace.</param>
/// <param name="recurrence">The one that was asked for.</param>
internal sealed class AlertThreshold(int yearly, int recurrence)
{
    /// <summary>The model's level weighs as much as so many periods, and its scale as so many peaks.</summary>
    private const double PriorPeriods = 10, PriorPeaks = 4;

    /// <summary>The level is raised by its standard error: one scale, which halves with three times these periods.</summary>
    private const double ErrorPeriods = 5;

    /// <summary>A peak's excess counts as at most this many medians, so that one real cluster does not hide the next.</summary>
    private const double LargestExcess = 4;

    /// <summary>An exponential tail says nothing of return periods beyond this many times the record.</summary>
    private const double FurthestReach = 10;

    /// <summary>Peaks are those that come about once in so many periods.</summary>
    private readonly int peakPeriods = Math.Clamp(yearly / 5, 6, 36);

    /// <summary>Three years follow a record whose noise changes, and hold enough peaks.</summary>
    private readonly long mostPeriods = Math.Max(Math.Max(3L * yearly, 60), 2L * recurrence);

    private readonly List<PastScore> past = [];
    private double level;
    private double scale;

    /// <summary>The periods in the last fit.</summary>
    public int Periods { get; private set; }

    /// <summary>The longest return period that the fit can speak for.</summary>
    public double Longest => FurthestReach * Math.Max(Periods, Math.Max(yearly, recurrence));

    /// <summary>In periods: how often an episode reaches this score.</summary>
    public double ReturnPeriod(double score) =>
        peakPeriods * Math.Exp(((score - level) / scale) - (1 / Math.Sqrt(1 + (Periods / ErrorPeriods))));

    /// <summary>Notes a period's highest score. Of windows that overlap in place and time, only the highest is a peak.</summary>
    public void Add(int period, double score, IReadOnlyCollection<int>? units)
    {
        var added = new PastScore(period, score, units is null ? null : [.. units]);
        foreach (var earlier in past.TakeLast(ScanPeriod.LongestWindow - 1))
        {
            if (added.Units is null || earlier.Units?.Overlaps(added.Units) == true)
            {
                (earlier.Score >= score ? added : earlier).IsPeak = false;
            }
        }

        past.Add(added);
        if (past.Count >= ScanPeriod.LongestWindow)
        {
            past[^ScanPeriod.LongestWindow].Units = null;
        }
    }

    /// <summary>
    /// Fits the periods before the longest window that ends with this one, so that a surge is not its own excuse.
    /// </summary>
    /// <param name="period">The period to be judged.</param>
    /// <param name="tests">The windows and durations that can reach a high score.</param>
    public void Fit(int period, int tests)
    {
        int end = past.FindLastIndex(each => each.Period <= period - ScanPeriod.LongestWindow) + 1;
        Periods = (int)Math.Min(end, mostPeriods);
        level = Math.Max(1, Math.Log(ModelRate(Math.Max(1, tests)) * peakPeriods));
        scale = 1;
        int peaks = Periods / peakPeriods;
        if (peaks == 0)
        {
            return;
        }

        double[] scores = [.. past.GetRange(end - Periods, Periods).Select(each => each.IsPeak ? each.Score : 0)];
        Array.Sort(scores);
        double below = scores[^(peaks + 1)];
        double[] excesses = Array.ConvertAll(scores[^peaks..], score => score - below);

        // Where the record's scores run above the model's, they are taken to be wider in proportion.
        double priorScale = Math.Max(1, below / level);
        double most = LargestExcess * Math.Max(excesses[(peaks - 1) / 2], Math.Log(2) * priorScale);
        scale = (excesses.Sum(excess => Math.Min(excess, most)) + (PriorPeaks * priorScale)) / (peaks + PriorPeaks);
        double seen = below + (scale * Math.Log((peaks + 0.5) * peakPeriods / Periods));
        level = ((Periods * seen) + (PriorPeriods * level)) / (Periods + PriorPeriods);
    }

    /// <summary>
    /// Under the model, episodes with a score above x come at this rate × e^−x a period. One test has a tail of about
    /// 0.1 e^−x, and the factor falls from 0.06 to 0.022 as more tests overlap.
    /// </summary>
    private static double ModelRate(int tests) => tests * (0.022 + (0.04 / (1 + (tests / 200.0))));

    /// <param name="period">The period.</param>
    /// <param name="score">Its highest score.</param>
    /// <param name="units">That window's, while a later one can overlap it; null for the whole map.</param>
    private sealed class PastScore(int period, double score, HashSet<int>? units)
    {
        public int Period => period;

        public double Score => score;

        public HashSet<int>? Units { get; set; } = units;

        public bool IsPeak { get; set; } = true;
    }
}
