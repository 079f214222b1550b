using GeoIntensity.Statistics.Change;

namespace GeoIntensity.Statistics;

/// <summary>Finds where rates have risen or fallen. docs/change.md describes the method.</summary>
public static class Changes
{
    /// <summary>With fewer events in either span, even the whole map's change is mostly chance.</summary>
    private const int LeastEvents = 5;

    // Prior standard deviations of log ratios: of a disc about the next wider one, and of a place that has a trend.
    private const double StepSpread = 0.15;
    private const double TrendSpread = 0.7;
    private const double ZoneSpread = 0.3;

    /// <summary>Discs with a larger score take no part in the typical ratio.</summary>
    private const double UsualScore = 2.5;

    /// <summary>The most discs that the typical ratio is found from.</summary>
    private const int MostSampled = 20_000;

    /// <summary>
    /// Compares the latest periods with those before them. Null where the record is too short or too thin.
    /// </summary>
    /// <param name="table">The recorded counts, with their dates and zones where there are any.</param>
    /// <param name="options">Supplies the season's choice, the threads and whether empty cells are unobserved.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ChangeEstimate? Find(
        CountTable table, IntervalOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new IntervalOptions();
        if (Comparison.Of(table, options.Season == SeasonChoice.Auto) is not { } comparison)
        {
            return null;
        }

        double[] totals = table.PeriodTotals();
        if (comparison.MapChange(totals, table.PeriodLengths).Expected == 0)
        {
            comparison = comparison.WithoutSeason();
        }

        var map = new MapTotals(comparison, totals);
        var (recent, expected) = comparison.MapChange(totals, table.PeriodLengths);
        if (Math.Min(recent, map[Role.SameSeason]) < LeastEvents)
        {
            return null;
        }

        double overall = recent / expected;
        var discs = new Discs(table, comparison, map, options.Threads ?? 0, cancellation);
        double typical = TypicalRatio(discs, map);
        var patches = new Patches(discs, typical, cancellation);
        var cells = new PlaceChange?[table.Cells];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (table.Observed[cell] && !EmptyCells.AreMissing(options.EmptyAsMissing, table.CountsOf(cell)))
            {
                cells[cell] = Describe(RatioOf(cell, discs, patches, typical), patches.Trends[cell], overall);
            }
        }

        return new ChangeEstimate
        {
            Cells = cells,
            Zones = OfZones(table, comparison, map, typical, overall),
            EarlierFirst = comparison.EarlierFirst,
            EarlierLast = comparison.RecentFirst - 1,
            RecentFirst = comparison.RecentFirst,
            RecentLast = comparison.End - 1,
            Overall = overall,
            NetOfSeason = comparison.BySeason,
        };
    }

    /// <summary>A trend is kept only where the place has also outrun, or lagged, the map's total.</summary>
    private static PlaceChange Describe(double ratio, int trend, double overall) =>
        new() { Change = ratio * overall, Trend = Math.Sign(ratio - 1) == trend ? trend : 0 };

    /// <summary>
    /// How most of the map moved against its total. Trends are judged against this, so that one large rise does not
    /// make every other place fall.
    /// </summary>
    private static double TypicalRatio(Discs discs, MapTotals map)
    {
        const int Size = 1;
        const int Rounds = 3;
        double odds = map[Role.Recent] / (map[Role.SameSeason] + map[Role.OtherSeason]);
        int stride = 1 + (discs.Cells / MostSampled);
        int[] sample = [.. Enumerable.Range(0, discs.Cells)
            .Where(cell => cell % stride == 0 && discs.SumsOf(cell, 0).Events > 0)];
        var around = Array.ConvertAll(sample, cell => discs.ContrastOf(cell, Size));

        double[] ratios = [.. around.Select(disc => disc.Ratio(1, TrendSpread)).Order()];
        double typical = ratios.Length == 0 ? 1 : ratios[ratios.Length / 2];
        for (int round = 0; round < Rounds; round++)
        {
            // The pooled ratio of the cells whose discs are not unusual.
            double risen = 0;
            double expected = 0;
            foreach (int cell in sample.Where((_, i) => Math.Abs(around[i].Score(typical)) < UsualScore))
            {
                var own = discs.SumsOf(cell, 0);
                risen += own.Recent;
                expected += (own.SameSeason + own.OtherSeason) * odds;
            }

            typical = risen > 0 && expected > 0 ? risen / expected : 1;
        }

        return typical;
    }

    /// <summary>
    /// From the widest disc in, each drawn towards the last. At a patch's edge, only like neighbours count.
    /// </summary>
    private static double RatioOf(int cell, Discs discs, Patches patches, double typical)
    {
        int trend = patches.Trends[cell];
        double ratio = typical;
        for (int size = Discs.Sizes - 1; size >= 0; size--)
        {
            var contrast = patches.NearPatch[cell]
                ? discs.ContrastOf(cell, size, discs.CellsOf(cell, size).Where(other => patches.Trends[other] == trend))
                : discs.ContrastOf(cell, size);
            ratio = contrast.Ratio(ratio, trend != 0 && size == Discs.Sizes - 1 ? TrendSpread : StepSpread);
        }

        return ratio;
    }

    private static PlaceChange?[] OfZones(
        CountTable table, Comparison comparison, MapTotals map, double typical, double overall)
    {
        var blocks = new float[map.Blocks];
        SpanSums SumsOf(ZoneCounts zone)
        {
            comparison.Sum([.. zone.Counts], blocks);
            return map.SumsOf(blocks);
        }

        SpanSums[] spanSums = [.. table.Zones.Select(SumsOf)];
        var noise = new PlaceNoise(map, spanSums, overlap: 1);
        var contrasts = Array.ConvertAll(spanSums, noise.ContrastOf);
        double[] scores = [.. contrasts.Where(zone => zone.Events > 0).Select(zone => zone.Score(typical))];
        double threshold = Discoveries.Threshold(scores, scores.Length);

        PlaceChange? ChangeOf(Contrast zone)
        {
            double score = zone.Score(typical);
            int trend = Math.Abs(score) >= threshold ? Math.Sign(score) : 0;
            return Describe(zone.Ratio(typical, trend == 0 ? ZoneSpread : TrendSpread), trend, overall);
        }

        return [.. contrasts.Select(zone => zone.Events > 0 ? ChangeOf(zone) : null)];
    }
}
