namespace GeoIntensity.Statistics.Interventions;

/// <summary>A flaw in a window of blocks, with the log likelihood ratio that speaks for it.</summary>
internal sealed record WindowFlaw(
    RecordFlawKind Kind, BlockWindow Window, int Period, double Events, double Usual, double Strength);

/// <summary>Scans rectangles of the comparison for a burst, and for recording that starts or stops.</summary>
internal static class FlawSearch
{
    /// <summary>A log likelihood ratio that chance does not reach in all the windows and periods tried.</summary>
    private const double LeastStrength = 30;

    /// <summary>A burst is so many times as strong as the upper quartile of the periods' strongest windows.</summary>
    private const double BurstOverUsualPeak = 8;

    /// <summary>A flaw with less of the comparison's events moves no result.</summary>
    private const double LeastShare = 0.02;

    /// <summary>A silent window keeps at most this of its share, since a rectangle takes in some neighbours.</summary>
    private const double MostLeft = 0.1;

    /// <summary>A silent side has less than this of the window's overall share, and lacks at least so many events.</summary>
    private const double MostOfOverallShare = 0.5, LeastLacking = 10;

    /// <summary>With more of the map in the window, the few events outside it are the odd ones.</summary>
    private const double MostShare = 0.75;

    /// <summary>Fewer stretches of recording cannot show that it was steady.</summary>
    private const int LeastActiveStretches = 3;

    /// <summary>A start or stop is sought at each of the latest periods, and at so many earlier ones.</summary>
    private const int LatestCuts = 12, EarlierCuts = 24;

    private static readonly int[] BurstSides = [1, 2, 3, 4, 6];

    /// <summary>The strongest burst; null where none stands out from the record's ordinary peaks.</summary>
    /// <param name="blocks">The comparison.</param>
    /// <param name="firstAfter">The earliest treated period.</param>
    public static WindowFlaw? Burst(BlockSeries blocks, int firstAfter)
    {
        int end = blocks.Periods;
        var recorded = Enumerable.Range(0, end).Where(period => blocks.In(BlockSeries.Whole, period, period + 1) > 0);
        WindowFlaw?[] peaks = [.. recorded.Select(period => PeakIn(blocks, period))];
        double[] strengths = [.. peaks.Select(peak => peak?.Strength ?? 0).Order()];
        double usualPeak = strengths[3 * (strengths.Length - 1) / 4];

        bool MovesResult(WindowFlaw peak)
        {
            var (from, to) = peak.Period < firstAfter ? (0, firstAfter) : (firstAfter, end);
            return peak.Events - peak.Usual > LeastShare * blocks.In(BlockSeries.Whole, from, to);
        }

        double least = Math.Max(LeastStrength, BurstOverUsualPeak * usualPeak);
        return peaks.OfType<WindowFlaw>().Where(peak => peak.Strength > least && MovesResult(peak)).MaxBy(peak => peak.Strength);
    }

    /// <summary>The clearest window that is steady on one side of a date and silent on the other; null for none.</summary>
    public static WindowFlaw? Silence(BlockSeries blocks)
    {
        int end = blocks.Periods;
        var latest = Enumerable.Range(0, LatestCuts + 1).Select(back => Math.Max(0, end - back));
        var earlier = Enumerable.Range(0, EarlierCuts).Select(step => Math.Max(0, end - LatestCuts) * step / EarlierCuts);
        int[] cuts = [.. latest.Concat(earlier).Order().DistinctBy(cut => blocks.Until(BlockSeries.Whole, cut))];
        double[] totals = Array.ConvertAll(cuts, cut => blocks.Until(BlockSeries.Whole, cut));

        var spans = (
            from start in Enumerable.Range(0, BlockSeries.Side)
            from stop in Enumerable.Range(start + 1, BlockSeries.Side - start)
            select (Start: start, Stop: stop)).ToList();
        double leastStrength = LeastStrength * UsualDispersion(blocks, cuts, totals);
        WindowFlaw? best = null;
        foreach (var (left, right) in spans)
        {
            double[] Below(int top) => Array.ConvertAll(cuts, cut => blocks.Until(new BlockWindow(left, 0, right, top), cut));
            double[][] below = [.. Enumerable.Range(0, BlockSeries.Side + 1).Select(Below)];
            foreach (var (bottom, top) in spans)
            {
                if (MayBeSilent(below[top], below[bottom], totals))
                {
                    double[] inside = [.. below[top].Zip(below[bottom], (upper, lower) => upper - lower)];
                    var window = new BlockWindow(left, bottom, right, top);
                    best = SilenceIn(window, cuts, inside, totals, best?.Strength ?? leastStrength) ?? best;
                }
            }
        }

        return best;
    }

    /// <summary>The Poisson log likelihood ratio of a count against its mean.</summary>
    private static double Surprise(double count, double mean) => (count > 0 ? count * Math.Log(count / mean) : 0) - count + mean;

    private static WindowFlaw? PeakIn(BlockSeries blocks, int period)
    {
        double now = blocks.In(BlockSeries.Whole, period, period + 1);
        double otherwise = blocks.Until(BlockSeries.Whole, blocks.Periods) - now;
        WindowFlaw? best = null;
        foreach (int side in BurstSides)
        {
            int places = BlockSeries.Side - side + 1;
            for (int place = 0; place < places * places; place++)
            {
                var (left, bottom) = Math.DivRem(place, places);
                var window = new BlockWindow(left, bottom, left + side, bottom + side);
                double events = blocks.In(window, period, period + 1);
                double inOtherPeriods = blocks.Until(window, blocks.Periods) - events;
                double usual = (inOtherPeriods + 1) * (now - events + 1) / (otherwise - inOtherPeriods + 1);
                double strength = events > usual ? Surprise(events, usual) : 0;
                if (strength > (best?.Strength ?? 0))
                {
                    best = new WindowFlaw(RecordFlawKind.Burst, window, period, events, usual, strength);
                }
            }
        }

        return best;
    }

    /// <summary>A quick test that nearly all windows fail. The window's events are the upper sums less the lower.</summary>
    private static bool MayBeSilent(double[] upper, double[] lower, double[] totals)
    {
        double all = upper[^1] - lower[^1];
        double share = all / totals[^1];
        for (int cut = 1; cut < totals.Length - 1; cut++)
        {
            double before = upper[cut] - lower[cut];
            double usualBefore = share * totals[cut];
            bool lacksBefore = before < MostOfOverallShare * usualBefore && usualBefore - before > LeastLacking;
            bool lacksAfter = all - before < MostOfOverallShare * (all - usualBefore) && before - usualBefore > LeastLacking;
            if (lacksBefore || lacksAfter)
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="window">The window.</param>
    /// <param name="cuts">The periods at which the record is cut into stretches, with its start and end.</param>
    /// <param name="inside">The window's events before each cut.</param>
    /// <param name="totals">The comparison's events before each cut.</param>
    /// <param name="rival">The strength to beat.</param>
    private static WindowFlaw? SilenceIn(BlockWindow window, int[] cuts, double[] inside, double[] totals, double rival)
    {
        WindowFlaw? best = null;
        int last = cuts.Length - 1;
        double share = inside[last] / totals[last];
        for (int cut = 1; cut < last; cut++)
        {
            bool startsLate = inside[cut] < share * totals[cut];
            var (from, to) = startsLate ? (cut, last) : (0, cut);
            double active = inside[to] - inside[from];
            double activeTotal = totals[to] - totals[from];
            double silent = inside[last] - active;
            double silentTotal = totals[last] - activeTotal;
            double usual = (silentTotal - silent) * active / (activeTotal - active);
            bool isMaterial = active >= LeastShare * activeTotal && active <= MostShare * activeTotal;
            if (silent > MostLeft * usual || !isMaterial || to - from < LeastActiveStretches)
            {
                continue;
            }

            double strength = Surprise(active, share * activeTotal) + Surprise(silent, share * silentTotal);
            if (strength > (best?.Strength ?? rival) && strength > LeastStrength * Dispersion(inside, totals, from, to))
            {
                var kind = startsLate ? RecordFlawKind.StartsLate : RecordFlawKind.Stops;
                best = new WindowFlaw(kind, window, cuts[cut], silent, usual, strength);
            }
        }

        return best;
    }

    /// <summary>The lower quartile of the dispersion in sixteenths of the map. Where fires roam, a silence is not odd.</summary>
    private static double UsualDispersion(BlockSeries blocks, int[] cuts, double[] totals)
    {
        const int Side = BlockSeries.Side / 4;
        var dispersions =
            from left in Enumerable.Range(0, 4).Select(step => step * Side)
            from bottom in Enumerable.Range(0, 4).Select(step => step * Side)
            let inside =
                Array.ConvertAll(cuts, cut => blocks.Until(new BlockWindow(left, bottom, left + Side, bottom + Side), cut))
            where inside[^1] > 0 && cuts.Length > 2
            select Dispersion(inside, totals, 0, cuts.Length - 1);
        return Math.Max(1, PlaceboErrors.Quantile([.. dispersions.Order()], 0.25));
    }

    /// <summary>Pearson's dispersion of a window's share over some stretches, which is large where events come and go.</summary>
    private static double Dispersion(double[] inside, double[] totals, int from, int to)
    {
        double share = (inside[to] - inside[from]) / (totals[to] - totals[from]);
        double squares = 0;
        for (int cut = from; cut < to; cut++)
        {
            double expected = share * (totals[cut + 1] - totals[cut]);
            squares += Math.Pow(inside[cut + 1] - inside[cut] - expected, 2) / expected;
        }

        return Math.Max(1, squares / (to - from - 1));
    }
}
