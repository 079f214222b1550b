using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>How many counts one replayed forecast's tracked ranges missed.</summary>
/// <param name="Cells">By the forecast's bands.</param>
/// <param name="Zones">By band of expected count.</param>
/// <param name="Total">One count.</param>
internal sealed record ForecastMisses(Misses[] Cells, Misses[] Zones, Misses Total)
{
    /// <summary>The events that came in the observed cells.</summary>
    public long Events { get; init; }

    /// <summary>Those in the busiest tenth.</summary>
    public long BusiestEvents { get; init; }

    /// <summary>The busiest tenth's share of the expected total.</summary>
    public double BusiestExpectedShare { get; init; }

    public Misses AllCells => Misses.Sum(Cells);

    public Misses Busiest => Misses.Sum(Cells.Skip(QuantileTracker.ExpectedBands));

    /// <param name="forecast">The forecast.</param>
    /// <param name="record">A table that holds the periods that it was for.</param>
    /// <param name="horizon">Which those were.</param>
    /// <param name="run">The threads.</param>
    public static ForecastMisses Of(Forecast forecast, CountTable record, Horizon horizon, MethodRun run)
    {
        int first = forecast.Origin + horizon.First - 1;
        (Misses[] Bands, long Events, long BusiestEvents, double BusiestExpected) Score(int start, int end)
        {
            var bands = new Misses[forecast.CellTails.Length];
            long events = 0;
            long busiestEvents = 0;
            double busiestExpected = 0;
            for (int cell = start; cell < end; cell++)
            {
                if (record.Observed[cell])
                {
                    long count = record.SumOf(cell, first, horizon.Periods);
                    var distribution = forecast.DistributionOf(cell);
                    int band = forecast.BandOf(distribution.Mean);
                    bands[band] += Misses.Of(distribution.Holds(count, forecast.CellTails[band]));
                    events += count;
                    if (band >= QuantileTracker.ExpectedBands)
                    {
                        busiestEvents += count;
                        busiestExpected += distribution.Mean;
                    }
                }
            }

            return (bands, events, busiestEvents, busiestExpected);
        }

        var ranges = run.MapRanges(record.Cells, Score);
        var zones = new Misses[QuantileTracker.ExpectedBands];
        foreach (var (zone, counts) in forecast.Zones.Zip(record.Zones).Where(pair => pair.First.Distribution.Mean > 0))
        {
            bool held = zone.Distribution.Holds(counts.SumOf(first, horizon.Periods), zone.Tail);
            zones[QuantileTracker.BandOf(zone.Distribution.Mean)] += Misses.Of(held);
        }

        long total = ranges.Sum(range => range.Events);
        return new ForecastMisses(
            [.. forecast.CellTails.Select((_, band) => Misses.Sum(ranges.Select(range => range.Bands[band])))],
            zones,
            Misses.Of(forecast.Total.Holds(total, forecast.TotalTail)))
        {
            Events = total,
            BusiestEvents = ranges.Sum(range => range.BusiestEvents),
            BusiestExpectedShare = ranges.Sum(range => range.BusiestExpected) / forecast.Total.Mean,
        };
    }
}
