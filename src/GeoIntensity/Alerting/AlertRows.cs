using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Zones;

namespace GeoIntensity.Alerting;

/// <summary>A counted row, with what is needed to tell its incident.</summary>
/// <param name="X">In its source's system; NaN for a row that names only its cell.</param>
/// <param name="Y">In its source's system.</param>
/// <param name="Day">Its date.</param>
/// <param name="Cell">Its cell.</param>
/// <param name="Count">The events that it stands for.</param>
/// <param name="Source">The index of its source.</param>
internal readonly record struct DatedPoint(double X, double Y, DateOnly Day, int Cell, int Count, int Source);

/// <summary>Reads the counted rows again, with their points, days and zones.</summary>
internal sealed class AlertRows(EventCounts counts, ZoneSet? zones)
{
    private readonly PlacedSource[] sources = [.. counts.Pass.Sources.Select(source => source.Source)];

    private ZoneLocator[] Locators => field ??= [.. sources.Select(source => zones!.LocatorFor(source.Crs))];

    /// <summary>For each group's name, or "" without groups: its rows by period.</summary>
    public Dictionary<string, List<DatedPoint>[]> ByGroup(RunLog log)
    {
        PointSink[] sinks;

        // A source need not allow two reads at once, and groups are fitted side by side.
        lock (counts.Pass)
        {
            var screens = Screens();
            sinks = EventPass.Run(sources, "events", () => new PointSink(this, screens), log);
        }

        List<DatedPoint> Joined(string group, int period) =>
            [.. sinks.SelectMany(sink => sink.Points.GetValueOrDefault(group)?[period] ?? [])];

        return counts.Groups.Select(group => group.Name ?? "").ToDictionary(
            group => group, group => Enumerable.Range(0, Periods).Select(period => Joined(group, period)).ToArray());
    }

    /// <summary>Passes on each row in the order of the files, with its number, its group and its period.</summary>
    public void InOrder(Action<AlertCase, string, int, DatedPoint> take, CancellationToken cancellation)
    {
        foreach (var (source, screen) in Screens().Index())
        {
            void Take(EventRow row)
            {
                if (Place(row, source, screen) is var (period, point))
                {
                    take(new AlertCase { Source = sources[source].Name, Row = row }, GroupOf(row), period, point);
                }
            }

            EventPass.InOrder(sources[source].Source, Take, cancellation);
        }
    }

    public int[] ZonesOf(DatedPoint point)
    {
        if (zones is null)
        {
            return [];
        }

        Span<int> found = stackalloc int[Locators[0].MostPerEvent];
        return [.. found[..Locators[point.Source].Locate(point.X, point.Y, point.Cell, found)]];
    }

    private int Periods => counts.Timeline.Count;

    private RowScreen[] Screens() => RowScreen.For(sources, counts.Timeline.Bins, counts.Pass.Counts.Cells);

    private string GroupOf(in EventRow row) => counts.Pass.Counts.ByGroup ? PassCounts.GroupOf(row) : "";

    /// <summary>Null for a row that was not counted.</summary>
    private (int Period, DatedPoint Point)? Place(in EventRow row, int source, RowScreen screen)
    {
        var fate = screen.Classify(row, out int period, out int cell);
        if (fate != RowFate.Inside || counts.Pass.Counts.Cells.Unobserved?[cell] == true)
        {
            return null;
        }

        var point = new DatedPoint(row.Cell is null ? row.X : double.NaN, row.Y, row.Date!.Value, cell, row.Count, source);
        return (period - FirstPeriod, point);
    }

    private int FirstPeriod { get; } = counts.Timeline.FirstNumber;

    private sealed class PointSink(AlertRows owner, RowScreen[] screens) : IPassSink
    {
        public Dictionary<string, List<DatedPoint>?[]> Points { get; } = [];

        public void Add(int source, ReadOnlySpan<EventRow> rows)
        {
            foreach (ref readonly var row in rows)
            {
                if (owner.Place(row, source, screens[source]) is var (period, point))
                {
                    string group = owner.GroupOf(row);
                    if (!Points.TryGetValue(group, out var byPeriod))
                    {
                        Points[group] = byPeriod = new List<DatedPoint>?[owner.Periods];
                    }

                    (byPeriod[period] ??= []).Add(point);
                }
            }
        }
    }
}
