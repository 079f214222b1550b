using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>A window over a span of periods, with its score.</summary>
/// <param name="Kind">What it covers.</param>
/// <param name="Window">Its index; −1 for the whole map.</param>
/// <param name="Span">Its periods.</param>
/// <param name="Score">See <see cref="AlertScores"/>.</param>
internal sealed record ScoredWindow(AlertKind Kind, int Window, ScanSpan Span, double Score)
{
    /// <summary>For the focus of a rise on the whole map: that rise, whose recurrence it has.</summary>
    public ScoredWindow? FocusOf { get; init; }
}

/// <summary>
/// Finds the best window of a kind among those that end with the latest period. The excess of the windows that have been
/// taken is left out of the later ones, so that a large cluster neither hides a second nor alerts again as its zone.
/// </summary>
internal sealed class WindowRanking(CountTable table, ScanWindows windows, ScanSpan[] spans)
{
    /// <summary>
    /// Below this mean, three events are far rarer than a usual threshold, and the window adds no risk of an alarm.
    /// </summary>
    private const double LeastTestedMean = 0.04;

    /// <summary>The focus of a rise has these scores, and has risen this many times as much as the rest.</summary>
    private const double LeastFocusScore = 9, LeastScoreAgainstRest = 4, LeastRatioToRest = 1.5;

    private readonly List<int> taken = [];
    private readonly HashSet<int> takenUnits = [];
    private readonly int[] tests = [0, 0, spans.Length];

    public ScanSpan[] Spans => spans;

    /// <summary>
    /// The windows and durations of a kind that can reach a high score. Known once its best has been asked for.
    /// </summary>
    public int TestsOf(AlertKind kind) => tests[(int)kind];

    public void Take(ScoredWindow found)
    {
        taken.Add(found.Window);
        takenUnits.UnionWith(windows[found.Window].ToArray());
    }

    public double TakenExcess(ScanSpan span) => taken.Sum(span.ExcessIn);

    /// <summary>The places whose counts make up a window: its units, its zone, or all units.</summary>
    public int[] PlacesOf(ScoredWindow found) => found.Kind switch
    {
        AlertKind.Local => [.. windows[found.Window]],
        AlertKind.Zone => [table.Cells + found.Window - windows.LocalCount],
        _ => table.ObservedCells(),
    };

    /// <summary>Null where no window lies above its forecast.</summary>
    public ScoredWindow? Best(AlertKind kind)
    {
        ScoredWindow? best = null;
        tests[(int)kind] = kind == AlertKind.Map ? spans.Length : 0;
        foreach (var span in spans)
        {
            double total = Math.Max(0, span.Total - TakenExcess(span));
            double least = best?.Score ?? 0;
            best = (kind == AlertKind.Map ? WholeMap(span, total, least) : BestIn(kind, span, total, least)) ?? best;
        }

        return best;
    }

    /// <summary>
    /// Where the whole map has risen: a local window that holds half of that rise, and rose far more than the rest. Few windows
    /// can qualify, and the map has raised the alarm already, so the bar is lower than a local alert's. Of several, it is the
    /// one with the highest Poisson ratio, since their dispersions differ mostly by noise.
    /// </summary>
    public ScoredWindow? FocusOfRise()
    {
        var qualified =
            from span in spans
            from window in Enumerable.Range(0, windows.LocalCount)
            let focus = AsFocus(window, span)
            where focus is not null
            select focus;
        return qualified.MaxBy(focus => AgainstRest(focus.Window, focus.Span, dispersion: 0));
    }

    /// <summary>With its score against its own forecast; null where it does not qualify.</summary>
    private ScoredWindow? AsFocus(int window, ScanSpan span)
    {
        double share = span.ShareOf(window);
        double count = span.CountIn(window);
        double forecast = share * span.ForecastTotal;
        if (2 * (count - forecast) < span.Total - span.ForecastTotal || !(share > 0) || !IsSmallEnough(window, share))
        {
            return null;
        }

        double score = AlertScores.OfCount(count, forecast, DispersionOf(window, span, forecast));
        bool standsOut = count >= AlertScores.FewestEvents
            && score >= LeastFocusScore
            && count / share >= LeastRatioToRest * (span.Total - count) / (1 - share)
            && AgainstRest(window, span, DispersionOf(window, span, share * span.Total)) >= LeastScoreAgainstRest;
        return standsOut ? new ScoredWindow(AlertKind.Local, window, span, score) : null;
    }

    private static double AgainstRest(int window, ScanSpan span, double dispersion) =>
        AlertScores.OfWindow(span.CountIn(window), span.ShareOf(window), span.Total, span.ForecastTotal, dispersion);

    private static ScoredWindow? WholeMap(ScanSpan span, double total, double least)
    {
        double score = AlertScores.OfTotal(total, span.ForecastTotal, span.Origin.TotalVariance);
        return score > least ? new ScoredWindow(AlertKind.Map, -1, span, score) : null;
    }

    private bool IsSmallEnough(int window, double share)
    {
        bool isWide = window < windows.LocalCount && windows[window].Length > 1;
        return share <= (isWide ? AlertScores.LargestWindowShare : AlertScores.LargestShare);
    }

    private double DispersionOf(int window, ScanSpan span, double mean)
    {
        var extra = span.Origin.Dispersions[span.Duration - 1][windows.SizeClassOf(window)];
        return (extra.Linear / mean) + extra.Quadratic + span.SquaredCvOf(window);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ScoredWindow? BestIn(AlertKind kind, ScanSpan span, double total, double least)
    {
        bool isZone = kind == AlertKind.Zone;
        int best = -1;
        int tested = 0;
        for (int window = isZone ? windows.LocalCount : 0; window < (isZone ? windows.Count : windows.LocalCount); window++)
        {
            double share = span.ShareOf(window);
            double mean = share * total;
            tested += mean >= LeastTestedMean ? 1 : 0;
            double count = span.CountIn(window) - (isZone ? TakenFromZone(window, span) : 0);

            // No score is above the binomial's chi-square, which spares most windows the logarithms.
            double excess = count - mean;
            if (count < AlertScores.FewestEvents || excess <= 0 || excess * excess <= least * mean * (1 - share) || !(mean > 0))
            {
                continue;
            }

            if (IsSmallEnough(window, share))
            {
                double dispersion = DispersionOf(window, span, mean);
                double score = AlertScores.OfWindow(Math.Min(count, total), share, total, span.ForecastTotal, dispersion);
                if (score > least && IsFree(window))
                {
                    least = score;
                    best = window;
                }
            }
        }

        tests[(int)kind] += tested;
        return best < 0 ? null : new ScoredWindow(kind, best, span, least);
    }

    /// <summary>
    /// A local window may share no unit with a taken one, and a zone may hold one but not be a taken zone's twin.
    /// </summary>
    private bool IsFree(int window)
    {
        if (taken.Count == 0)
        {
            return true;
        }

        int[] units = [.. windows[window]];
        return window < windows.LocalCount
            ? !takenUnits.Overlaps(units)
            : !taken.Contains(window) && !takenUnits.IsSupersetOf(units);
    }

    private double TakenFromZone(int zone, ScanSpan span)
    {
        double excess = 0;
        foreach (int window in taken)
        {
            IReadOnlyList<int> cells = window < windows.LocalCount
                ? table.Zones[zone - windows.LocalCount].Cells
                : windows[zone].ToArray();
            excess += cells.Intersect(windows[window].ToArray()).Any() ? span.ExcessIn(window) : 0;
        }

        return excess;
    }
}
