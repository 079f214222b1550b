using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>Names a burst by its cell and its day, which the statistics know only as indices.</summary>
internal static class BurstFindings
{
    /// <summary>Older bursts hardly move the forecast, and a long list would hide the recent ones.</summary>
    private const int MostNamed = 3;

    public static IEnumerable<Diagnostic> Of(
        IReadOnlyList<Burst> bursts,
        GroupCounts counts,
        CountedEvents counted,
        CellLayer layer,
        CancellationToken cancellation)
    {
        // One spot can straddle several cells, so each period is named once, by its largest.
        Burst[] named = [.. bursts.DistinctBy(burst => burst.Period).Take(MostNamed)];
        if (named.Length == 0)
        {
            return [];
        }

        var days = counted.BusiestDays(counts, [.. named.Select(burst => (burst.Cell, burst.Period))], cancellation);
        var periods = counted.Counts.Timeline.Periods;
        Diagnostic Name(Burst burst, (DateOnly Day, long Events)? peak)
        {
            var cell = layer.Cells[burst.Cell];
            bool isLatest = burst.Period == periods.Count - 1;
            var what =
                BurstMessages.Burst(burst.Count, burst.Usual, cell.Id, cell.Place ?? cell.Zone, periods[burst.Period]);
            return BurstMessages.Found(what, peak?.Day, peak?.Events, isLatest);
        }

        return [.. named.Zip(days, Name)];
    }
}
