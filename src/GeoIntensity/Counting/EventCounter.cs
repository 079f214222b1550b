using GeoIntensity.Events;
using GeoIntensity.Periods;
using GeoIntensity.Running;
using GeoIntensity.Placement;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Counting;

/// <summary>The events by group, cell and period, and where all rows went.</summary>
internal sealed record Census(Timeline Timeline, List<GroupCounts> Groups, RowTally Rows, string? RepeatWarning);

/// <summary>Counts the events of a run. The first pass also settles the periods.</summary>
/// <param name="sources">The events.</param>
/// <param name="options">The dates, periods and grouping asked for.</param>
/// <param name="narrow">Picks the periods to use from all that were recorded.</param>
/// <param name="log">The run.</param>
internal sealed class EventCounter(IReadOnlyList<PlacedSource> sources, AnalysisOptions options, Func<Timeline, Timeline> narrow, RunLog log)
{
    private readonly DateBins declared = DateBins.Declared(options);
    private Timeline? timeline;
    private int groups = 1;

    public Census CountInto(CellFinder cells, string stage)
    {
        if (timeline is null)
        {
            // Calendar periods are known before their range is, so count them all and drop the unwanted ones afterwards.
            bool bordersKnown = options.Period is not { CountsFromStart: true } || options.From is not null;
            var (store, sinks) = Pass(cells, declared, bordersKnown ? stage : "survey");
            var recording = Recording.Of(DayHistogram.Merge(sinks.Select(sink => sink.Days)), options.From, options.To);
            if (recording is null && declared.NeedsDates)
            {
                throw NothingUsable(cells, declared, sinks.Sum(sink => sink.Rows), 0);
            }

            (timeline, groups) = (narrow(Timeline.Plan(declared, recording)), store.Groups);
            if (bordersKnown && !store.Overflowed && !timeline.SharesPeriodWithStrays && Array.TrueForAll(sinks, sink => sink.VagueRows == 0))
            {
                return Collect(cells, store, sinks, declared);
            }
        }

        CountStore.RequireRoom(cells.Cells, timeline.Count, groups);
        var exact = Pass(cells, timeline.Bins, stage);
        return Collect(cells, exact.Store, exact.Sinks, timeline.Bins);
    }

    /// <summary>Passes on each row that a count into these cells finds invalid or outside.</summary>
    public void ListRejects(CellFinder cells, Action<RejectedRow> take, CancellationToken cancellation)
    {
        foreach (var (source, screen) in sources.Zip(Screens(cells, timeline!.Bins)))
        {
            void Judge(EventRow row)
            {
                if (screen.Classify(row, out _, out _) is >= RowFate.Outside and var fate)
                {
                    take(new RejectedRow(source.Name, row, RowScreen.Reason(fate, row)));
                }
            }

            EventPass.InOrder(source.Source, Judge, cancellation);
        }
    }

    private RowScreen[] Screens(CellFinder cells, DateBins bins) => [.. sources.Select(source => new RowScreen(bins, source.Crs, cells.For(source.Crs)))];

    private (CountStore Store, CountingSink[] Sinks) Pass(CellFinder cells, DateBins bins, string stage)
    {
        var store = new CountStore(cells, options.ByGroup);
        var screens = Screens(cells, bins);
        var sinks = EventPass.Run(sources, stage, () => new CountingSink(store, bins, screens, options.ByGroup), log);
        Array.ForEach(sinks, sink => sink.Flush());
        Misplacement.Check(sources, [.. sources.Select((_, source) => SourceHits.Sum(sinks.Select(sink => sink.Hits[source])))], cells.Area, log);
        return (store, sinks);
    }

    private Census Collect(CellFinder cells, CountStore store, CountingSink[] sinks, DateBins bins)
    {
        CountStore.RequireRoom(cells.Cells, timeline!.Count, store.Groups);
        var counted = store.Collect(timeline, bins.NumberOf(timeline.Bins.Window.First), options.Intervals.EmptyAsMissing, log.Cancellation);
        long Sum(Func<RowTally, long> rows) => counted.Sum(group => rows(group.Rows));
        long read = sinks.Sum(sink => sink.Rows);
        var tally = new RowTally(read - Sum(rows => rows.Read), Sum(rows => rows.Invalid), Sum(rows => rows.Outside), Sum(rows => rows.Unobserved), Sum(rows => rows.Used));
        return tally.Used > 0
            ? new Census(timeline, counted, tally, RepeatedLocations.Warning(sinks.Select(sink => sink.Locations)))
            : throw NothingUsable(cells, timeline.Bins, read, tally.Unobserved);
    }

    private GeoIntensityException NothingUsable(CellFinder cells, DateBins bins, long read, long unobserved)
    {
        string names = Examples([.. sources.Select(source => source.Name)]);
        if (read == 0)
        {
            return BadInput($"There are no rows in {names}.");
        }

        if (unobserved > 0)
        {
            return BadInput($"Every event of {names} in the study area lies in an unobserved cell. Check --missing.");
        }

        foreach (var (source, screen) in sources.Zip(Screens(cells, bins)))
        {
            if (EventPass.Peek(source.Source, 1, row => screen.Classify(row, out _, out _) >= RowFate.Outside, log.Cancellation) is [var row])
            {
                var fate = screen.Classify(row, out _, out _);
                string remedy = fate switch
                {
                    RowFate.TooVague => "Choose a longer --period.",
                    RowFate.Undated => "Name the date column with --time.",
                    _ => "'geointensity info' shows how the file is read.",
                };
                return BadInput($"None of the {Count(read, "row")} of {names} can be used. The first that is not filtered out is row {row.Number} of {source.Name}: {RowScreen.Reason(fate, row).TrimEnd('.')}. {remedy}");
            }
        }

        string dates = declared.NeedsDates && timeline is not null ? $" and lies in the periods used ({bins.Window})" : "";
        return BadInput($"None of the {Count(read, "row")} of {names} meets --where{dates}. 'geointensity info' shows sample rows.");
    }
}
