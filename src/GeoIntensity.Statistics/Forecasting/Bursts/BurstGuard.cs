using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting.Bursts;

/// <summary>
/// Winsorizes bursts before the total and the neighbours learn from the counts. The excess may recur in its own cell: next
/// period, with a probability that decays, or on its date, if it has come on that date every time.
/// </summary>
internal sealed class BurstGuard(CountTable table, ForecastParameters parameters)
{
    /// <summary>A recurrence that is less probable than this is dropped.</summary>
    private const double LeastChance = 0.001;

    /// <summary>A burst is named if it is this share of the period's other events.</summary>
    private const double NotableShare = 0.25;

    private readonly List<Dictionary<int, int>> taken = [];
    private readonly List<bool> wasTested = [];
    private readonly List<Burst> notable = [];
    private readonly CommonOutliers outliers = new(table, parameters);

    /// <summary>By cell: the periods in which it had a burst.</summary>
    private readonly SortedDictionary<int, int> times = [];
    private SortedDictionary<int, Recurrence> recurrences = [];

    public IReadOnlyList<Burst> Notable => notable;

    /// <summary>By cell: the events that were taken out of the latest recorded period, and were not due on its dates.</summary>
    public IReadOnlyDictionary<int, int> Unforeseen { get; private set; } = new Dictionary<int, int>();

    /// <summary>By cell: the events that were taken out of a period.</summary>
    public IReadOnlyDictionary<int, int> TakenFrom(int period) => taken[period];

    /// <summary>Cuts the next period's bursts out of its counts.</summary>
    /// <param name="counts">By cell; 0 where unobserved.</param>
    /// <param name="baseline">The forecast for that period; null where there was none, or the period has no length.</param>
    /// <param name="calendar">The dates.</param>
    public void Cut(int[] counts, BurstBaseline? baseline, Calendar calendar)
    {
        int period = taken.Count;
        var due = DueIn(period, calendar);
        taken.Add([]);
        wasTested.Add(baseline is not null);
        if (baseline is not null)
        {
            bool IsUnforeseen(int cell, int events) => events > parameters.BurstRatio * due.GetValueOrDefault(cell).Excess;

            Take(period, counts, baseline, calendar, IsUnforeseen);
            Unforeseen = taken[period].Where(cut => IsUnforeseen(cut.Key, cut.Value)).ToDictionary();
            UpdateRecurrences(baseline.Expected);
        }
    }

    /// <summary>For a period that had no forecast. Its bursts are not expected to recur.</summary>
    /// <returns>Whether it had a burst.</returns>
    public bool CutInHindsight(int period, int[] counts, BurstBaseline baseline, Calendar calendar)
    {
        Take(period, counts, baseline, calendar, isUnforeseen: (_, _) => true);
        return taken[period].Count > 0;
    }

    /// <summary>By cell: the distribution of the events that recur in a horizon.</summary>
    /// <param name="lengths">Of each period from the next one on; 0 for those that are not in the sum.</param>
    /// <param name="calendar">Reaches as far.</param>
    public IReadOnlyDictionary<int, PredictiveDistribution> RecurrencesIn(double[] lengths, Calendar calendar)
    {
        // The whole burst recurs with probability p, so the squared coefficient of variation is 1 / p − 1.
        PredictiveDistribution DistributionOf(Recurrence recurrence)
        {
            double kept = Math.Max(parameters.RecurrenceDecay, recurrence.Chance);
            double periods = lengths.Select((length, lead) => length > 0 ? Math.Pow(kept, lead) : 0).Sum();
            return new PredictiveDistribution(recurrence.Events * periods, (1 / recurrence.Chance) - 1);
        }

        var byCell = recurrences.ToDictionary(recurrence => recurrence.Key, recurrence => DistributionOf(recurrence.Value));
        var leads = Enumerable.Range(0, lengths.Length).Where(lead => lengths[lead] > 0);
        foreach (var (cell, peak) in leads.SelectMany(lead => DueIn(taken.Count + lead, calendar)))
        {
            var due = new PredictiveDistribution(peak.Excess, peak.Variance / (peak.Excess * peak.Excess));
            byCell[cell] = byCell.GetValueOrDefault(cell).Plus(due);
        }

        return byCell;
    }

    /// <summary>By cell: the burst that has come every time on a date of a coming period. One that goes on has no date.</summary>
    private Dictionary<int, ExpectedPeak> DueIn(int period, Calendar calendar)
    {
        ExpectedPeak PeakOf(int cell)
        {
            PastPeak? PeakIn(int past) => wasTested[past] ? new(taken[past].GetValueOrDefault(cell), Probability: 0) : null;
            return new DatePeaks(calendar, taken.Count, PeakIn, parameters).In(period);
        }

        bool GoesOn(int cell) => recurrences.GetValueOrDefault(cell).Chance >= parameters.MostRecurrence;
        return times.Where(cell => cell.Value > 1 && !GoesOn(cell.Key))
            .Select(cell => (Cell: cell.Key, Peak: PeakOf(cell.Key)))
            .Where(due => due.Peak.Excess > 0)
            .ToDictionary();
    }

    private void Take(int period, int[] counts, BurstBaseline baseline, Calendar calendar, Func<int, int, bool> isUnforeseen)
    {
        var (cells, level) = baseline.BurstsIn(counts, parameters.BurstEvents, parameters);
        if (outliers.Add(period, cells, counts, calendar) is > 0 and var common && cells.Count > 0)
        {
            (cells, level) = baseline.BurstsIn(counts, parameters.BurstRatio * common, parameters);
        }

        var cuts = taken[period];
        var found = new List<Burst>();
        foreach (int cell in cells)
        {
            var distribution = baseline.GivenTotal(level, cell);
            int kept = (int)Math.Min(counts[cell], Math.Max(1, distribution.Quantile(parameters.BurstQuantile)));
            found.Add(new Burst { Cell = cell, Period = period, Count = counts[cell], Usual = distribution.Mean });
            cuts[cell] = counts[cell] - kept;
            counts[cell] = kept;
            times[cell] = times.GetValueOrDefault(cell) + 1;
        }

        // A date that peaks every time is a season, so its earlier bursts are no longer named either.
        foreach (var due in found.Where(burst => !isUnforeseen(burst.Cell, cuts[burst.Cell])))
        {
            notable.RemoveAll(burst => burst.Cell == due.Cell && burst.Count < parameters.BurstRatio * due.Count);
        }

        // A spot on a border bursts in several cells, so they are weighed together. One that goes on is named once.
        double continuing = parameters.BurstRatio * parameters.RecurrenceGrowth;
        found.RemoveAll(burst => recurrences.GetValueOrDefault(burst.Cell).Events * continuing > burst.Count);
        found.RemoveAll(burst => !isUnforeseen(burst.Cell, cuts[burst.Cell]));
        notable.AddRange(found.Sum(burst => (double)cuts[burst.Cell]) >= NotableShare * level ? found : []);
    }

    /// <param name="total">A burst that has not come back counts as at most this large: a huge one is often a wrong row.</param>
    private void UpdateRecurrences(double total)
    {
        var next = new SortedDictionary<int, Recurrence>();
        double decay = parameters.RecurrenceDecay;
        foreach (var (cell, recurrence) in recurrences.Where(recurrence => recurrence.Value.Chance * decay > LeastChance))
        {
            double chance = recurrence.Chance * decay;
            next[cell] = new Recurrence(Math.Min(recurrence.Events * decay, chance * total), chance);
        }

        foreach (var (cell, events) in Unforeseen)
        {
            double grown = parameters.RecurrenceGrowth * recurrences.GetValueOrDefault(cell).Chance;
            double chance = Math.Clamp(grown, parameters.FirstRecurrence, parameters.MostRecurrence);
            next[cell] = new Recurrence(chance * events, chance);
        }

        recurrences = next;
    }

    /// <summary>The events expected next period, and the probability that the burst recurs.</summary>
    private readonly record struct Recurrence(double Events, double Chance);
}
