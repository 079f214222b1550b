using System.Numerics;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>Takes a record period by period: leaves out faults, raises the period's alerts, and then learns from it.</summary>
internal sealed class AlertMonitor
{
    /// <summary>The shares of the false alarms that zones and the whole map may raise. Local windows have the rest.</summary>
    private const double ZoneBudget = 0.1, MapBudget = 0.15;

    /// <summary>The first searches rest on forecasts so rough that their scores would only raise the threshold.</summary>
    private const int RoughSearches = 4;

    private const int MostAlerts = 20, MostFaults = 6, ChartPeriods = 26;

    private static readonly AlertKind[] Kinds = [AlertKind.Local, AlertKind.Zone, AlertKind.Map];

    private readonly CountTable table;
    private readonly AlertSearchOptions options;
    private readonly int recurrence;
    private readonly ScanWindows windows;
    private readonly PooledDispersion dispersion;
    private readonly AlertThreshold[] thresholds;
    private readonly Backlogs? backlogs;
    private readonly ReportingStarts starts;
    private readonly AlertEpisodes episodes = new();
    private readonly Vector4[] scratch;
    private readonly List<SuspectRise> backlogDays = [];

    /// <summary>The periods that a window can hold, oldest first.</summary>
    private readonly List<ScanPeriod> latest = [];

    /// <summary>For the charts: each place's forecast in the record's last periods.</summary>
    private readonly List<float[]> lastForecasts = [];

    private int searches;

    public AlertMonitor(CountTable table, AlertSearchOptions options, int recurrence, int yearly, CancellationToken cancellation)
    {
        this.table = table;
        this.options = options;
        this.recurrence = recurrence;
        windows = new ScanWindows(table, cancellation);
        dispersion = new PooledDispersion(windows, halfLife: yearly);
        thresholds = Array.ConvertAll(Kinds, _ => new AlertThreshold(yearly, recurrence));
        backlogs = options.Days is null ? null : new Backlogs(options.Days);
        starts = new ReportingStarts(table, cancellation);
        scratch = new Vector4[table.Cells + table.Zones.Count];
    }

    /// <summary>Takes the next period. Null where it was not recorded.</summary>
    public PeriodAlerts? Search(ScanPeriod period)
    {
        Append(period);
        if (period.CountedDays == 0)
        {
            return null;
        }

        var (ranking, best, raised) = RankWithoutFaults(period.Index);
        AlertWindow[] alerts = [.. raised.Select(found => Describe(found, ranking)).OfType<AlertWindow>()];
        episodes.Add(period.Index, alerts);
        Learn(period.Index, ranking, best);

        backlogDays.RemoveAll(backlog => backlog.Period < latest[0].Index);
        return new PeriodAlerts
        {
            Period = period.Index,
            Alerts = [.. alerts.OrderBy(alert => alert.Kind)],
            Suspects = [.. starts.LeftOutOf(period.Index), .. backlogDays],
            ThresholdPeriods = thresholds[0].Periods,
        };
    }

    private void Append(ScanPeriod period)
    {
        if (latest.Count == ScanPeriod.LongestWindow)
        {
            period.Sums = latest[0].Sums;
            latest.RemoveAt(0);
        }

        period.Dispersions = dispersion.Fitted();
        latest.Add(period);
        foreach (var changed in starts.Adjust(latest) ? latest : [period])
        {
            changed.Sum(windows, scratch);
        }

        if (period.Index >= table.Periods - ChartPeriods)
        {
            double total = period.ForecastFor(period);
            lastForecasts.Add(Array.ConvertAll(period.Shares, share => (float)(share * total)));
        }
    }

    /// <summary>The ranking, its best window of each kind, and the windows that alert.</summary>
    private (WindowRanking Ranking, ScoredWindow?[] Best, List<ScoredWindow> Raised) RankWithoutFaults(int index)
    {
        for (int faults = 0; ; faults++)
        {
            var spans = Enumerable.Range(1, latest.Count)
                .Select(duration => new ScanSpan([.. latest.TakeLast(duration)]))
                .Where(span => span.Origin.CountedDays > 0 && span.Origin.TotalShare > 0);
            var ranking = new WindowRanking(table, windows, [.. spans]);
            var best = Array.ConvertAll(Kinds, ranking.Best);
            Array.ForEach(Kinds, kind => thresholds[(int)kind].Fit(index, ranking.TestsOf(kind)));
            var raised = Raise(ranking, best);
            if (options.TrustsRecord || faults == MostFaults || !LeaveOutFault(ranking, best.Union(raised)))
            {
                return (ranking, best, raised);
            }

            latest.ForEach(period => period.Sum(windows, scratch));
        }
    }

    private bool LeaveOutFault(WindowRanking ranking, IEnumerable<ScoredWindow?> candidates)
    {
        // The whole map comes first, so that a backlog everywhere is not named for one place.
        foreach (var found in candidates.OfType<ScoredWindow>().OrderBy(found => found.Kind != AlertKind.Map))
        {
            int[] places = ranking.PlacesOf(found);
            if (found.Kind == AlertKind.Local && starts.LeaveOut(found.Span, places, latest))
            {
                return true;
            }

            double explained = found.Kind == AlertKind.Map ? ranking.TakenExcess(found.Span) : 0;
            if (backlogs?.LeaveOut(found, places, CellsOf(found), explained) is { } backlog)
            {
                backlogDays.Add(backlog);
                return true;
            }
        }

        return false;
    }

    /// <summary>The windows that pass the threshold, the strongest first, and then the whole map without their excess.</summary>
    private List<ScoredWindow> Raise(WindowRanking ranking, ScoredWindow?[] best)
    {
        bool Passes(ScoredWindow? found) => found is not null && RecurrenceOf(found) >= recurrence;

        var raised = new List<ScoredWindow>();
        var rise = best[(int)AlertKind.Map];
        var focus = Passes(rise) && ranking.FocusOfRise() is { } window ? window with { FocusOf = rise } : null;
        var local = best[(int)AlertKind.Local];

        // A place that alerts in its own right keeps its own recurrence.
        bool isRaisedAnyway = focus is not null && Passes(local) && CellsOf(local!).Intersect(CellsOf(focus)).Any();
        ScoredWindow?[] rivals = [local, best[(int)AlertKind.Zone], isRaisedAnyway ? null : focus];
        while (raised.Count < MostAlerts && rivals.Where(Passes).MaxBy(found => found!.Score) is { } strongest)
        {
            raised.Add(strongest);
            ranking.Take(strongest);
            rivals = [ranking.Best(AlertKind.Local), ranking.Best(AlertKind.Zone)];
        }

        var map = ranking.Best(AlertKind.Map);
        return Passes(map) ? [.. raised, map!] : raised;
    }

    /// <summary>In periods, for all kinds of window together.</summary>
    private double RecurrenceOf(ScoredWindow found)
    {
        double budget = found.Kind switch
        {
            AlertKind.Map => MapBudget,
            AlertKind.Zone => ZoneBudget,
            _ => 1 - MapBudget - (table.Zones.Count > 0 ? ZoneBudget : 0),
        };
        return found.FocusOf is { } rise ? RecurrenceOf(rise) : budget * thresholds[(int)found.Kind].ReturnPeriod(found.Score);
    }

    private int[] CellsOf(ScoredWindow found) => found.Kind == AlertKind.Map ? [] : [.. windows[found.Window].ToArray().Order()];

    private AlertWindow? Describe(ScoredWindow found, WindowRanking ranking)
    {
        var span = found.Span;
        int[] places = ranking.PlacesOf(found);
        bool isLast = span.Periods[^1].Index == table.Periods - 1;
        double longest = thresholds[(int)found.Kind].Longest;
        var alert = new AlertWindow
        {
            Kind = found.Kind,
            Cells = CellsOf(found),
            Zone = found.Kind == AlertKind.Zone ? found.Window - windows.LocalCount : null,
            First = span.Origin.Index,
            Actual = (long)span.CountIn(places),
            Expected = span.ForecastIn(places),
            Recurrence = Math.Min(RecurrenceOf(found), longest),
            RecurrenceIsCapped = RecurrenceOf(found) > longest,
            Periods = isLast ? Chart(span, places) : [],
        };
        return episodes.Follow(alert, span, places, isFilling: isLast && options.LastIsFilling);
    }

    private AlertPeriod[] Chart(ScanSpan span, int[] places)
    {
        AlertPeriod Before(float[] forecasts, int index) => new()
        {
            Actual = places.Sum(place => table.SumOfPlace(place, table.Periods - lastForecasts.Count + index, 1)),
            Expected = places.Sum(place => (double)forecasts[place]),
        };
        AlertPeriod Within(ScanPeriod period) => new()
        {
            Actual = (long)places.Sum(place => period.Counts[place]),
            Expected = places.Sum(place => span.Origin.Shares[place]) * span.Origin.ForecastFor(period),
        };

        return [.. lastForecasts.SkipLast(span.Duration).Select(Before), .. span.Periods.Select(Within)];
    }

    private void Learn(int period, WindowRanking ranking, ScoredWindow?[] best)
    {
        Array.ForEach(ranking.Spans, dispersion.Learn);
        if (++searches <= RoughSearches)
        {
            return;
        }

        foreach (var kind in Kinds)
        {
            var found = best[(int)kind];
            int[]? units = kind == AlertKind.Map ? null : found is null ? [] : CellsOf(found);
            thresholds[(int)kind].Add(period, found?.Score ?? 0, units);
        }
    }
}
