using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// Takes bursts out of the counts before the total and the neighbours learn from them. What is taken stays with its own
/// cell, as an echo that fades.
/// </summary>
internal sealed class BurstGuard
{
    // A burst is many events, several times the forecast, and beyond what the forecast's spread allows.
    private const double LeastEvents = 10;
    private const double LeastRatio = 4;
    private const double Rarity = 1e-5;

    /// <summary>A burst still counts as a high ordinary count, this quantile, so a new hot spot is learnt in time.</summary>
    private const double KeptQuantile = 0.99;

    /// <summary>One burst can hide another by lifting the period's level, so the search is repeated without it.</summary>
    private const int Searches = 3;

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

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Burst> Notable => notable;

    /// <summary>By cell: the events that were taken out of a period.</summary>
    public IReadOnlyDictionary<int, int> TakenFrom(int period) => taken[period];

    /// <summary>Cuts the next period's bursts out of its counts.</summary>
    /// <param name="counts">By cell; 0 where unobserved.</param>
    /// <param name="forecast">For that period; null where there was none.</param>
    /// <param name="isRecorded">Whether the period has any length. An echo waits for one that has.</param>
    public void Cut(int[] counts, Forecast? forecast, bool isRecorded)
    {
        var cuts = new Dictionary<int, int>();
        taken.Add(cuts);
        if (forecast is null || !isRecorded)
        {
            return;
        }

        var (cells, level) = Search(counts, forecast);
        var found = new List<Burst>();
        foreach (int cell in cells)
        {
            var law = forecast.Given(level, cell);
            int kept = (int)Math.Min(counts[cell], Math.Max(1, law.Quantile(KeptQuantile)));
            found.Add(new Burst { Cell = cell, Period = taken.Count - 1, Count = counts[cell], Usual = law.Mean });
            cuts[cell] = counts[cell] - kept;
            counts[cell] = kept;
        }

        // A spot on a border bursts in several cells, so they are weighed together. One that goes on is named once.
        found.RemoveAll(burst => echoes.GetValueOrDefault(burst.Cell).Events * LeastRatio * EchoGrowth > burst.Count);
        notable.AddRange(found.Sum(burst => (double)cuts[burst.Cell]) >= NotableShare * level ? found : []);
        Resound(cuts);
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

    /// <summary>The bursts' cells, and the total that the other cells imply. A quiet period makes no bursts of the rest.</summary>
    private static (List<int> Cells, double Level) Search(int[] counts, Forecast forecast)
    {
        double expected = forecast.Regular.Expected;
        double events = 0;
        var suspects = new List<int>();
        for (int cell = 0; cell < counts.Length; cell++)
        {
            events += counts[cell];
            if (counts[cell] >= LeastEvents && counts[cell] >= LeastRatio * expected * forecast.Shares[cell])
            {
                suspects.Add(cell);
            }
        }

        double share = 1;
        double LevelOf(double otherEvents, double otherShare) => Math.Max(expected, otherEvents / otherShare);
        bool IsBurst(int cell)
        {
            var law = forecast.Given(LevelOf(events - counts[cell], share - forecast.Shares[cell]), cell);
            return counts[cell] >= LeastRatio * law.Mean && law.AtLeast(counts[cell]) < Rarity;
        }

        var bursts = new List<int>();
        for (int search = 0; search < Searches; search++)
        {
            var found = suspects.FindAll(IsBurst);
            bursts.AddRange(found);
            suspects = [.. suspects.Except(found)];
            events -= found.Sum(cell => (double)counts[cell]);
            share -= found.Sum(cell => forecast.Shares[cell]);
        }

        return (bursts, LevelOf(events, share));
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
