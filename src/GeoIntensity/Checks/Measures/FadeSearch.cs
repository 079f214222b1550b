namespace GeoIntensity.Checks.Measures;

/// <summary>
/// Looks for a fade at the end of a record. The evidence for one is a likelihood ratio against a steady pace, and it
/// must stand out from that at the same record's earlier ends.
/// </summary>
internal sealed class FadeSearch(Pace pace)
{
    /// <summary>The steady pace is that of ten weeks or four steps, and at least a fifth of that must be there.</summary>
    private const int BaselineDays = 70, BaselineSteps = 4;

    /// <summary>The pace itself wanders by a quarter, which bounds a long fade's evidence: this is its variance.</summary>
    private const double Wander = 0.06;

    /// <summary>The share of earlier ends, over four years, that the evidence must beat.</summary>
    private const double Rarity = 0.95;

    private const int HistoryDays = 1461;

    /// <summary>The least log likelihood ratio: with enough earlier ends to compare, and without.</summary>
    private const double LeastWithHistory = 3, LeastWithout = 6;

    private const int EnoughEnds = 250;

    /// <summary>The least evidence once the wander is allowed for, however steady the record has been.</summary>
    private const double LeastEvidence = 0.7;

    /// <summary>The fade is the season's where earlier years show this share of its evidence.</summary>
    private const double Seasonal = 0.6;

    private readonly List<Fade> fades = Fade.AllFor(pace);
    private readonly double dispersion = Volatility.PerStep(pace);
    private readonly int baseline = Math.Max(pace.StepsIn(BaselineDays), BaselineSteps);

    /// <summary>Null where the record ends as it often has.</summary>
    public Fade? Find()
    {
        // The wander favours short fades, so the plain ratio says how far back this one reaches.
        var fade = fades.MaxBy(each => At(each, pace.Count).Ratio)!;
        double ratio = At(fade, pace.Count).Ratio;
        double evidence = EvidenceAt(pace.Count);
        if (evidence < LeastEvidence || ratio < LeastWithHistory || IsSeasonal(fade) || IsNewLevel())
        {
            return null;
        }

        int oldest = Math.Max(baseline, pace.Count - Math.Max(pace.StepsIn(HistoryDays), EnoughEnds + baseline));
        int ends = 0;
        int stronger = 0;
        for (int end = oldest; end <= pace.Count - fade.Length; end++)
        {
            ends++;
            stronger += EvidenceAt(end) >= evidence ? 1 : 0;
        }

        bool standsOut = stronger <= (1 - Rarity) * ends;
        return standsOut && (ends >= EnoughEnds || ratio >= LeastWithout) ? fade : null;
    }

    private double EvidenceAt(int end)
    {
        double most = 0;
        foreach (var fade in fades)
        {
            most = Math.Max(most, At(fade, end).RecordFacts);
        }

        return most;
    }

    private bool IsSeasonal(Fade fade)
    {
        // Holidays move by a few days from year to year.
        const int Years = 5, DaysInQuarter = 92;
        int slack = pace.StepDays == 1 ? 3 : 0;
        var evidence = new List<double>();
        for (int years = 1; years <= Years && pace.StepDays <= DaysInQuarter; years++)
        {
            int end = pace.Count - pace.StepsIn(Pace.DaysInYear * years);
            if (end - slack >= fade.Length + baseline)
            {
                evidence.Add(Enumerable.Range(end - slack, (2 * slack) + 1).Max(near => At(fade, near).RecordFacts));
            }
        }

        evidence.Sort();
        return evidence.Count > 0 && evidence[(evidence.Count - 1) / 2] > Seasonal * At(fade, pace.Count).RecordFacts;
    }

    /// <summary>Whether the pace fell over a month ago, and has been steady since.</summary>
    private bool IsNewLevel()
    {
        const int LastDays = 10, DaysBefore = 28;
        int last = Math.Max(0, pace.Count - pace.StepsIn(LastDays));
        var newer = pace.Over(last, pace.Count);
        var older = pace.Over(Math.Max(0, last - pace.StepsIn(DaysBefore)), last);

        // Under any delay, the last ten days have well under two thirds of the pace before them.
        return 3 * newer.Rate > 2 * older.Rate && StepsSinceFall() > pace.StepsIn(Fade.LongestBatch);
    }

    /// <summary>How far back the likeliest single step down lies, within two baselines.</summary>
    private int StepsSinceFall()
    {
        int first = Math.Max(0, pace.Count - (2 * baseline));
        int best = pace.Count;
        double bestFit = double.NegativeInfinity;
        for (int cut = first + 1; cut < pace.Count; cut++)
        {
            var head = pace.Over(first, cut);
            var tail = pace.Over(cut, pace.Count);
            if (tail.Rate < head.Rate && head.Fit + tail.Fit > bestFit)
            {
                best = cut;
                bestFit = head.Fit + tail.Fit;
            }
        }

        return pace.Count - best;
    }

    /// <summary>The log likelihood ratio of a fade that ends here, with the wander allowed for and without.</summary>
    private (double RecordFacts, double Ratio) At(Fade fade, int end)
    {
        int start = end - fade.Length;
        int first = Math.Max(0, start - baseline);
        if (5 * (start - first) < baseline || pace.WeightOf(first, start) <= 0)
        {
            return (0, 0);
        }

        double ofRows = 0;
        double lost = 0;
        for (int step = start; step < end; step++)
        {
            ofRows += pace.Rows[step] * fade.LogShares[step - start];
            lost += pace.Weights[step] * (1 - fade.Shares[step - start]);
        }

        // Either hypothesis takes the rate that suits it best.
        double ratio = ofRows - (pace.RowsIn(first, end) * Math.Log(1 - (lost / pace.WeightOf(first, end))));
        double lostRows = lost * pace.Over(first, start).Rate;
        return (ratio / (dispersion + (Wander * lostRows)), ratio / dispersion);
    }
}
