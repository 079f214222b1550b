using GeoIntensity.Statistics.Forecasting.Bursts;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Shares;
using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>A latest period whose total lay far from its forecast.</summary>
/// <param name="Total">Its events, without bursts.</param>
/// <param name="Expected">Its forecast.</param>
/// <param name="Unchanged">The horizon's total, as it was predicted before that period.</param>
/// <param name="IsRepeated">Whether the period before had jumped the same way.</param>
internal sealed record TotalJump(double Total, double Expected, TotalPrediction Unchanged, bool IsRepeated);

/// <summary>All that forecasts know of the periods that have been read.</summary>
internal sealed class FilterState(CountTable table, double bandwidth, ForecastParameters parameters, MethodRun run)
{
    private readonly int[] counts = new int[table.Cells];
    private readonly BatchSize batches = new();
    private TotalErrors errors = new(parameters);
    private double lengthSoFar;
    private int periodsWithEvents;

    public int[] Observed { get; } = table.ObservedCells();

    /// <summary>Null until an event has come.</summary>
    public FilterBank? Totals { get; private set; }

    public ShareModel Shares { get; } = new(
        table,
        bandwidth,
        sums => table.Streets is null ? new RatePrior(sums, parameters) : new StreetRatePrior(table, sums),
        parameters,
        run);

    public ZoneShares Zones { get; private set; } = new(table, parameters);

    public CellOverdispersion Overdispersion { get; private set; } = new(table.Cells, parameters);

    public BurstGuard Bursts { get; } = new(table, parameters);

    /// <summary>Null unless the latest period is one.</summary>
    public TotalJump? Jump { get; private set; }

    /// <inheritdoc cref="TotalErrors.IsSteady"/>
    public bool IsSteady => errors.IsSteady;

    /// <summary>The prior means of the logs of the cells' variance function.</summary>
    public double[] VariancePrior =>
        batches.Size is { } size ? [Math.Log(size), .. parameters.CellVarianceMeans[1..]] : parameters.CellVarianceMeans;

    /// <summary>By period: the events without bursts.</summary>
    public List<double> RegularTotals { get; } = [];

    public int Periods => RegularTotals.Count;

    /// <summary>Forecasts from fewer periods than this knew nothing of a burst or batch size, and are not learnt from.</summary>
    public int ValidFrom { get; private set; }

    /// <summary>Of each period from the next one to a horizon's last; 0 for those before its first.</summary>
    public double[] LengthsOf(Horizon horizon, CountTable record) =>
        [.. Enumerable.Range(1, horizon.Last).Select(lead => lead < horizon.First ? 0 : record.LengthOf(Periods + lead - 1))];

    /// <summary>What a coming period's dates add to its total, as a share of the ordinary total.</summary>
    public ExpectedPeak PeakIn(int period, Calendar calendar) => errors.PeakIn(period, calendar);

    /// <summary>The filters' total, with each period's length stretched by its dates' peak.</summary>
    /// <param name="lengths">Of each period from the filters' next one on; 0 for those that are not in the sum.</param>
    /// <param name="next">The index of that period.</param>
    /// <param name="calendar">Reaches as far.</param>
    public TotalPrediction PredictTotal(double[] lengths, int next, Calendar calendar)
    {
        var peaks = lengths.Select((length, lead) => length > 0 ? PeakIn(next + lead, calendar) : default).ToArray();
        var total = Totals!.Predict(next, [.. lengths.Zip(peaks, (length, peak) => length * (1 + peak.Excess))], calendar);
        double variance = peaks.Zip(total.Shares, (peak, share) => peak.Variance * Math.Pow(share / (1 + peak.Excess), 2)).Sum();
        return total with { Variance = total.Variance + variance, PeakVariance = variance };
    }

    /// <summary>Reads the next period.</summary>
    /// <param name="record">A table that holds it.</param>
    /// <param name="calendar">That table's dates.</param>
    /// <param name="forecast">For that period alone; null where there was none.</param>
    /// <param name="longRun">Each cell's long-run share in that forecast, or zeros.</param>
    public void Read(CountTable record, Calendar calendar, Forecast? forecast, double[] longRun)
    {
        Gather(record, Periods);
        bool knewBatches = batches.Size is not null;
        if (counts.AsSpan().ContainsAnyExcept(0))
        {
            batches.Add(counts);
        }

        // A forecast that knew nothing of batches would take each of them for a burst.
        bool foundBatches = batches.Size is not null && !knewBatches;
        Bursts.Cut(counts, record.LengthOf(Periods) > 0 && !foundBatches ? forecast?.Baseline : null, calendar);
        Learn(record, calendar, forecast, longRun);
        bool isSecond = RegularTotals[^1] > 0 && ++periodsWithEvents == 2;
        if (foundBatches || (isSecond && CutFirstBursts(record, calendar, forecast!.VarianceFunction)))
        {
            ReadAgain(record, calendar);
        }
    }

    /// <summary>Tests the first period, which had no forecast, against the second. Returns whether it had a burst.</summary>
    private bool CutFirstBursts(CountTable record, Calendar calendar, VarianceFunction variance)
    {
        GatherRegular(record, Periods - 1);
        var baseline = BurstBaseline.Of([.. counts], variance);
        int first = RegularTotals.FindIndex(total => total > 0);
        Gather(record, first);
        return Bursts.CutInHindsight(first, counts, baseline, calendar);
    }

    private void ReadAgain(CountTable record, Calendar calendar)
    {
        ValidFrom = Periods;
        RegularTotals.Clear();
        lengthSoFar = 0;
        Totals = null;
        errors = new TotalErrors(parameters);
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
        var peak = PeakIn(period, calendar);
        Jump = JumpIn(record, calendar, forecast, peak);
        Totals ??= total > 0 ? new FilterBank(calendar, total / lengthSoFar, parameters) : null;
        Totals?.Observe(period, length * (1 + peak.Excess), total, calendar);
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

    /// <summary>Tests the latest total, which the filters have not yet seen.</summary>
    private TotalJump? JumpIn(CountTable record, Calendar calendar, Forecast? forecast, ExpectedPeak peak)
    {
        if (forecast is not { Regular.Expected: > 0 })
        {
            errors.Skip();
            return null;
        }

        double total = RegularTotals[^1];
        if (!errors.Add(total, forecast.Regular, peak, forecast.VarianceFunction.DispersionIndex, calendar))
        {
            return null;
        }

        var unchanged = PredictTotal([0, .. LengthsOf(run.Options.Horizon, record)], Periods - 1, calendar);
        bool isRepeated = Jump is { } last && last.Total > last.Expected == total > forecast.Regular.Expected;
        return new TotalJump(total, forecast.Regular.Expected, unchanged, isRepeated);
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
