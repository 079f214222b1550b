namespace GeoIntensity.Checks.Measures;

/// <summary>
/// A way in which the last steps of a record thin out when reports come late. The evidence for one is a likelihood ratio
/// against a steady pace, and it must stand out from that at the same record's earlier ends.
/// </summary>
internal sealed class Fade
{
    /// <summary>The steady pace is that of eight weeks or four steps, and at least a quarter of that must be there.</summary>
    private const int BaselineDays = 56, BaselineSteps = 4;

    /// <summary>The pace itself wanders by a fifth, which bounds the evidence of a long fade: this is its variance.</summary>
    private const double Wander = 0.04;

    /// <summary>The share of earlier ends, over four years, that the evidence must beat.</summary>
    private const double Rarity = 0.98;

    private const int HistoryDays = 1461;

    /// <summary>The least log likelihood ratio: with enough earlier ends to compare, and without.</summary>
    private const double LeastWithHistory = 3, LeastWithout = 7;

    private const int EnoughEnds = 250;

    /// <summary>The least evidence once the wander is allowed for, however steady the record has been.</summary>
    private const double LeastEvidence = 1;

    /// <summary>The fade is the season's where earlier years show this share of its evidence.</summary>
    private const double Seasonal = 0.4;

    /// <summary>What a batch that is still on its way leaves of the pace.</summary>
    private const double LeftOfBatch = 0.4;

    /// <summary>A lower pace that has held for longer than this many days is a new level, and no batch.</summary>
    private const int LongestBatch = 31;

    private static readonly int[] LengthsInDays = [1, 2, 4, 7, 10, 14, 21, 30, 42, 56, 84];

    private readonly double[] shares;
    private readonly double[] logShares;

    /// <param name="length">In steps.</param>
    /// <param name="shareAt">The share of rows that has come, by a step's age over the length.</param>
    private Fade(int length, Func<double, double> shareAt)
    {
        shares = new double[length];
        for (int step = 0; step < length; step++)
        {
            shares[step] = shareAt((length - step - 0.5) / length);
        }

        logShares = Array.ConvertAll(shares, Math.Log);
    }

    public int Length => shares.Length;

    /// <summary>The fade at the end of a record; null where it ends as it often has.</summary>
    public static Fade? Of(Pace pace)
    {
        int[] lengths = [.. LengthsInDays.Select(days => pace.StepsIn(days)).Distinct()];
        Fade[] delays = [.. lengths.SelectMany(length => new[] { Even(length), MostlyPrompt(length) })];
        Fade[] batches = [.. lengths.Where(length => length <= pace.StepsIn(LongestBatch)).Select(Batch)];

        var judge = new Judge(pace);
        var fade = judge.Rare(delays) ?? judge.Rare(batches);
        return fade is null || judge.IsSeasonal(fade) || judge.IsNewLevel(fade) ? null : fade;
    }

    /// <summary>The share of its rows that a step is taken to have, where 1 is the last step.</summary>
    public double ShareAt(int fromEnd) => fromEnd > Length ? 1 : shares[^fromEnd];

    /// <summary>Any delay up to the length is as likely.</summary>
    private static Fade Even(int length) => new(length, age => age);

    /// <summary>Short delays are commonest, much as if they were exponential.</summary>
    private static Fade MostlyPrompt(int length) => new(length, age => 1 - (0.97 * Math.Pow(1 - age, 3)));

    private static Fade Batch(int length) => new(length, _ => LeftOfBatch);

    private sealed class Judge(Pace pace)
    {
        private readonly double dispersion = Volatility.PerStep(pace);
        private readonly int baseline = Math.Max(pace.StepsIn(BaselineDays), BaselineSteps);

        /// <summary>The likeliest of some fades, if hardly any earlier end looked so much like one of them.</summary>
        public Fade? Rare(Fade[] fades)
        {
            var best = fades.MaxBy(fade => At(fade, pace.Count).Evidence)!;
            var (evidence, _) = At(best, pace.Count);

            // The wander favours short fades, so the plain ratio says how far back this one reaches.
            var likeliest = fades.MaxBy(fade => At(fade, pace.Count).Ratio)!;
            var (_, ratio) = At(likeliest, pace.Count);
            if (evidence < LeastEvidence || ratio < LeastWithHistory)
            {
                return null;
            }

            var earlier = new List<double>();
            int oldest = Math.Max(baseline, pace.Count - Math.Max(pace.StepsIn(HistoryDays), EnoughEnds + baseline));
            for (int end = oldest; end <= pace.Count - likeliest.Length; end++)
            {
                earlier.Add(fades.Max(fade => At(fade, end).Evidence));
            }

            earlier.Sort();
            bool standsOut = earlier.Count == 0 || evidence > earlier[(int)Math.Round(Rarity * (earlier.Count - 1))];
            return standsOut && (earlier.Count >= EnoughEnds || ratio >= LeastWithout) ? likeliest : null;
        }

        public bool IsSeasonal(Fade fade)
        {
            // Holidays move by a few days from year to year.
            const int Years = 5;
            int slack = pace.StepDays == 1 ? 3 : 0;
            var evidence = new List<double>();
            for (int years = 1; years <= Years && pace.StepDays <= 92; years++)
            {
                int end = pace.Count - pace.StepsIn(365.2425 * years);
                if (end - slack >= fade.Length + baseline)
                {
                    evidence.Add(Enumerable.Range(end - slack, (2 * slack) + 1).Max(near => At(fade, near).Evidence));
                }
            }

            evidence.Sort();
            return evidence.Count > 0 && evidence[(evidence.Count - 1) / 2] > Seasonal * At(fade, pace.Count).Evidence;
        }

        /// <summary>Whether the pace fell over a month ago, and has been steady since.</summary>
        public bool IsNewLevel(Fade fade)
        {
            int recent = Math.Max(2, pace.StepsIn(LongestBatch));
            if (fade.Length < recent)
            {
                return false;
            }

            // Under any delay, the last third of a month has well under two thirds of the pace before it.
            int last = pace.Count - Math.Max(1, recent / 3);
            int first = pace.Count - recent - pace.StepsIn(7);
            var older = new Flank(pace.RowsIn(Math.Max(0, first), last), pace.WeightOf(Math.Max(0, first), last));
            var newer = new Flank(pace.RowsIn(last, pace.Count), pace.WeightOf(last, pace.Count));
            return 3 * newer.Rate > 2 * older.Rate;
        }

        /// <summary>The log likelihood ratio of a fade that ends here, with the wander allowed for and without.</summary>
        private (double Evidence, double Ratio) At(Fade fade, int end)
        {
            int start = end - fade.Length;
            int first = Math.Max(0, start - baseline);
            if (4 * (start - first) < baseline || pace.WeightOf(first, start) <= 0)
            {
                return (0, 0);
            }

            double ofRows = 0;
            double lost = 0;
            for (int step = start; step < end; step++)
            {
                ofRows += pace.Rows[step] * fade.logShares[step - start];
                lost += pace.Weights[step] * (1 - fade.shares[step - start]);
            }

            // Either hypothesis takes the rate that suits it best.
            double ratio = ofRows - (pace.RowsIn(first, end) * Math.Log(1 - (lost / pace.WeightOf(first, end))));
            double lostRows = lost * pace.RowsIn(first, start) / pace.WeightOf(first, start);
            return (ratio / (dispersion + (Wander * lostRows)), ratio / dispersion);
        }
    }
}
