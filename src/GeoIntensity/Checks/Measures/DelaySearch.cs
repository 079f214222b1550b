namespace GeoIntensity.Checks.Measures;

/// <summary>
/// Looks for a delay curve at the end of a record. The evidence for one is a likelihood ratio against a steady rate, and it
/// must stand out from that at the same record's earlier ends.
/// </summary>
internal sealed class DelaySearch(RowSeries series)
{
    /// <summary>The steady rate is that of ten weeks or four steps, and at least a fifth of that must be there.</summary>
    private const int BaselineDays = 70, BaselineSteps = 4;

    /// <summary>The rate itself varies by a quarter, which bounds the evidence for a long delay: 0.25².</summary>
    private const double RateVariance = 0.06;

    /// <summary>The share of earlier ends, over four years, that the evidence must beat.</summary>
    private const double Rarity = 0.95;

    private const int HistoryDays = 1461;

    /// <summary>The least log likelihood ratio: with enough earlier ends to compare, and without.</summary>
    private const double LeastWithHistory = 3, LeastWithout = 6;

    private const int EnoughEnds = 250;

    /// <summary>The least evidence once that variance is allowed for, however steady the record has been.</summary>
    private const double LeastEvidence = 0.7;

    /// <summary>The fall is seasonal where earlier years show this share of its evidence.</summary>
    private const double Seasonal = 0.6;

    private readonly List<DelayCurve> curves = DelayCurve.AllFor(series);
    private readonly double dispersion = Volatility.PerStep(series);
    private readonly int baseline = Math.Max(series.StepsIn(BaselineDays), BaselineSteps);

    /// <summary>Null where the record ends as it often has.</summary>
    public DelayCurve? Find()
    {
        // Allowing for the rate's variance favours short delays, so the plain ratio says how far back this one reaches.
        var curve = curves.MaxBy(each => At(each, series.Count).Ratio)!;
        double ratio = At(curve, series.Count).Ratio;
        double evidence = EvidenceAt(series.Count);
        if (evidence < LeastEvidence || ratio < LeastWithHistory || IsSeasonal(curve) || IsNewLevel())
        {
            return null;
        }

        int oldest = Math.Max(baseline, series.Count - Math.Max(series.StepsIn(HistoryDays), EnoughEnds + baseline));
        int ends = 0;
        int stronger = 0;
        for (int end = oldest; end <= series.Count - curve.Length; end++)
        {
            ends++;
            stronger += EvidenceAt(end) >= evidence ? 1 : 0;
        }

        bool standsOut = stronger <= (1 - Rarity) * ends;
        return standsOut && (ends >= EnoughEnds || ratio >= LeastWithout) ? curve : null;
    }

    private double EvidenceAt(int end)
    {
        double most = 0;
        foreach (var curve in curves)
        {
            most = Math.Max(most, At(curve, end).Evidence);
        }

        return most;
    }

    private bool IsSeasonal(DelayCurve curve)
    {
        // Holidays move by a few days from year to year.
        const int Years = 5, DaysInQuarter = 92;
        int slack = series.StepDays == 1 ? 3 : 0;
        var evidence = new List<double>();
        for (int years = 1; years <= Years && series.StepDays <= DaysInQuarter; years++)
        {
            int end = series.Count - series.StepsIn(RowSeries.DaysInYear * years);
            if (end - slack >= curve.Length + baseline)
            {
                evidence.Add(Enumerable.Range(end - slack, (2 * slack) + 1).Max(near => At(curve, near).Evidence));
            }
        }

        evidence.Sort();
        return evidence.Count > 0 && evidence[(evidence.Count - 1) / 2] > Seasonal * At(curve, series.Count).Evidence;
    }

    /// <summary>Whether the rate fell over a month ago, and has been steady since.</summary>
    private bool IsNewLevel()
    {
        const int LastDays = 10, DaysBefore = 28;
        int last = Math.Max(0, series.Count - series.StepsIn(LastDays));
        var newer = series.Over(last, series.Count);
        var older = series.Over(Math.Max(0, last - series.StepsIn(DaysBefore)), last);

        // Under any delay, the last ten days have well under two thirds of the rate before them.
        return 3 * newer.Rate > 2 * older.Rate && StepsSinceFall() > series.StepsIn(DelayCurve.LongestBatch);
    }

    /// <summary>How far back the likeliest single step down lies, within two baselines.</summary>
    private int StepsSinceFall()
    {
        int first = Math.Max(0, series.Count - (2 * baseline));
        int best = series.Count;
        double bestFit = double.NegativeInfinity;
        for (int cut = first + 1; cut < series.Count; cut++)
        {
            var head = series.Over(first, cut);
            var tail = series.Over(cut, series.Count);
            if (tail.Rate < head.Rate && head.LogLikelihood + tail.LogLikelihood > bestFit)
            {
                best = cut;
                bestFit = head.LogLikelihood + tail.LogLikelihood;
            }
        }

        return series.Count - best;
    }

    /// <summary>The log likelihood ratio of a curve that ends here, with the rate's variance allowed for and without.</summary>
    private (double Evidence, double Ratio) At(DelayCurve curve, int end)
    {
        int start = end - curve.Length;
        int first = Math.Max(0, start - baseline);
        if (5 * (start - first) < baseline || series.WeightOf(first, start) <= 0)
        {
            return (0, 0);
        }

        double ofRows = 0;
        double lost = 0;
        for (int step = start; step < end; step++)
        {
            ofRows += series.Rows[step] * curve.LogShares[step - start];
            lost += series.Weights[step] * (1 - curve.Shares[step - start]);
        }

        // Either hypothesis takes the rate that suits it best.
        double ratio = ofRows - (series.RowsIn(first, end) * Math.Log(1 - (lost / series.WeightOf(first, end))));
        double lostRows = lost * series.Over(first, start).Rate;
        return (ratio / (dispersion + (RateVariance * lostRows)), ratio / dispersion);
    }
}
