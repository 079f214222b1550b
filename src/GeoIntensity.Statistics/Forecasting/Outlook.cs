using GeoIntensity.Statistics.Forecasting.Learning;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Shares;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>Makes the forecasts for one horizon, and learns from each once its last period has been read.</summary>
/// <param name="horizon">The periods to predict.</param>
/// <param name="memory">The past.</param>
/// <param name="calendar">Gives the pace.</param>
/// <param name="coverage">The share of counts that ranges should hold.</param>
/// <param name="nextPeriod">For a longer horizon, whose errors are known late: the outlook whose spread it starts from.</param>
internal sealed class Outlook(Horizon horizon, Memory memory, Calendar calendar, double coverage, Outlook? nextPeriod)
{
    // The counts that make a full step of a threshold. A single total says least in any one period.
    private const double FullCellBand = 10;
    private const double FullZoneBand = 10;
    private const double FullTotalBand = 3;

    /// <summary>The busiest tenth's border is taken from about this many cells, which places it closely enough.</summary>
    private const int MostRanked = 10_000;

    private readonly ShareWeights weights = new(horizon, calendar);
    private readonly SpreadFit cellSpread = new();
    private readonly SpreadFit zoneSpread = new();
    private readonly Tracker cellTracker = new(2 * Tracker.ExpectedBands, coverage, FullCellBand);
    private readonly Tracker zoneTracker = new(Tracker.ExpectedBands, coverage, FullZoneBand);
    private readonly Tracker totalTracker = new(1, coverage, FullTotalBand);
    private readonly Queue<(Forecast Forecast, ShareCases Cases)> waiting = new();

    /// <summary>The forecast that was made last; null before any event.</summary>
    public Forecast? Latest { get; private set; }

    /// <summary>Each cell's usual share in that forecast.</summary>
    public double[]? Usual { get; private set; }

    /// <summary>Oldest first.</summary>
    public List<Outcome> Outcomes { get; } = [];

    private double[] TypicalCellSpread => nextPeriod?.cellSpread.Around(SpreadFit.OfCells) ?? SpreadFit.OfCells;

    private double[] TypicalZoneSpread => nextPeriod?.zoneSpread.Around(SpreadFit.OfZones) ?? SpreadFit.OfZones;

    /// <summary>Forecasts from the periods read so far, unless that has been done.</summary>
    public void Issue(CountTable record, Calendar dates, MethodRun run)
    {
        int next = memory.Periods;
        if (memory.Totals is not { } totals || Latest?.Origin == next)
        {
            return;
        }

        double LengthOf(int lead) => lead + 1 < horizon.First ? 0 : record.LengthOf(next + lead);
        double[] lengths = [.. Enumerable.Range(0, horizon.Last).Select(LengthOf)];
        var total = totals.Predict(next, lengths, dates);
        var spread = Spread.OfLogs(cellSpread.Around(TypicalCellSpread));
        double clumping = nextPeriod?.Latest!.Recipe.Clumping ?? spread.Clumping;
        memory.Shares.Aim(next, total.Shares, clumping, dates, run);
        memory.Shares.Refresh(totals.Periods);
        var map = memory.Shares.Map(weights.Current, run);
        var forecast = new Forecast
        {
            Origin = next,
            Regular = total,
            Shares = map.Coming,
            Doubts = map.Doubt,
            Restlessness = memory.Restlessness.ByCell(),
            Spread = spread,
            Recipe = (weights.Current, clumping, map.RawSum),
            Echoes = memory.Bursts.EchoesIn(lengths),
            CellTails = cellTracker.Tails(),
            TotalTail = totalTracker.Tails()[0],
        };
        Latest = forecast with { Busy = BusyFrom(forecast), Zones = ZonesOf(forecast, map) };
        Usual = map.Usual;
        waiting.Enqueue((Latest, ShareCases.Of(memory.Shares, Sample.Of(memory.Observed, cell => map.Coming[cell], next))));
    }

    /// <summary>Learns from the forecast whose last period has just been read, if there is one.</summary>
    public void Settle(CountTable record, MethodRun run)
    {
        if (!waiting.TryPeek(out var oldest) || oldest.Forecast.Origin + horizon.Last > memory.Periods)
        {
            return;
        }

        var (forecast, cases) = waiting.Dequeue();
        if (forecast.Regular.Expected > 0)
        {
            var outcome = Outcome.Of(forecast, record, horizon, run);
            Outcomes.Add(outcome);
            cellTracker.Learn(outcome.Cells, horizon.Last);
            zoneTracker.Learn(outcome.Zones, horizon.Last);
            totalTracker.Learn([outcome.Total], horizon.Last);
            LearnShapes(forecast, cases, record);
        }
    }

    /// <summary>The weights and spreads are of the map given its total, and without bursts.</summary>
    private void LearnShapes(Forecast forecast, ShareCases cases, CountTable record)
    {
        int first = forecast.Origin + horizon.First - 1;
        double total = memory.RegularTotals.GetRange(first, horizon.Periods).Sum();
        if (total == 0 || forecast.Origin < memory.SoundFrom)
        {
            return;
        }

        var bursts = Enumerable.Range(first, horizon.Periods)
            .SelectMany(memory.Bursts.TakenFrom)
            .AggregateBy(cut => cut.Key, 0, (sum, cut) => int.CreateSaturating((long)sum + cut.Value))
            .ToDictionary();
        double RegularCount(int cell) => record.SumOf(cell, first, horizon.Periods) - bursts.GetValueOrDefault(cell);
        double[] counts = Array.ConvertAll(cases.Cells, sampled => RegularCount(sampled.Cell));
        weights.Learn(cases, counts, mean => 1 + (mean * forecast.Spread.Excess(mean, doubt: 0, restlessness: 0)), calendar);

        // Sums over a horizon overlap, and would otherwise count each period several times.
        double worth = 1.0 / horizon.Periods;
        SpreadCase CellCase(Sampled one, int i) =>
            new(counts[i], total * forecast.Shares[one.Cell], forecast.Doubts[one.Cell], forecast.Restlessness[one.Cell], worth * one.Weight);
        cellSpread.Learn(TypicalCellSpread, [.. cases.Cells.Select(CellCase)], calendar);

        SpreadCase ZoneCase(int zone) => new(
            record.Zones[zone].SumOf(first, horizon.Periods), total * forecast.Zones[zone].Share, forecast.Zones[zone].Doubt, 0, worth);
        var calm = Enumerable.Range(0, forecast.Zones.Length)
            .Where(zone => forecast.Zones[zone].Share > 0 && !memory.Zones.Touches(zone, bursts));
        zoneSpread.Learn(TypicalZoneSpread, [.. calm.Select(ZoneCase)], calendar);
    }

    private double BusyFrom(Forecast forecast)
    {
        int[] cells = memory.Observed;
        var expected = new double[Math.Min(cells.Length, MostRanked)];
        for (int i = 0; i < expected.Length; i++)
        {
            expected[i] = forecast.Expected(cells[(long)i * cells.Length / expected.Length]);
        }

        Array.Sort(expected);
        return expected[^((expected.Length + 9) / 10)];
    }

    private ZoneForecast[] ZonesOf(Forecast forecast, ShareMap map)
    {
        var spread = Spread.OfLogs(zoneSpread.Around(TypicalZoneSpread));
        double[] tails = zoneTracker.Tails();
        ZoneForecast Of(double share, int zone)
        {
            var cells = default(CountLaw);
            var echoes = default(CountLaw);
            foreach (var (cell, part) in memory.Zones.PartsOf(zone))
            {
                var echo = forecast.Echoes.GetValueOrDefault(cell);
                cells = cells.Plus(forecast.Given(part * forecast.Regular.Expected, cell));
                echoes = echoes.Plus(echo with { Mean = part * echo.Mean });
            }

            double mean = share * forecast.Regular.Expected;
            var regular = mean > 0 ? new CountLaw(mean, spread.Excess(mean, cells.Excess, restlessness: 0)) : default;
            var law = regular.Shaken(forecast.Regular.Variance).WithEcho(echoes);
            return new ZoneForecast(share, cells.Excess, law, tails[Tracker.BandOf(law.Mean)]);
        }

        return [.. memory.Zones.Of(map).Select(Of)];
    }
}
