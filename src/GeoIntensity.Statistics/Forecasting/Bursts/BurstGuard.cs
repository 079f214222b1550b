using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting.Bursts;

/// <summary>
/// Takes bursts out of the counts before the total and the neighbours learn from them. What is taken stays with its own
/// cell, as an echo that fades.
/// </summary>
internal sealed class BurstGuard
{
    /// <summary>A burst still counts as a high ordinary count, this quantile, so a new hot spot is learnt in time.</summary>
    private const double KeptQuantile = 0.99;

    // The share of a burst that is expected again next period: little after one, and more each time that it returns.
    private const double FirstEcho = 0.1;
    private const double LoudestEcho = 0.9;
    private const double EchoGrowth = 5;

    /// <summary>What is left of an echo after a quiet period.</summary>
    private const double EchoKept = 0.4;

    /// <summary>In events: an echo below this is dropped.</summary>
    private const double Inaudible = 0.01;

    /// <summary>A burst is named if it is this share of the period's other events.</summary>
    private const double NotableShare = 0.25;

    private readonly List<Dictionary<int, int>> taken = [];
    private readonly List<Burst> notable = [];
    private SortedDictionary<int, Echo> echoes = [];

    public IReadOnlyList<Burst> Notable => notable;

    /// <summary>By cell: the events that were taken out of a period.</summary>
    public IReadOnlyDictionary<int, int> TakenFrom(int period) => taken[period];

    /// <summary>Cuts the next period's bursts out of its counts.</summary>
    /// <param name="counts">By cell; 0 where unobserved.</param>
    /// <param name="backdrop">The forecast for that period; null where there was none.</param>
    /// <param name="isRecorded">Whether the period has any length. An echo waits for one that has.</param>
    public void Cut(int[] counts, Backdrop? backdrop, bool isRecorded)
    {
        taken.Add([]);
        if (backdrop is not null && isRecorded)
        {
            Take(taken.Count - 1, counts, backdrop);
            Resound(taken[^1]);
        }
    }

    /// <summary>For a period that had no forecast. What has not come back leaves no echo.</summary>
    /// <returns>Whether it had a burst.</returns>
    public bool CutInHindsight(int period, int[] counts, Backdrop backdrop)
    {
        Take(period, counts, backdrop);
        return taken[period].Count > 0;
    }

    /// <summary>By cell: the law of what comes back in a horizon.</summary>
    /// <param name="lengths">Of each period from the next one on; 0 for those that are not in the sum.</param>
    public IReadOnlyDictionary<int, CountLaw> EchoesIn(double[] lengths)
    {
        // An echo is a chance of the whole burst, so the fainter it is, the more it varies.
        CountLaw LawOf(Echo echo)
        {
            double kept = Math.Max(EchoKept, echo.Chance);
            double periods = lengths.Select((length, lead) => length > 0 ? Math.Pow(kept, lead) : 0).Sum();
            return new CountLaw(echo.Events * periods, (1 / echo.Chance) - 1);
        }

        return echoes.ToDictionary(echo => echo.Key, echo => LawOf(echo.Value));
    }

    private void Take(int period, int[] counts, Backdrop backdrop)
    {
        var (cells, level) = backdrop.BurstsIn(counts);
        var cuts = taken[period];
        var found = new List<Burst>();
        foreach (int cell in cells)
        {
            var law = backdrop.Given(level, cell);
            int kept = (int)Math.Min(counts[cell], Math.Max(1, law.Quantile(KeptQuantile)));
            found.Add(new Burst { Cell = cell, Period = period, Count = counts[cell], Usual = law.Mean });
            cuts[cell] = counts[cell] - kept;
            counts[cell] = kept;
        }

        // A spot on a border bursts in several cells, so they are weighed together. One that goes on is named once.
        found.RemoveAll(burst => echoes.GetValueOrDefault(burst.Cell).Events * Backdrop.LeastRatio * EchoGrowth > burst.Count);
        notable.AddRange(found.Sum(burst => (double)cuts[burst.Cell]) >= NotableShare * level ? found : []);
    }

    private void Resound(Dictionary<int, int> cuts)
    {
        var next = new SortedDictionary<int, Echo>();
        foreach (var (cell, echo) in echoes.Where(echo => echo.Value.Events * EchoKept > Inaudible))
        {
            next[cell] = new Echo(echo.Events * EchoKept, echo.Chance * EchoKept);
        }

        foreach (var (cell, events) in cuts)
        {
            double chance = Math.Clamp(EchoGrowth * echoes.GetValueOrDefault(cell).Chance, FirstEcho, LoudestEcho);
            next[cell] = new Echo(chance * events, chance);
        }

        echoes = next;
    }

    /// <summary>The events expected next period, and the share of the burst that they are.</summary>
    private readonly record struct Echo(double Events, double Chance);
}
