using GeoIntensity.Alerting;
using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>One group's incidents, ready to be searched.</summary>
/// <param name="Table">By cell and period.</param>
/// <param name="ByCell">The same counts.</param>
/// <param name="Days">By period and day; null where the rows were not read again.</param>
/// <param name="Findings">What was left out of the last periods.</param>
internal sealed record AlertTable(CountTable Table, int[]?[] ByCell, DailyCount[][]? Days, Diagnostic[] Findings);

/// <summary>Counts each group's incidents, for which the rows are read once more. Safe for concurrent use.</summary>
internal sealed class AlertTables(CountedEvents counted, AnalysisOptions options)
{
    /// <summary>The rows are held in memory, at about 100 bytes each while they are sorted and counted.</summary>
    private const long MostRows = 2_000_000;

    private readonly Lock gate = new();
    private readonly AlertRows rows = new(counted.Counts, counted.Zones);
    private Dictionary<string, List<DatedPoint>[]>? unread;

    /// <summary>The last period with any days that are still to come.</summary>
    public DateSpan LastWhole => Timeline.Periods[^1] with
    {
        Last = options.Period!.Around(Timeline.Periods[^1].First, Timeline.Bins.Origin).Last,
    };

    public bool IsPartial => Timeline.IsPartial(LastWhole, Timeline.Periods[^1]);

    private Timeline Timeline => counted.Counts.Timeline;

    public AlertTable Of(GroupCounts counts, RunLog log)
    {
        bool isTooLarge = counted.Counts.Rows.Used > MostRows;
        if (isTooLarge || !Timeline.Recording!.Grain.IsDaily)
        {
            int[]?[] asCounted = counts.ByCell();
            Diagnostic[] note = isTooLarge ? [AlertMessages.TooManyToScreen(MostRows)] : [];
            return new AlertTable(TableOf(asCounted, counts.ByZone()), asCounted, Days: null, note);
        }

        var byPeriod = Take(counts.Name ?? "", log);
        Diagnostic[] findings = Screen(byPeriod);
        int cells = counted.Frame.Grid.Cells.Count;
        var days = Array.ConvertAll(byPeriod, points => ByDay(points, cells));

        var byPlace = new int[]?[cells + (counted.Zones?.Count ?? 0)];
        foreach (var (period, daily) in days.Index())
        {
            foreach (var count in daily)
            {
                (byPlace[count.Place] ??= new int[days.Length])[period] += count.Events;
            }
        }

        var none = new int[days.Length];
        bool[]? unobserved = counted.Frame.Unobserved;
        int[]?[] byCell = [.. byPlace[..cells].Select((own, cell) => unobserved?[cell] == true ? null : own ?? none)];
        int[][] byZone = Array.ConvertAll(byPlace[cells..], own => own ?? none);
        return new AlertTable(TableOf(byCell, byZone), byCell, days, findings);
    }

    private List<DatedPoint>[] Take(string group, RunLog log)
    {
        lock (gate)
        {
            unread ??= rows.ByGroup(log);
            unread.Remove(group, out var byPeriod);
            return byPeriod!;
        }
    }

    /// <summary>Rows that are totals, or name only their cell, tell nothing of incidents.</summary>
    private Diagnostic[] Screen(List<DatedPoint>[] byPeriod)
    {
        SourceTraits[] traits = [.. counted.Sources.Select(source => source.Source.Traits)];
        if (Array.Exists(traits, source => source.HasCounts || source.NamesCells))
        {
            return [];
        }

        var screen = new IncidentScreen(Timeline.Periods, named: AlertSearch.LongestWindow)
        {
            JoinsRows = !Array.TrueForAll(traits, source => source.RowsAreDistinct),
            FindsAddresses = !options.SilenceIsZero,
        };
        screen.Screen(byPeriod);
        return [.. screen.Findings];
    }

    private DailyCount[] ByDay(List<DatedPoint> points, int cells)
    {
        var counts = new List<DailyCount>(points.Count);
        foreach (var point in points)
        {
            counts.Add(new DailyCount { Place = point.Cell, Day = point.Day, Events = point.Count });
            foreach (int zone in rows.ZonesOf(point))
            {
                counts.Add(counts[^1] with { Place = cells + zone });
            }
        }

        return [.. counts];
    }

    private CountTable TableOf(int[]?[] byCell, int[][] byZone)
    {
        var dated = Timeline.Dated(AlertSearch.LongestWindow);
        int last = Timeline.Count - 1;
        if (IsPartial)
        {
            dated[last] = dated[last] with { Last = LastWhole.Last, RecordedDays = WeightedDaysOfLast() };
        }

        var table = counted.Frame.TableOf(byCell, null).WithDates(dated[..Timeline.Count], dated[Timeline.Count..]);
        var zones = counted.Zones?.Zones.Zip(byZone, (zone, counts) =>
            new ZoneCounts { Cells = zone.Cells, Shares = zone.Shares, Counts = counts });
        return zones is null ? table : table.WithZones([.. zones]);
    }

    /// <summary>
    /// The last period's days so far, each as busy as its weekday has been, since Monday is no seventh of a week.
    /// </summary>
    private double WeightedDaysOfLast()
    {
        var last = Timeline.Periods[^1];
        double[] events = [1, 1, 1, 1, 1, 1, 1];
        foreach (var date in counted.Counts.Pass.Dates.Where(date => date.Date < last.First))
        {
            events[(int)date.Date.DayOfWeek] += date.Events;
        }

        double WeightOf(DateSpan span) => Enumerable.Range(0, span.Days)
            .Select(span.First.AddDays)
            .Sum(day => Timeline.Bins.Days.CountIn(new DateSpan(day, day)) * events[(int)day.DayOfWeek]);

        return Timeline.RecordedDays[^1] > 0 ? Timeline.Bins.Days.CountIn(LastWhole) * WeightOf(last) / WeightOf(LastWhole) : 0;
    }
}
