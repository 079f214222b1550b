namespace GeoIntensity.Checks.Measures;

/// <summary>A lull with recording on both sides of it.</summary>
/// <param name="Lull">All of it.</param>
/// <param name="Silences">The days without any row that make up most of it; none where rows kept trickling in.</param>
internal sealed record Outage(Lull Lull, DateSpan[] Silences);

/// <summary>Searches a record for outages.</summary>
internal static class Outages
{
    /// <summary>The chance that a sound record shows one anywhere.</summary>
    private const double FalseAlarms = 0.02;

    /// <summary>Below this share of the usual rate, a step is likelier at a twentieth of it: 0.95 / ln 20.</summary>
    private const double BreakEven = 0.317;

    /// <summary>The usual rate is the upper quartile of this many weeks with rows on either side.</summary>
    private const int WeeksAround = 26;

    /// <summary>Within an outage, a silence that lacks this many rows is no chance.</summary>
    private const double RowsInSilence = 6;

    /// <summary>The share of an outage that such silences must cover.</summary>
    private const double MostlySilent = 0.75;

    /// <summary>A record with fewer rows shows no rate that could have stopped.</summary>
    private const int FewestRows = 20;

    public static List<Outage> In(RowSeries series)
    {
        if (series.AllRows < FewestRows)
        {
            return [];
        }

        double chance = FalseAlarms / Math.Max(1, series.Rows.Count(rows => rows > 0));
        bool IsOutage(Lull lull) => lull.Start > 0 && lull.End < series.Count && lull.IsRarerThan(chance) && !IsBacklog(lull);

        var outages = new List<Outage>();
        foreach (var lull in SlowRanges(series))
        {
            if (IsOutage(lull))
            {
                bool IsNoChance(Lull part) => (part with { Baseline = lull.Baseline }).Expected >= RowsInSilence;
                var silences = SilencesIn(lull).FindAll(IsNoChance);
                double silent = silences.Sum(part => series.WeightOf(part.Start, part.End));
                bool isPlain = silent >= MostlySilent * series.WeightOf(lull.Start, lull.End);
                outages.Add(new Outage(lull, isPlain ? [.. silences.Select(part => part.Days)] : []));
            }
            else if (lull.Rows > 0)
            {
                outages.AddRange(SilencesIn(lull).Where(IsOutage).Select(silence => new Outage(silence, [silence.Days])));
            }
        }

        return outages;
    }

    /// <summary>Whether the missing rows bear the date before or after, as when they are entered in batches.</summary>
    private static bool IsBacklog(Lull lull)
    {
        double Excess(int step) => lull.Series.Rows[step] - (2 * lull.Baseline.Rate * lull.Series.Weights[step]);
        return Math.Max(Excess(lull.Start - 1), Excess(lull.End)) >= lull.Expected / 2;
    }

    private static List<Lull> SilencesIn(Lull lull)
    {
        var silences = new List<Lull>();
        for (int step = lull.Start; step < lull.End; step++)
        {
            if (lull.Series.Rows[step] == 0)
            {
                int end = lull.Series.EndOfSilence(step);
                silences.Add(Lull.Between(lull.Series, step, end));
                step = end;
            }
        }

        return silences;
    }

    /// <summary>The ranges over which the evidence of a far slower rate adds up to most.</summary>
    private static IEnumerable<Lull> SlowRanges(RowSeries series)
    {
        double[] usual = UsualRates(series);
        for (int start = 0; start < series.Count; start++)
        {
            int end = start;
            double sum = 0;
            double most = 0;
            for (int step = start; step < series.Count && sum >= most / 2; step++)
            {
                sum += (BreakEven * usual[step] * series.Weights[step]) - series.Rows[step];
                end = sum > most ? step + 1 : end;
                most = Math.Max(most, sum);
                if (most == 0)
                {
                    break;
                }
            }

            if (end > start)
            {
                yield return Lull.Between(series, start, end);
                start = end - 1;
            }
        }
    }

    private static double[] UsualRates(RowSeries series)
    {
        const double RowsInBlock = 5;
        int block = Math.Max(series.StepsIn(7), series.StepsFor(RowsInBlock));
        var rates = new List<double>();
        var ratesBefore = new int[(series.Count / block) + 1];
        for (int start = 0; start < series.Count; start += block)
        {
            int end = Math.Min(series.Count, start + block);
            ratesBefore[start / block] = rates.Count;
            if (series.RowsIn(start, end) > 0)
            {
                rates.Add(series.RowsIn(start, end) / series.WeightOf(start, end));
            }
        }

        var usual = new double[series.Count];
        for (int start = 0; start < series.Count && rates.Count > 0; start += block)
        {
            int here = ratesBefore[start / block];
            var near = rates[Math.Max(0, here - WeeksAround)..Math.Min(rates.Count, here + WeeksAround)];
            near.Sort();
            usual.AsSpan(start..Math.Min(series.Count, start + block)).Fill(near[3 * near.Count / 4]);
        }

        return usual;
    }
}
