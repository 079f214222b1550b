using GeoIntensity.Statistics.Forecasting.Shares;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// Each zone's share of the total. Its cells give the news and the season. Its own events correct them for how the cells
/// on its border really divide, and for what smoothing carried across that border.
/// </summary>
internal sealed class ZoneShares
{
    /// <summary>The events that a zone needs before its own count outweighs its cells' smoothed ones.</summary>
    private const double SmoothingDoubt = 10;

    /// <summary>Zones overlap if their shares of some cell sum to more than this.</summary>
    private const double WholeCell = 1.01;

    /// <summary>The observed cells of each zone, and last of all zones together if they do not overlap.</summary>
    private readonly (int Cell, double Share)[][] parts;
    private readonly Past[] pasts;
    private readonly int zones;

    public ZoneShares(CountTable table)
    {
        (int Cell, double Share)[] PartsOf(ZoneCounts zone) =>
            [.. zone.Cells.Zip(zone.Shares).Where(part => table.Observed[part.First] && part.Second > 0)];

        zones = table.Zones.Count;
        parts = [.. table.Zones.Select(PartsOf)];
        var covered = new double[zones > 0 ? table.Cells : 0];
        foreach (var (cell, share) in parts.SelectMany(zone => zone))
        {
            covered[cell] += share;
        }

        if (zones > 1 && covered.Max() <= WholeCell)
        {
            parts = [.. parts, [.. covered.Index().Where(part => part.Item > 0)]];
        }

        pasts = new Past[parts.Length];
    }

    public (int Cell, double Share)[] PartsOf(int zone) => parts[zone];

    /// <summary>Whether a zone holds any of the given cells.</summary>
    public bool Touches(int zone, IReadOnlyDictionary<int, int> cells) =>
        cells.Count > 0 && parts[zone].Any(part => cells.ContainsKey(part.Cell));

    /// <summary>Takes in a period. A zone skips one with a burst in it, which may lie on either side of its border.</summary>
    /// <param name="events">By zone.</param>
    /// <param name="counts">By cell, without bursts.</param>
    /// <param name="bursts">The cells that had one.</param>
    /// <param name="keptOf">The share of its past that a cell keeps. A zone forgets as its cells do.</param>
    /// <param name="usual">Each cell's usual share so far.</param>
    public void Add(int[] events, int[] counts, IReadOnlyDictionary<int, int> bursts, Func<int, double> keptOf, double[] usual)
    {
        double total = zones > 0 ? counts.Sum(count => (long)count) : 0;
        for (int zone = 0; zone < parts.Length && total > 0; zone++)
        {
            if (Touches(zone, bursts))
            {
                continue;
            }

            double share = Sum(zone, cell => usual[cell]);
            double kept = share > 0 ? Sum(zone, cell => usual[cell] * keptOf(cell)) / share : 1;
            double own = zone < zones ? events[zone] : events.Sum(count => (long)count);
            var past = pasts[zone];
            pasts[zone] = new Past(
                (kept * past.Events) + own,
                (kept * past.ByArea) + Sum(zone, cell => counts[cell]),
                (kept * past.Total) + total);
        }
    }

    /// <summary>By zone. Zones that do not overlap sum to their union's share, which is 1 where they tile the area.</summary>
    public double[] Of(ShareMap map)
    {
        double[] shares = [.. Enumerable.Range(0, parts.Length).Select(zone => ShareOf(zone, map))];
        double sum = shares.Take(zones).Sum();
        double factor = parts.Length > zones && sum > 0 ? shares[^1] / sum : 1;
        return [.. shares.Take(zones).Select(share => share * factor)];
    }

    private double ShareOf(int zone, ShareMap map)
    {
        var (events, byArea, total) = pasts[zone];

        // Shrunk by one event at most, so that a small zone can hold nearly all of its cell's events.
        double doubt = Math.Min(1, byArea);
        double division = byArea > 0 ? (events + doubt) / (byArea + doubt) : 1;
        double smoothed = division * total * Sum(zone, cell => map.Usual[cell]);
        double correction = (events + SmoothingDoubt) / (smoothed + SmoothingDoubt);
        return division * correction * Sum(zone, cell => map.Coming[cell]);
    }

    private double Sum(int zone, Func<int, double> valueOf)
    {
        double sum = 0;
        foreach (var (cell, share) in parts[zone])
        {
            sum += share * valueOf(cell);
        }

        return sum;
    }

    /// <summary>Fading sums: of the zone's events, of its cells' events split by area, and of all events.</summary>
    private readonly record struct Past(double Events, double ByArea, double Total);
}
