using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting.Bursts;

/// <summary>
/// Winsorizes bursts before the total and the neighbours learn from the counts. The excess may recur in its own cell,
/// with a probability that decays.
/// </summary>
internal sealed class BurstGuard(ForecastParameters parameters)
{
    /// <summary>In events: an expected recurrence below this is dropped.</summary>
    private const double LeastRecurrence = 0.01;

    /// <summary>A burst is named if it is this share of the period's other events.</summary>
    private const double NotableShare = 0.25;

    private readonly List<Dictionary<int, int>> taken = [];
    private readonly List<Burst> notable = [];
    private SortedDictionary<int, Recurrence> recurrences = [];

    public IReadOnlyList<Burst> Notable => notable;

    /// <summary>By cell: the events that were taken out of a period.</summary>
    public IReadOnlyDictionary<int, int> TakenFrom(int period) => taken[period];

    /// <summary>Cuts the next period's bursts out of its counts.</summary>
    /// <param name="counts">By cell; 0 where unobserved.</param>
    /// <param name="baseline">The forecast for that period; null where there was none.</param>
    /// <param name="isRecorded">Whether the period has any length. Only then do recurrences decay.</param>
    public void Cut(int[] counts, BurstBaseline? baseline, bool isRecorded)
    {
        taken.Add([]);
        if (baseline is not null && isRecorded)
        {
            Take(taken.Count - 1, counts, baseline);
            UpdateRecurrences(taken[^1]);
        }
    }

    /// <summary>For a period that had no forecast. Its bursts are not expected to recur.</summary>
    /// <returns>Whether it had a burst.</returns>
    public bool CutInHindsight(int period, int[] counts, BurstBaseline baseline)
    {
        Take(period, counts, baseline);
        return taken[period].Count > 0;
    }

    /// <summary>By cell: the distribution of the events that recur in a horizon.</summary>
    /// <param name="lengths">Of each period from the next one on; 0 for those that are not in the sum.</param>
    public IReadOnlyDictionary<int, PredictiveDistribution> RecurrencesIn(double[] lengths)
    {
        // The whole burst recurs with probability p, so the squared coefficient of variation is 1 / p − 1.
        PredictiveDistribution DistributionOf(Recurrence recurrence)
        {
            double kept = Math.Max(parameters.RecurrenceDecay, recurrence.Chance);
            double periods = lengths.Select((length, lead) => length > 0 ? Math.Pow(kept, lead) : 0).Sum();
            return new PredictiveDistribution(recurrence.Events * periods, (1 / recurrence.Chance) - 1);
        }

        return recurrences.ToDictionary(recurrence => recurrence.Key, recurrence => DistributionOf(recurrence.Value));
    }

    private void Take(int period, int[] counts, BurstBaseline baseline)
    {
        var (cells, level) = baseline.BurstsIn(counts, parameters);
        var cuts = taken[period];
        var found = new List<Burst>();
        foreach (int cell in cells)
        {
            var distribution = baseline.GivenTotal(level, cell);
            int kept = (int)Math.Min(counts[cell], Math.Max(1, distribution.Quantile(parameters.BurstQuantile)));
            found.Add(new Burst { Cell = cell, Period = period, Count = counts[cell], Usual = distribution.Mean });
            cuts[cell] = counts[cell] - kept;
            counts[cell] = kept;
        }

        // A spot on a border bursts in several cells, so they are weighed together. One that goes on is named once.
        double continuing = parameters.BurstRatio * parameters.RecurrenceGrowth;
        found.RemoveAll(burst => recurrences.GetValueOrDefault(burst.Cell).Events * continuing > burst.Count);
        notable.AddRange(found.Sum(burst => (double)cuts[burst.Cell]) >= NotableShare * level ? found : []);
    }

    private void UpdateRecurrences(Dictionary<int, int> cuts)
    {
        var next = new SortedDictionary<int, Recurrence>();
        double decay = parameters.RecurrenceDecay;
        foreach (var (cell, recurrence) in recurrences.Where(recurrence => recurrence.Value.Events * decay > LeastRecurrence))
        {
            next[cell] = new Recurrence(recurrence.Events * decay, recurrence.Chance * decay);
        }

        foreach (var (cell, events) in cuts)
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
