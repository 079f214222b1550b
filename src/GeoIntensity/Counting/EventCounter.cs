using GeoIntensity.Events;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Zones;

namespace GeoIntensity.Counting;

/// <summary>Counts the events of a run into one set of cells.</summary>
internal sealed class EventCounter(IReadOnlyList<PlacedSource> sources, CellFinder cells, RunLog log)
{
    public ZoneSet? Zones { get; init; }

    public bool ByGroup { get; init; }

    public bool EmptyAsMissing { get; init; }

    /// <summary>Reads every row once, and refuses events that miss the area or lack the dates that they need.</summary>
    public PassResult Pass(DateBins bins, string stage)
    {
        var pass = Read(bins, stage);
        Misplacement.Check(sources, [.. pass.Sources.Select(source => source.Hits)], cells.Area, log);
        return pass.Dates.Count == 0 && bins.NeedsDates ? throw NothingUsable(bins, pass.Rows, unobserved: 0) : pass;
    }

    /// <summary>The counts of these periods: from an earlier pass where that serves, and else from a new one.</summary>
    public EventCounts Count(Timeline timeline, PassResult earlier, string stage)
    {
        int groups = earlier.Counts.GroupCount;
        CountLimits.Require(cells.Cells, timeline.Count, groups);
        var pass = earlier.Counts.Cells == cells && earlier.Serves(timeline) ? earlier : Pass(timeline.Bins, stage);
        return pass.Counts.Overflowed
            ? throw CountingMessages.TooMuchMemory(cells.Cells, timeline.Count, groups, CountLimits.MostBytes)
            : EventCounts.Of(pass, timeline, EmptyAsMissing);
    }

    /// <summary>The counts of other periods, which may be empty.</summary>
    public EventCounts Recount(Timeline timeline) => EventCounts.Of(Read(timeline.Bins, "events"), timeline, EmptyAsMissing);

    /// <summary>Refuses counts in which no row is used, with the reason.</summary>
    public EventCounts RequireRows(EventCounts eventCounts) => eventCounts.Rows.Used > 0
        ? eventCounts
        : throw NothingUsable(eventCounts.Timeline.Bins, eventCounts.Rows.Read, eventCounts.Rows.Unobserved);

    /// <summary>Passes on each row that a count finds invalid or outside.</summary>
    public void ListRejects(DateBins bins, Action<RejectedRow> take, CancellationToken cancellation)
    {
        foreach (var (source, screen) in sources.Zip(RowScreen.For(sources, bins, cells)))
        {
            void Judge(EventRow row)
            {
                var fate = screen.Classify(row, out _, out _);
                if (RowScreen.IsRejected(fate))
                {
                    take(new RejectedRow(source.Name, row, RowScreen.Reason(fate, row)));
                }
            }

            EventPass.InOrder(source.Source, Judge, cancellation);
        }
    }

    private PassResult Read(DateBins bins, string stage)
    {
        var passCounts = new PassCounts(cells, Zones?.Count ?? 0, bins, ByGroup);
        var screens = RowScreen.For(sources, bins, cells);
        ZoneLocator[]? zones = Zones is null ? null : [.. sources.Select(source => Zones.LocatorFor(source.Crs))];
        var sinks = EventPass.Run(sources, stage, () => new CountingSink(passCounts, screens, zones), log);
        Array.ForEach(sinks, sink => sink.Flush());
        passCounts.ByCell.Weigh();
        passCounts.ByZone.Weigh();
        return new PassResult(passCounts, sources, sinks);
    }

    private GeoIntensityException NothingUsable(DateBins bins, long read, long unobserved)
    {
        string[] files = [.. sources.Select(source => source.Name)];
        if (read == 0)
        {
            return CountingMessages.NoRows(files);
        }

        if (unobserved > 0)
        {
            return CountingMessages.AllUnobserved(files);
        }

        foreach (var (source, screen) in sources.Zip(RowScreen.For(sources, bins, cells)))
        {
            RowFate FateOf(EventRow row) => screen.Classify(row, out _, out _);
            if (EventPass.Peek(source.Source, 1, row => RowScreen.IsRejected(FateOf(row)), log.Cancellation) is [var first])
            {
                var fate = FateOf(first);
                string reason = RowScreen.Reason(fate, first);
                return CountingMessages.NoneUsable(read, files, source.Name, first.Number, reason, RemedyFor(fate, first));
            }
        }

        return CountingMessages.AllFiltered(read, files, bins.NeedsDates && bins.Window != Spans.Always ? bins.Window : null);
    }

    private static Sentence RemedyFor(RowFate fate, EventRow row) => fate switch
    {
        RowFate.TooVague => CountingMessages.ForVagueDates(new DateSpan(row.Date!.Value, row.LastDate!.Value)),
        RowFate.Undated => CountingMessages.ForNoDates(),
        RowFate.OffStreet => StreetMessages.ForOffStreet(),
        RowFate.UnknownCell => CountingMessages.ForUnknownCell(row.Cell!),
        _ => CountingMessages.ForUnreadableRows(),
    };
}
