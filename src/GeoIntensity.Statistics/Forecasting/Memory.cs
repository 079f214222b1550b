using GeoIntensity.Statistics.Forecasting.Shares;
using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>All that forecasts know of the periods that have been read, whatever their horizon.</summary>
internal sealed class Memory(CountTable table, double widening, MethodRun run)
{
    private readonly int[] counts = new int[table.Cells];
    private double lengthSoFar;

    public int[] Observed { get; } = table.ObservedCells();

    /// <summary>Null until an event has come.</summary>
    public TotalModel? Totals { get; private set; }

    public ShareModel Shares { get; } = new(table, widening, run);

    public ZoneShares Zones { get; } = new(table);

    public BurstGuard Bursts { get; } = new();

    /// <summary>By period: the events without bursts.</summary>
    public List<double> RegularTotals { get; } = [];

    public int Periods => RegularTotals.Count;

    /// <summary>Reads the next period.</summary>
    /// <param name="record">A table that holds it.</param>
    /// <param name="calendar">That table's dates.</param>
    /// <param name="forecast">For that period alone; null where there was none.</param>
    /// <param name="usual">Each cell's usual share in that forecast, or zeros.</param>
    public void Read(CountTable record, Calendar calendar, Forecast? forecast, double[] usual)
    {
        int period = Periods;
        double length = record.LengthOf(period);
        Gather(record, period);
        Bursts.Cut(counts, forecast, isRecorded: length > 0);
        double total = counts.Sum(count => (long)count);
        RegularTotals.Add(total);
        lengthSoFar += length;
        Totals ??= total > 0 ? new TotalModel(calendar, total / lengthSoFar) : null;
        Totals?.Observe(period, length, total, calendar);

        var history = Shares.History;
        double drift = CellHistory.DriftOf(calendar, forecast?.Recipe.Clumping ?? 1);
        int[] inZones = [.. record.Zones.Select(zone => zone.Counts[period])];
        Zones.Add(inZones, counts, Bursts.TakenFrom(period), cell => history.Kept(cell, usual[cell], drift), usual);
        history.Add(period, counts, usual, drift, calendar);

        int earlier = period - CellHistory.SeasonDelay(calendar);
        if (calendar.HasYear && earlier >= 0)
        {
            Gather(record, earlier);
            foreach (var (cell, events) in Bursts.TakenFrom(earlier))
            {
                counts[cell] -= events;
            }

            history.AddToSeason(earlier, counts, calendar);
        }
    }

    private void Gather(CountTable record, int period)
    {
        bool isRecorded = record.LengthOf(period) > 0;
        for (int cell = 0; cell < counts.Length; cell++)
        {
            counts[cell] = isRecorded ? record.CountsOf(cell)[period] : 0;
        }
    }
}
