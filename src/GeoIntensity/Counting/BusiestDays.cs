using GeoIntensity.Running;

namespace GeoIntensity.Counting;

/// <summary>Finds the day on which a cell had most of a period's events, to name a burst.</summary>
internal static class BusiestDays
{
    /// <summary>For each cell and period, the earliest of its busiest days; null where no event has a day.</summary>
    public static (DateOnly Day, long Events)?[] Of(
        EventCounts eventCounts, GroupCounts group, IReadOnlyList<(int Cell, int Period)> places, RunLog log)
    {
        if (places.Count == 0 || eventCounts.Timeline.Recording is null)
        {
            return new (DateOnly, long)?[places.Count];
        }

        var wanted = places.ToHashSet();
        var sinks = UsedRows.Visit(eventCounts, () => new DaySink(group.Name, wanted), log);
        var byPlace = sinks.SelectMany(sink => sink.Events).ToLookup(entry => (entry.Key.Cell, entry.Key.Period));

        (DateOnly Day, long Events)? BusiestOf((int Cell, int Period) place) => byPlace[place]
            .GroupBy(entry => entry.Key.Day, (day, entries) => (Day: day, Events: entries.Sum(entry => entry.Value)))
            .OrderByDescending(day => day.Events)
            .ThenBy(day => day.Day)
            .Cast<(DateOnly, long)?>()
            .FirstOrDefault();

        return [.. places.Select(BusiestOf)];
    }

    private sealed class DaySink(string? group, HashSet<(int Cell, int Period)> wanted) : IUsedRowSink
    {
        public Dictionary<(int Cell, int Period, DateOnly Day), long> Events { get; } = [];

        public void Add(in EventRow row, int period, int cell)
        {
            if (row.Date is not { } day || row.LastDate > day || !wanted.Contains((cell, period)))
            {
                return;
            }

            if (group is null || PassCounts.GroupOf(row) == group)
            {
                Events[(cell, period, day)] = Events.GetValueOrDefault((cell, period, day)) + row.Count;
            }
        }
    }
}
