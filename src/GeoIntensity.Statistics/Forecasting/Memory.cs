using GeoIntensity.Statistics.Forecasting.Bursts;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Shares;
using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>All that forecasts know of the periods that have been read, whatever their horizon.</summary>
internal sealed class Memory(CountTable table, double widening, MethodRun run)
{
    private readonly int[] counts = new int[table.Cells];
    private double lengthSoFar;
    private int periodsWithEvents;

    public int[] Observed { get; } = table.ObservedCells();

    /// <summary>Null until an event has come.</summary>
    public TotalModel? Totals { get; private set; }

    public ShareModel Shares { get; } = new(table, widening, run);

    public ZoneShares Zones { get; private set; } = new(table);

    public Restlessness Restlessness { get; private set; } = new(table.Cells);

    public BurstGuard Bursts { get; } = new();

    /// <summary>By period: the events without bursts.</summary>
    public List<double> RegularTotals { get; } = [];

    public int Periods => RegularTotals.Count;

    /// <summary>A forecast from fewer periods than this rested on a burst that was found later, and teaches nothing.</summary>
    public int SoundFrom { get; private set; }

    /// <summary>Reads the next period.</summary>
    /// <param name="record">A table that holds it.</param>
    /// <param name="calendar">That table's dates.</param>
    /// <param name="forecast">For that period alone; null where there was none.</param>
    /// <param name="usual">Each cell's usual share in that forecast, or zeros.</param>
    public void Read(CountTable record, Calendar calendar, Forecast? forecast, double[] usual)
    {
        Gather(record, Periods);
        Bursts.Cut(counts, forecast?.Backdrop, isRecorded: record.LengthOf(Periods) > 0);
        Learn(record, calendar, forecast, usual);
        if (RegularTotals[^1] > 0 && ++periodsWithEvents == 2)
        {
            ReviewOpening(record, calendar, forecast!.Spread);
        }
    }

    /// <summary>The second period with events shows the first one's bursts. If it had any, both are learnt again.</summary>
    private void ReviewOpening(CountTable record, Calendar calendar, Spread spread)
    {
        GatherRegular(record, Periods - 1);
        var backdrop = Backdrop.Of([.. counts], spread);
        int opening = RegularTotals.FindIndex(total => total > 0);
        Gather(record, opening);
        if (!Bursts.CutInHindsight(opening, counts, backdrop))
        {
            return;
        }

        SoundFrom = Periods;
        RegularTotals.Clear();
        lengthSoFar = 0;
        Totals = null;
        Zones = new ZoneShares(table);
        Restlessness = new Restlessness(table.Cells);
        Shares.Forget();
        var unknown = new double[table.Cells];
        while (Periods < SoundFrom)
        {
            GatherRegular(record, Periods);
            Learn(record, calendar, forecast: null, unknown);
        }
    }

    /// <summary>Takes in the gathered counts as the next period's.</summary>
    private void Learn(CountTable record, Calendar calendar, Forecast? forecast, double[] usual)
    {
        int period = Periods;
        double length = record.LengthOf(period);
        double total = counts.Sum(count => (long)count);
        RegularTotals.Add(total);
        lengthSoFar += length;
        Totals ??= total > 0 ? new TotalModel(calendar, total / lengthSoFar) : null;
        Totals?.Observe(period, length, total, calendar);
        if (forecast is not null && total > 0)
        {
            Restlessness.Add(counts, forecast.Shares, total, calendar, record.Observed);
        }

        var history = Shares.History;
        double drift = CellHistory.DriftOf(calendar, forecast?.Recipe.Clumping ?? 1);
        int[] inZones = [.. record.Zones.Select(zone => zone.Counts[period])];
        Zones.Add(inZones, counts, Bursts.TakenFrom(period), cell => history.Kept(cell, usual[cell], drift), usual);
        history.Add(period, counts, usual, drift, calendar);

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
