using GeoIntensity.Statistics.Forecasting.Learning;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Shares;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>Makes the forecasts for one horizon, and learns from each once its last period has been read.</summary>
/// <param name="horizon">The periods to predict.</param>
/// <param name="state">The periods that have been read.</param>
/// <param name="calendar">Gives the time step.</param>
/// <param name="coverage">The share of counts that ranges should hold.</param>
/// <param name="parameters">The tuned numbers.</param>
/// <param name="nextPeriod">For a longer horizon, whose errors are known late: gives its variance function's prior.</param>
internal sealed class HorizonForecaster(
    Horizon horizon,
    FilterState state,
    Calendar calendar,
    double coverage,
    ForecastParameters parameters,
    HorizonForecaster? nextPeriod)
{
    // A band with fewer counts than this takes a shorter tracking step, as its share of misses is mostly chance.
    private const double FullCellBand = 10;
    private const double FullZoneBand = 10;
    private const double FullTotalBand = 3;

    private const double ZoneQuantile = 0.9999;

    /// <summary>The busiest tenth's border is taken from about this many cells, which places it closely enough.</summary>
    private const int MostRanked = 10_000;

    private readonly ShareWeights weights = new(horizon, calendar, parameters);
    private readonly VarianceFit cellVariance = new(parameters);
    private readonly VarianceFit zoneVariance = new(parameters);
    private readonly QuantileTracker cellTracker =
        new(2 * QuantileTracker.ExpectedBands, coverage, FullCellBand, parameters);

    private readonly QuantileTracker zoneTracker = new(QuantileTracker.ExpectedBands, coverage, FullZoneBand, parameters);
    private readonly QuantileTracker totalTracker = new(1, coverage, FullTotalBand, parameters);
    private readonly Queue<(Forecast Forecast, ShareCases Cases)> waiting = new();

    /// <summary>The forecast that was made last; null before any event.</summary>
    public Forecast? Latest { get; private set; }

    /// <summary>Each cell's long-run share in that forecast.</summary>
    public double[]? LongRun { get; private set; }

    /// <summary>Oldest first.</summary>
    public List<ForecastMisses> PastMisses { get; } = [];

    private double[] CellVariancePrior => nextPeriod?.cellVariance.Mode(state.VariancePrior) ?? state.VariancePrior;

    private double[] ZoneVariancePrior =>
        nextPeriod?.zoneVariance.Mode(parameters.ZoneVarianceMeans) ?? parameters.ZoneVarianceMeans;

    /// <summary>Forecasts from the periods read so far, unless that has been done.</summary>
    public void Predict(CountTable record, Calendar dates, MethodRun run)
    {
        int next = state.Periods;
        if (state.Totals is not { } totals || Latest?.Origin == next)
        {
            return;
        }

        double[] lengths = state.LengthsOf(horizon, record);
        var total = state.PredictTotal(lengths, next, dates);
        var variance = VarianceFunction.OfLogs(cellVariance.Mode(CellVariancePrior));
        double dispersionIndex = nextPeriod?.Latest!.ShareInputs.DispersionIndex ?? variance.DispersionIndex;
        state.Shares.Prepare(next, total.Shares, dispersionIndex, dates, run);
        state.Shares.RefitPrior(totals.Periods);
        var map = state.Shares.Map(weights.Current, run);
        var forecast = new Forecast
        {
            Origin = next,
            Regular = total,
            Shares = map.Adjusted,
            SquaredCvs = map.SquaredCv,
            Overdispersion = state.Overdispersion.ByCell(),
            VarianceFunction = variance,
            ShareInputs = (weights.Current, dispersionIndex, map.RawSum),
            Recurrences = state.Bursts.RecurrencesIn(lengths, dates),
            CellTails = cellTracker.Tails(),
            TotalTail = totalTracker.Tails()[0],
        };
        Latest = WithZones(forecast with { BusiestFrom = BusiestTenthFrom(forecast) }, state.Zones.Of(map));
        LongRun = map.LongRun;
        var sample = CellSample.Of(state.Observed, cell => map.Adjusted[cell], next);
        waiting.Enqueue((Latest, ShareCases.Of(state.Shares, sample)));
    }

    /// <summary>Learns from the forecast whose last period has just been read, if there is one.</summary>
    public void Update(CountTable record, MethodRun run)
    {
        if (!waiting.TryPeek(out var oldest) || oldest.Forecast.Origin + horizon.Last > state.Periods)
        {
            return;
        }

        var (forecast, cases) = waiting.Dequeue();
        if (forecast.Regular.Expected > 0)
        {
            var misses = ForecastMisses.Of(forecast, record, horizon, run);
            PastMisses.Add(misses);
            cellTracker.Learn(misses.Cells, horizon.Last);
            zoneTracker.Learn(misses.Zones, horizon.Last);
            totalTracker.Learn([misses.Total], horizon.Last);
            LearnSharesAndVariances(forecast, cases, record);
        }
    }

    /// <summary>A forecast from the periods read so far, with its zones' distributions made from their shares.</summary>
    public Forecast WithZones(Forecast forecast, double[] shares) => forecast with { Zones = ZonesOf(forecast, shares) };

    /// <summary>The weights and variance functions are conditional on the total, and leave bursts out.</summary>
    private void LearnSharesAndVariances(Forecast forecast, ShareCases cases, CountTable record)
    {
        int first = forecast.Origin + horizon.First - 1;
        double total = state.RegularTotals.GetRange(first, horizon.Periods).Sum();
        if (total == 0 || forecast.Origin < state.ValidFrom)
        {
            return;
        }

        var bursts = Enumerable.Range(first, horizon.Periods)
            .SelectMany(state.Bursts.TakenFrom)
            .AggregateBy(cut => cut.Key, 0, (sum, cut) => int.CreateSaturating((long)sum + cut.Value))
            .ToDictionary();
        double RegularCount(int cell) => record.SumOf(cell, first, horizon.Periods) - bursts.GetValueOrDefault(cell);
        double[] counts = Array.ConvertAll(cases.Cells, sampled => RegularCount(sampled.Cell));
        double VarianceRatio(double mean) =>
            1 + (mean * forecast.VarianceFunction.Dispersion(mean, squaredCv: 0, overdispersion: 0));
        weights.Learn(cases, counts, VarianceRatio, calendar);

        // Sums over a horizon overlap, and would otherwise count each period several times.
        double overlapWeight = 1.0 / horizon.Periods;
        VarianceCase CellCase(SampledCell one, int i) => new(
            counts[i],
            total * forecast.Shares[one.Cell],
            forecast.SquaredCvs[one.Cell],
            forecast.Overdispersion[one.Cell],
            overlapWeight * one.Weight);
        cellVariance.Learn(CellVariancePrior, [.. cases.Cells.Select(CellCase)], calendar);

        // Zones are few, so one that starts to report would widen them all unless its count were winsorized.
        double MostIn(ZoneForecast zone) => (zone.Distribution with { Mean = total * zone.Share }).Quantile(ZoneQuantile);
        VarianceCase ZoneCase(int zone) => new(
            Math.Min(record.Zones[zone].SumOf(first, horizon.Periods), MostIn(forecast.Zones[zone])),
            total * forecast.Zones[zone].Share,
            forecast.Zones[zone].SquaredCv,
            Overdispersion: 0,
            overlapWeight);
        var withoutBursts = Enumerable.Range(0, forecast.Zones.Length)
            .Where(zone => forecast.Zones[zone].Share > 0 && !state.Zones.Touches(zone, bursts));
        zoneVariance.Learn(ZoneVariancePrior, [.. withoutBursts.Select(ZoneCase)], calendar);
    }

    private double BusiestTenthFrom(Forecast forecast)
    {
        int[] cells = state.Observed;
        var expected = new double[Math.Min(cells.Length, MostRanked)];
        for (int i = 0; i < expected.Length; i++)
        {
            expected[i] = forecast.Expected(cells[(long)i * cells.Length / expected.Length]);
        }

        Array.Sort(expected);
        return expected[^((expected.Length + 9) / 10)];
    }

    private ZoneForecast[] ZonesOf(Forecast forecast, double[] shares)
    {
        var variance = VarianceFunction.OfLogs(zoneVariance.Mode(ZoneVariancePrior));
        double[] tails = zoneTracker.Tails();
        ZoneForecast Of(double share, int zone)
        {
            var cells = default(PredictiveDistribution);
            var recurrences = default(PredictiveDistribution);
            foreach (var (cell, part) in state.Zones.PartsOf(zone))
            {
                var recurrence = forecast.Recurrences.GetValueOrDefault(cell);
                cells = cells.Plus(forecast.GivenTotal(part * forecast.Regular.Expected, cell));
                recurrences = recurrences.Plus(recurrence with { Mean = part * recurrence.Mean });
            }

            double mean = share * forecast.Regular.Expected;
            var regular = mean > 0
                ? new PredictiveDistribution(mean, variance.Dispersion(mean, cells.Dispersion, overdispersion: 0))
                : default;
            var distribution = regular.WithRandomLevel(forecast.Regular.Variance).WithRecurrence(recurrences);
            return new ZoneForecast(share, cells.Dispersion, distribution, tails[QuantileTracker.BandOf(distribution.Mean)]);
        }

        return [.. shares.Select(Of)];
    }
}
