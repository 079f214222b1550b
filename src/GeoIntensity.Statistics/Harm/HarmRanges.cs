using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Harm;

/// <summary>Turns the forecast of all events, and their mix of severities, into harm with a range.</summary>
internal sealed class HarmRanges
{
    // The dispersions that are tried for a count rise by a fifth at a time between these.
    private const double LeastDispersion = 1e-5;
    private const double MostDispersion = 5;
    private const double DispersionGrowth = 1.2;

    private readonly SeverityModel model;
    private readonly double tail;
    private readonly double overdispersion;

    public HarmRanges(SeverityModel model, MethodRun run)
    {
        this.model = model;
        tail = (1 - run.Coverage) / 2;
        overdispersion = model.PastOverdispersion(run.Options.Horizon.Periods);
    }

    /// <param name="table">The counts, with their weights.</param>
    /// <param name="counts">The forecast of all events.</param>
    /// <param name="run">The options.</param>
    public static HarmEstimate Of(CountTable table, IntervalEstimate counts, MethodRun run)
    {
        var model = new SeverityModel(table, [.. counts.Cells.Select(cell => cell.Expected ?? 0)]);
        var ranges = new HarmRanges(model, run);
        var cells = new HarmForecast[table.Cells];
        run.ForRanges(table.Cells, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
            {
                var interval = counts.Cells[cell];
                cells[cell] = ranges.Forecast(interval.Expected ?? 0, interval.Low, interval.High, model.MixIn(cell));
            }
        });

        var total = counts.Total!;
        double observedHarm = table.ObservedCells().Sum(cell => cells[cell].Expected);
        var overall = ranges.Forecast(total.Expected, total.Low ?? 0, total.High ?? long.MaxValue, model.MixOverall());
        return new HarmEstimate
        {
            Cells = cells,
            Zones = ranges.OfZones(counts.Zones),
            Total = overall with { Expected = observedHarm },
        };
    }

    /// <summary>The zones' own events move harm among them, and leave their sum as their cells have it.</summary>
    private HarmForecast[] OfZones(IReadOnlyList<CellInterval> zones)
    {
        HarmForecast[] own =
            [.. zones.Select((zone, index) => Forecast(zone.Expected ?? 0, zone.Low, zone.High, model.MixInZone(index)))];
        double byCells = zones.Select((zone, index) => (zone.Expected ?? 0) * model.HarmPerEventByCells(index)).Sum();
        double byZones = own.Sum(zone => zone.Expected);
        return byZones > 0 ? Array.ConvertAll(own, zone => zone with { Expected = zone.Expected * byCells / byZones }) : own;
    }

    /// <summary>The count's calibrated interval gives its dispersion. The error of the mix adds to that.</summary>
    public HarmForecast Forecast(double events, long low, long high, SeverityMix mix)
    {
        double harm = model.Levels.HarmPerEvent(mix.Reaching);
        if (!(events * harm > 0))
        {
            return default;
        }

        // An error in one continuation ratio scales the harm that this level and the higher ones add.
        double mixError = 0;
        double above = 0;
        for (int level = model.Levels.Count - 1; level > 0; level--)
        {
            above += mix.Reaching[level] * (model.Levels.MeanWeights[level] - model.Levels.MeanWeights[level - 1]) / harm;
            mixError += above * above * mix.SquaredCvs[level];
        }

        double dispersion = ((1 + DispersionOf(events, low, high)) * (1 + mixError + overdispersion)) - 1;
        var sum = new CompoundSum(events, dispersion, model.Levels.WeightsOf(mix.Reaching));
        var (least, most) = sum.Range(tail);
        return new HarmForecast { Expected = sum.Mean, Low = least, High = most };
    }

    /// <summary>The least dispersion whose range holds the interval; or else that with the widest range.</summary>
    private double DispersionOf(double mean, long low, long high)
    {
        (double Dispersion, double Shortfall) best = (0, double.PositiveInfinity);
        double least = Math.Max(LeastDispersion, 0.01 / mean);
        double Next(double dispersion) => Math.Max(least, dispersion * DispersionGrowth);
        for (double dispersion = 0; best.Shortfall > 0 && dispersion <= MostDispersion; dispersion = Next(dispersion))
        {
            double size = 1 / Math.Max(dispersion, LeastDispersion / 1e4);
            double above = Math.Max(0, (double)high - NegativeBinomial.Quantile(1 - tail, mean, size));
            double below = Math.Max(0, NegativeBinomial.Quantile(tail, mean, size) - low);
            best = above + below < best.Shortfall ? (dispersion, above + below) : best;
        }

        return best.Dispersion;
    }
}
