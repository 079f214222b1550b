using GeoIntensity.Statistics.Forecasting.Breaks;
using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The zones' forecasts as intervals. A zone wholly in a gap has no record, and takes its cells' sums.</summary>
internal sealed class ZoneIntervals
{
    /// <summary>A zone with less of its cells in gaps than this only touches them.</summary>
    private const double NotableGap = 0.01;

    public ZoneIntervals(Scenarios scenarios, CountTable table, IReadOnlyList<CellInterval> cells, MethodRun run)
    {
        Intervals = new CellInterval[table.Zones.Count];
        int partly = 0;
        int wholly = 0;
        foreach (var (index, zone) in table.Zones.Index())
        {
            double Sum(Func<int, double> valueOf) => zone.Cells.Zip(zone.Shares, (cell, share) => share * valueOf(cell)).Sum();

            double observed = Sum(cell => table.Observed[cell] ? 1 : 0);
            double unobserved = Sum(cell => table.Observed[cell] ? 0 : 1);
            if (observed == 0 && unobserved > 0)
            {
                int low = int.CreateSaturating(Sum(cell => cells[cell].Low));
                int high = int.CreateSaturating(Math.Ceiling(Sum(cell => cells[cell].High)));
                Intervals[index] = new CellInterval(Sum(scenarios.Main.Expected), low, high, Capped: false);
                wholly++;
                continue;
            }

            Intervals[index] = scenarios.OfZone(index, run) with { Observed = true };
            partly += unobserved > NotableGap * observed ? 1 : 0;
        }

        Note = partly + wholly > 0 ? ForecastMessages.ZonesInGaps(partly, wholly) : null;
    }

    public CellInterval[] Intervals { get; }

    public Diagnostic? Note { get; }
}
