using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting.Breaks;

/// <summary>A forecast in which the cells of a step go by the periods since it, and the other cells ignore them.</summary>
internal sealed class StepForecast
{
    /// <summary>The shape of the gamma prior that shrinks a stepped cell's rate towards the mean of them all.</summary>
    private const double Shape = 2;

    /// <summary>A zone is one that stepped if the step's cells have this much of its share, before or since.</summary>
    private const double SteppedZone = 0.25;

    private readonly Replay replay;
    private readonly Forecast forecast;
    private readonly HashSet<int> cells;
    private readonly int first;

    /// <param name="replay">The pass that made the forecast.</param>
    /// <param name="forecast">Which knows of no step.</param>
    /// <param name="stepped">The step's cells.</param>
    /// <param name="first">Its first period.</param>
    /// <param name="search">Gives the counts.</param>
    /// <param name="run">The threads.</param>
    public StepForecast(Replay replay, Forecast forecast, int[] stepped, int first, StepSearch search, MethodRun run)
    {
        this.replay = replay;
        this.forecast = forecast;
        this.first = first;
        cells = [.. stepped];
        double total = replay.State.RegularTotals.Skip(first).Sum();
        double[] since = search.EventsSince(first);

        // Half an event more on each side, so that neither share is 0.
        double events = stepped.Sum(cell => since[cell]) + 0.5;
        double inside = events / (total + 1);
        double[] shares = SharesOutside(1 - inside, run);

        double[] exposure = replay.Table.Exposure;
        double rate = events / stepped.Sum(cell => exposure[cell]);
        double Posterior(int cell) => (Shape + since[cell]) / ((Shape / (rate * exposure[cell])) + 1);
        double sum = stepped.Sum(Posterior);
        double[] oldShares = [.. shares];
        float[] squaredCvs = [.. forecast.SquaredCvs];
        float[] overdispersion = [.. forecast.Overdispersion];
        foreach (int cell in stepped)
        {
            oldShares[cell] = forecast.Shares[cell];
            shares[cell] = inside * Posterior(cell) / sum;
            squaredCvs[cell] = (float)(1 / (Shape + since[cell]));
            overdispersion[cell] = 0;
        }

        var outside = TotalOutside(search.SeriesOf(stepped), run.Options.Horizon);
        var regular = outside is null
            ? forecast.Regular
            : forecast.Regular with { Expected = outside.Expected / (1 - inside), Variance = outside.Variance };
        var zones = ZoneShares(shares);
        var lasting = forecast with
        {
            Regular = regular,
            Shares = shares,
            SquaredCvs = squaredCvs,
            Overdispersion = overdispersion,
        };
        Lasting = replay.WithZones(lasting, [.. zones.Select(zone => zone.Share)]);
        Passing = replay.WithZones(
            forecast with { Regular = regular, Shares = oldShares },
            [.. zones.Zip(forecast.Zones, (zone, old) => zone.Stepped ? old.Share : zone.Share)]);
    }

    /// <summary>If the new level lasts.</summary>
    public Forecast Lasting { get; }

    /// <summary>The same, but with the step's cells as they were forecast without knowing of it.</summary>
    public Forecast Passing { get; }

    /// <summary>The other cells' total, from filters that never saw the step; null if those cells have had no event.</summary>
    private TotalPrediction? TotalOutside(double[] inside, Horizon horizon)
    {
        FilterBank? filters = null;
        foreach (var (period, total) in replay.State.RegularTotals.Index())
        {
            double events = total - inside[period];
            double length = replay.Table.LengthOf(period);
            filters ??= events > 0 ? new FilterBank(replay.Calendar, events / length, replay.Parameters) : null;
            filters?.Observe(period, length, events, replay.Calendar);
        }

        double WithPeak(double length, int lead) =>
            length * (1 + replay.State.PeakIn(forecast.Origin + lead, replay.Calendar).Excess);
        double[] lengths = [.. replay.State.LengthsOf(horizon, replay.Table).Select(WithPeak)];
        return filters?.Predict(forecast.Origin, lengths, replay.Calendar);
    }

    /// <summary>The map without the step's cells, so that they lift no neighbour, scaled to a share of the total.</summary>
    private double[] SharesOutside(double share, MethodRun run)
    {
        var model = replay.State.Shares;
        var (weights, dispersionIndex, _) = forecast.ShareInputs;
        model.Prepare(forecast.Origin, forecast.Regular.Shares, dispersionIndex, replay.Calendar, run, cells);
        double[] shares = model.Map(weights, run).Adjusted;
        double sum = replay.State.Observed.Where(cell => !cells.Contains(cell)).Sum(cell => shares[cell]);
        return Array.ConvertAll(shares, own => own * share / sum);
    }

    /// <summary>A zone that stepped goes by its own events since. Any other changes as its cells outside the step do.</summary>
    private (double Share, bool Stepped)[] ZoneShares(double[] shares)
    {
        (double Share, bool Stepped) Of(ZoneForecast old, int zone)
        {
            var parts = replay.State.Zones.PartsOf(zone);
            double Sum(double[] byCell, bool inside) =>
                parts.Where(part => cells.Contains(part.Cell) == inside).Sum(part => part.Share * byCell[part.Cell]);
            double Inside(double[] byCell) =>
                Sum(byCell, inside: true) / (Sum(byCell, inside: true) + Sum(byCell, inside: false));

            if (old.Share == 0)
            {
                return (0, false);
            }

            if (Math.Max(Inside(shares), Inside(forecast.Shares)) < SteppedZone)
            {
                return (old.Share * Sum(shares, inside: false) / Sum(forecast.Shares, inside: false), false);
            }

            var periods = Enumerable.Range(first, replay.Table.Periods - first);
            var calm = periods.Where(period => !replay.State.Zones.Touches(zone, replay.State.Bursts.TakenFrom(period))).ToList();
            double events = calm.Sum(period => (double)replay.Table.Zones[zone].Counts[period]);
            double ofCells = Sum(shares, inside: true) + Sum(shares, inside: false);
            return ((events + 1) / (calm.Sum(period => replay.State.RegularTotals[period]) + (1 / ofCells)), true);
        }

        // Zones that tile the area still add up to the total.
        const double Rounding = 1e-6;
        var zones = forecast.Zones.Select(Of).ToArray();
        bool tiles = Math.Abs(forecast.Zones.Sum(zone => zone.Share) - 1) < Rounding;
        double sum = tiles ? zones.Sum(zone => zone.Share) : 1;
        return Array.ConvertAll(zones, zone => zone with { Share = zone.Share / sum });
    }
}
