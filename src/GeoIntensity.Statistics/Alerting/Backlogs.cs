namespace GeoIntensity.Statistics.Alerting;

/// <summary>Finds a rise that came on one day, as a backlog does, and leaves that day out of the search.</summary>
/// <param name="days">By period: its events by place and day.</param>
internal sealed class Backlogs(IReadOnlyList<IReadOnlyList<DailyCount>> days)
{
    /// <summary>
    /// The day has so many events too many, so many times the usual ones, and this share of the window's excess.
    /// </summary>
    private const double LeastExcess = 10, LeastRatio = 2.5, LeastShare = 0.75;

    /// <summary>
    /// By day every rise comes on one day, so only the whole map's counts, with this many events and this ratio.
    /// </summary>
    private const double LeastExcessByDay = 30, LeastRatioByDay = 6;

    private readonly HashSet<DateOnly> leftOut = [];

    /// <summary>Null where the window's excess is spread over its days.</summary>
    /// <param name="found">The window.</param>
    /// <param name="places">Those that make it up.</param>
    /// <param name="cells">Its cells, to name it by.</param>
    /// <param name="explained">The part of its excess that lies in other alerts.</param>
    public SuspectRise? LeaveOut(ScoredWindow found, int[] places, int[] cells, double explained)
    {
        var span = found.Span;
        double expected = span.ForecastIn(places);
        double excess = span.CountIn(places) - expected - explained;
        bool isByDay = span.Origin.Days == 1;
        if (excess < LeastExcess || (isByDay && found.Kind != AlertKind.Map))
        {
            return null;
        }

        var (period, day, events) = BusiestDay(span, [.. places]);
        double usual = expected / span.Periods.Sum(each => each.CountedDays);
        bool isBacklog = events - usual >= Math.Max(isByDay ? LeastExcessByDay : LeastExcess, LeastShare * excess)
            && events >= (isByDay ? LeastRatioByDay : LeastRatio) * usual;
        if (!isBacklog)
        {
            return null;
        }

        // A backlog may reach beyond the window, so the day is left out everywhere.
        leftOut.Add(day);
        period.CountedDays = Math.Max(0, period.CountedDays - 1);
        foreach (var count in days[period.Index].Where(count => count.Day == day))
        {
            period.Counts[count.Place] = Math.Max(0, period.Counts[count.Place] - count.Events);
        }

        return new SuspectRise
        {
            Day = day,
            Period = period.Index,
            FoundIn = span.Periods[^1].Index,
            Cells = cells,
            Events = events,
            Expected = usual,
        };
    }

    private (ScanPeriod Period, DateOnly Day, long Events) BusiestDay(ScanSpan span, HashSet<int> places)
    {
        var byDay =
            from period in span.Periods
            from count in days[period.Index]
            where places.Contains(count.Place) && period.Counts[count.Place] > 0 && !leftOut.Contains(count.Day)
            group (long)count.Events by (period, count.Day) into day
            orderby day.Key.Day
            select (day.Key.period, day.Key.Day, Events: day.Sum());
        return byDay.DefaultIfEmpty().MaxBy(day => day.Events);
    }
}
