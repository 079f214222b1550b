using GeoIntensity.Statistics.Forecasting.Bursts;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Shares;
using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>All that forecasts know of the periods that have been read, whatever their horizon.</summary>
internal sealed class FilterState(CountTable table, double bandwidth, ForecastParameters parameters, MethodRun run)
{
    private readonly int[] counts = new int[table.Cells];
    private double lengthSoFar;
    private int periodsWithEvents;

    public int[] Observed { get; } = table.ObservedCells();

    /// <summary>Null until an event has come.</summary>
    public FilterBank? Totals { get; private set; }

    public ShareModel Shares { get; } = new(table, bandwidth, parameters, run);

    public ZoneShares Zones { get; private set; } = new(table, parameters);

    public CellOverdispersion Overdispersion { get; private set; } = new(table.Cells, parameters);

    public BurstGuard Bursts { get; } = new(parameters);

    /// <summary>By period: the events without bursts.</summary>
    public List<double> RegularTotals { get; } = [];

    public int Periods => RegularTotals.Count;

    /// <summary>Forecasts from fewer periods than this rested on a burst that was found later, and are not learnt from.</summary>
    public int ValidFrom { get; private set; }

    /// <summary>Reads the next period.</summary>
    /// <param name="record">A table that holds it.</param>
    /// <param name="calendar">That table's dates.</param>
    /// <param name="forecast">For that period alone; null where there was none.</param>
    /// <param name="longRun">Each cell's long-run share in that forecast, or zeros.</param>
    public void Read(CountTable record, Calendar calendar, Forecast? forecast, double[] longRun)
    {
        Gather(record, Periods);
        Bursts.Cut(counts, forecast?.Baseline, isRecorded: record.LengthOf(Periods) > 0);
        Learn(record, calendar, forecast, longRun);
        if (RegularTotals[^1] > 0 && ++periodsWithEvents == 2)
        {
            FindFirstBursts(record, calendar, forecast!.VarianceFunction);
        }
    }

    /// <summary>The first period had no forecast, so its bursts are found against the second. Both are then read again.</summary>
    private void FindFirstBursts(CountTable record, Calendar calendar, VarianceFunction variance)
    {
        GatherRegular(record, Periods - 1);
        var baseline = BurstBaseline.Of([.. counts], variance);
        int first = RegularTotals.FindIndex(total => total > 0);
        Gather(record, first);
        if (!Bursts.CutInHindsight(first, counts, baseline))
        {
            return;
        }

        ValidFrom = Periods;
        RegularTotals.Clear();
        lengthSoFar = 0;
        Totals = null;
        Zones = new ZoneShares(table, parameters);
        Overdispersion = new CellOverdispersion(table.Cells, parameters);
        Shares.Forget();
        var unknown = new double[table.Cells];
        while (Periods < ValidFrom)
        {
            GatherRegular(record, Periods);
            Learn(record, calendar, forecast: null, unknown);
        }
    }

    /// <summary>Takes in the gathered counts as the next period's.</summary>
    private void Learn(CountTable record, Calendar calendar, Forecast? forecast, double[] longRun)
    {
        int period = Periods;
        double length = record.LengthOf(period);
        double total = counts.Sum(count => (long)count);
        RegularTotals.Add(total);
        lengthSoFar += length;
        Totals ??= total > 0 ? new FilterBank(calendar, total / lengthSoFar, parameters) : null;
        Totals?.Observe(period, length, total, calendar);
        if (forecast is not null && total > 0)
        {
            Overdispersion.Add(counts, forecast.Shares, total, calendar, record.Observed);
        }

        var history = Shares.History;
        double drift = history.DriftOf(calendar, forecast?.ShareInputs.DispersionIndex ?? 1);
        int[] inZones = [.. record.Zones.Select(zone => zone.Counts[period])];
        Zones.Add(inZones, counts, Bursts.TakenFrom(period), cell => history.Discount(cell, longRun[cell], drift), longRun);
        history.Add(period, counts, longRun, drift, calendar);

        int earlier = period - CellHistory.SeasonDelay(calendar);
        if (calendar.HasYear && earlier >= 0)
        {
            GatherRegular(record, earlier);
            history.AddToSeason(earlier, counts, calendar);
        }
    }

    private void GatherRegular(CountTable record, int period)
    {
        Gather(record, period);
        foreach (var (cell, events) in Bursts.TakenFrom(period))
        {
            counts[cell] -= events;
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
