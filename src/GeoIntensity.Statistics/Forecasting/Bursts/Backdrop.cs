using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting.Bursts;

/// <summary>What a period's counts are held against, to tell a burst from a busy period.</summary>
/// <param name="Expected">The total.</param>
/// <param name="ShareOf">A cell's share of it.</param>
/// <param name="Given">From the total's mean and a cell to the law of its count.</param>
internal sealed record Backdrop(double Expected, Func<int, double> ShareOf, Func<double, int, CountLaw> Given)
{
    // A burst is many events, several times the forecast, and beyond what the forecast's spread allows.
    private const double LeastEvents = 10;
    public const double LeastRatio = 4;
    private const double Rarity = 1e-5;

    /// <summary>One burst can hide another by lifting the period's level, so the search is repeated without it.</summary>
    private const int Searches = 3;

    /// <summary>For the first period, which no forecast foresaw: a later one's counts, each with one event more.</summary>
    public static Backdrop Of(int[] later, Spread spread)
    {
        double total = later.Sum(count => (long)count);
        double ShareOf(int cell) => (later[cell] + 1.0) / total;
        CountLaw Given(double level, int cell)
        {
            double mean = level * ShareOf(cell);
            return new CountLaw(mean, spread.Excess(mean, doubt: 1 / (later[cell] + 1.0), restlessness: 0));
        }

        return new Backdrop(total, ShareOf, Given);
    }

    /// <summary>The bursts' cells, and the total that the others imply. A quiet period makes no bursts of the rest.</summary>
    public (List<int> Cells, double Level) BurstsIn(int[] counts)
    {
        double events = 0;
        var suspects = new List<int>();
        for (int cell = 0; cell < counts.Length; cell++)
        {
            events += counts[cell];
            if (counts[cell] >= LeastEvents && counts[cell] >= LeastRatio * Expected * ShareOf(cell))
            {
                suspects.Add(cell);
            }
        }

        double share = 1;
        double LevelOf(double otherEvents, double otherShare) =>
            otherShare > 0 ? Math.Max(Expected, otherEvents / otherShare) : Math.Max(Expected, events);
        bool IsBurst(int cell)
        {
            var law = Given(LevelOf(events - counts[cell], share - ShareOf(cell)), cell);
            return counts[cell] >= LeastRatio * law.Mean && law.AtLeast(counts[cell]) < Rarity;
        }

        var bursts = new List<int>();
        for (int search = 0; search < Searches; search++)
        {
            var found = suspects.FindAll(IsBurst);
            bursts.AddRange(found);
            suspects = [.. suspects.Except(found)];
            events -= found.Sum(cell => (double)counts[cell]);
            share -= found.Sum(ShareOf);
        }

        return (bursts, LevelOf(events, share));
    }
}
