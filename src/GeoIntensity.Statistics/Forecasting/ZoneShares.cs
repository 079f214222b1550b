using GeoIntensity.Statistics.Forecasting.Shares;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// Each zone's share of the total. Its cells give recent change and the season. Its own events correct them for how
/// the cells on its border really divide, and for what smoothing carried across that border.
/// </summary>
internal sealed class ZoneShares
{
    /// <summary>Zones overlap if their shares of some cell sum to more than this.</summary>
    private const double WholeCell = 1.01;

    /// <summary>The observed cells of each zone, and last of all zones together if they do not overlap.</summary>
    private readonly (int Cell, double Share)[][] parts;
    private readonly ZoneHistory[] histories;
    private readonly int zones;
    private readonly ForecastParameters parameters;

    public ZoneShares(CountTable table, ForecastParameters parameters)
    {
        this.parameters = parameters;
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

        histories = new ZoneHistory[parts.Length];
    }

    public (int Cell, double Share)[] PartsOf(int zone) => parts[zone];

    /// <summary>Whether a zone holds any of the given cells.</summary>
    public bool Touches(int zone, IReadOnlyDictionary<int, int> cells) =>
        cells.Count > 0 && parts[zone].Any(part => cells.ContainsKey(part.Cell));

    /// <summary>Takes in a period. A zone skips one with a burst in it, which may lie on either side of its border.</summary>
    /// <param name="events">By zone.</param>
    /// <param name="counts">By cell, without bursts.</param>
    /// <param name="bursts">The cells that had one.</param>
    /// <param name="discountOf">A cell's discount factor. A zone's is the mean of its cells'.</param>
    /// <param name="longRun">Each cell's long-run share so far.</param>
    public void Add(
        int[] events, int[] counts, IReadOnlyDictionary<int, int> bursts, Func<int, double> discountOf, double[] longRun)
    {
        double total = zones > 0 ? counts.Sum(count => (long)count) : 0;
        for (int zone = 0; zone < parts.Length && total > 0; zone++)
        {
            if (Touches(zone, bursts))
            {
                continue;
            }

            double share = Sum(zone, cell => longRun[cell]);
            double discount = share > 0 ? Sum(zone, cell => longRun[cell] * discountOf(cell)) / share : 1;
            double own = zone < zones ? events[zone] : events.Sum(count => (long)count);
            var history = histories[zone];
            histories[zone] = new ZoneHistory(
                (discount * history.Events) + own,
                (discount * history.ByArea) + Sum(zone, cell => counts[cell]),
                (discount * history.Total) + total);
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
        var (events, byArea, total) = histories[zone];

        // Shrunk by one event at most, so that a small zone can hold nearly all of its cell's events.
        double pseudocount = Math.Min(1, byArea);
        double division = byArea > 0 ? (events + pseudocount) / (byArea + pseudocount) : 1;
        double smoothed = division * total * Sum(zone, cell => map.LongRun[cell]);
        double correction = (events + parameters.ZonePseudocount) / (smoothed + parameters.ZonePseudocount);
        return division * correction * Sum(zone, cell => map.Adjusted[cell]);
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

    /// <summary>Discounted sums: of the zone's events, of its cells' events split by area, and of all events.</summary>
    private readonly record struct ZoneHistory(double Events, double ByArea, double Total);
}
