using GeoIntensity.Checks;
using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Repeats;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>The first half of a run: from the sources and the site to checked counts by group, cell and period.</summary>
internal sealed class CountedEvents
{
    private readonly EventCounter counter;
    private readonly RunLog log;
    private readonly Lazy<WeightCounts?> weights;

    private CountedEvents(EventCounter counter, RunLog log)
    {
        this.counter = counter;
        this.log = log;
        weights = new(() => WeightCounts.Of(Counts!, Zones, new RunLog(log.Threads, null, log.Cancellation)));
    }

    public required CellFrame Frame { get; init; }

    public required PlacedSource[] Sources { get; init; }

    public required CoordinateSystem OutputCrs { get; init; }

    public required EventCounts Counts { get; init; }

    public required int PeriodsHeldOut { get; init; }

    /// <summary>Per cell, its commonest label; null where no row has one.</summary>
    public required string?[]? Labels { get; init; }

    public ZoneSet? Zones => counter.Zones;

    /// <summary>Read from the rows when first asked for; null where they have no weights. Safe for concurrent use.</summary>
    public WeightCounts? Weights => weights.Value;

    public static CountedEvents Of(
        IReadOnlyList<IEventSource> events, Site site, AnalysisOptions options, IPurpose purpose, RunLog log)
    {
        var stages = new Stages(site, options, purpose, log);
        var schedule = ScheduleOf(options) with { KeepsPartialEnd = purpose.KeepsPartialEnd };

        // The sources are not touched until they are needed, so a caller can still be opening them.
        var frame = stages.CellsWithoutEvents();
        var sources = log.Stage("events", () => stages.Place(events));
        var outputCrs = OutputLayer.CrsFor(options, sources[0].Crs, log);

        var counter = stages.CounterFor(sources, frame);
        string firstStage = frame is null ? "survey" : "events";
        var first = log.Stage(firstStage, () => FirstPass(counter, schedule, firstStage, log));
        var checks = RecordChecks.SettleDates(first, schedule, log);
        var (timeline, heldOut) = stages.Periods(checks.Timeline);

        bool widthIsChosen = frame is null && stages.CellsAreDefault;
        if (frame is null)
        {
            frame = stages.CellsForEvents(sources, counter, first, timeline.WithoutLast(heldOut));
            counter = stages.CounterFor(sources, frame);
        }

        frame.RequireMemory(timeline.Count, first.Counts.GroupCount);
        var eventCounts = log.Stage("events", () => counter.RequireRows(counter.Count(timeline, first, "events")));
        var labels = log.Stage("events", () => CellLabels.Of(eventCounts, log));
        var scale = new CellScale(frame.TypicalWidth, widthIsChosen, ArePolygons: (site.Polygons ?? site.Streets) is not null);
        log.Add(checks.Judge(eventCounts, scale, labels));
        log.Add(frame.Streets?.OffStreetFinding(eventCounts.Rows));
        if (counter.Zones is { } zones && Array.Exists(sources, source => source.Source.Traits.NamesCells))
        {
            int cut = zones.Zones.SelectMany(zone => zone.Cells.Where((_, part) => zone.Shares[part] < 1)).Distinct().Count();
            log.Add(cut > 0 ? ZoneMessages.CountsSplit(cut) : null);
        }

        return new CountedEvents(counter, log)
        {
            Frame = frame,
            Sources = sources,
            OutputCrs = outputCrs,
            Counts = eventCounts,
            PeriodsHeldOut = heldOut,
            Labels = labels,
        };
    }

    public void ListRejects(Action<RejectedRow> take, CancellationToken cancellation) =>
        counter.ListRejects(Counts.Timeline.Bins, take, cancellation);

    /// <summary>Reads the events again, once for the whole list. Safe for concurrent use.</summary>
    public (DateOnly Day, long Events)?[] BusiestDays(
        GroupCounts group, IReadOnlyList<(int Cell, int Period)> places, CancellationToken cancellation) =>
        Counting.BusiestDays.Of(Counts, group, places, new RunLog(log.Threads, null, cancellation));

    /// <summary>Counts the recorded ones of these days again, as one period and without checks.</summary>
    public EventCounts Recount(DateSpan days) => counter.Recount(Counts.Timeline.Only(days));

    public RunDescription Describe(RunDescription run, AnalysisOptions options)
    {
        static Choice<DateOnly>? Chosen(DateOnly? date, DateOnly? given) =>
            date is null ? null : new Choice<DateOnly> { Value = date.Value, Automatic = date != given };

        var recorded = Counts.Timeline.Recording?.Span;
        return Frame.Describe(run) with
        {
            InputCrs = new Choice<IReadOnlyList<CoordinateSystem>>
            {
                Value = [.. Sources.Select(source => source.Crs).Distinct()],
                Automatic = Array.Exists(Sources, source => source.Source.Crs is null),
            },
            Period = options.Period,
            From = Chosen(recorded?.First, options.From),
            To = Chosen(recorded?.Last, options.To),
            ZonesName = options.Zones?.Name,
        };
    }

    public static Schedule ScheduleOf(AnalysisOptions options) => new()
    {
        Period = options.Period,
        From = options.From,
        To = options.To,
        Unrecorded = options.Unrecorded,
        SilenceIsZero = options.SilenceIsZero,
    };

    /// <summary>With the rows filtered that repeat an event id.</summary>
    public static PlacedSource[] Screened(PlacedSource[] sources)
    {
        var screened = RepeatScreen.Around([.. sources.Select(source => source.Source)]);
        return [.. sources.Zip(screened, (source, rows) => source with { Source = rows })];
    }

    /// <summary>Calendar periods are known before their range is, so all are counted and some dropped afterwards.</summary>
    public static PassResult FirstPass(EventCounter counter, Schedule schedule, string stage, RunLog log)
    {
        var pass = counter.Pass(schedule.Bins(), stage);
        Array.ForEach(pass.Sources, each => log.AddAbout(each.Source.Name, each.Source.Source.Diagnostics));
        return pass;
    }

    /// <summary>Gives each stage what it needs of the options.</summary>
    private sealed class Stages(Site site, AnalysisOptions options, IPurpose purpose, RunLog log)
    {
        private StreetFrame? streets;

        public bool CellsAreDefault => options is { CellSize: null, H3Resolution: null, Cells: null, Streets: null };

        /// <summary>Null where the events must shape the area, the cell size or the distance to snap from.</summary>
        public CellFrame? CellsWithoutEvents()
        {
            if (site.Streets is { } lines)
            {
                streets = log.Stage("grid", () => StreetFrame.Of(lines, site.Area!, options, log));
                return null;
            }

            var frame = site.Area is { } area && (!CellsAreDefault || purpose.HidesCells) ? Cells(area, 0, 0) : null;
            log.Add(purpose.HidesCells && CellsAreDefault ? PipelineMessages.CellSizeFromAreaAlone() : null);
            return frame;
        }

        public PlacedSource[] Place(IReadOnlyList<IEventSource> events)
        {
            if (events.FirstOrDefault(source => source.Traits.NamesCells) is { } named && (site.Area is null || CellsAreDefault))
            {
                throw CountingMessages.NamedCellsNeedGrid(named.Name);
            }

            if (options.Intervals.Method != IntervalMethod.Adaptive && events.Any(source => source.Traits.HasWeights))
            {
                throw HarmMessages.NeedsDefaultMethod(options.Intervals.Method.Name());
            }

            var wanted = SkippedLocations.Around(events, options.SkippedLocations);
            return Screened(CrsChoice.Settle(wanted, site.Area?.Crs, log));
        }

        /// <summary>Counts into the cells, or into the whole area while there are none.</summary>
        public EventCounter CounterFor(PlacedSource[] sources, CellFrame? frame)
        {
            var cells = frame is null ? CellFinder.Within(site.Area) : CellFinder.Of(frame.Grid, frame.Area, frame.Unobserved);
            return new EventCounter(sources, cells, log)
            {
                Zones = frame is null ? null : purpose.ZonesOn(frame) ?? UsersZones(frame),
                ByGroup = options.ByGroup,
                EmptyAsMissing = options.Intervals.EmptyAsMissing,
            };
        }

        public (Timeline Timeline, int HeldOut) Periods(Timeline recorded)
        {
            int heldOut = purpose.PeriodsHeldOut(recorded);
            var timeline = recorded.Latest(purpose.History is { } fitted ? Math.Min(fitted, recorded.Count) + heldOut : null);
            log.Add(timeline.Findings);
            return (timeline, heldOut);
        }

        /// <summary>Only the visible periods may shape the hull, the cell size and the distance to snap from.</summary>
        public CellFrame CellsForEvents(PlacedSource[] sources, EventCounter counter, PassResult first, Timeline visible)
        {
            if (streets is not null)
            {
                var surveyed = log.Stage("survey", () => streets.Surveyed(sources, visible.Bins, site.Area!, log));
                return Checked(log.Stage("grid", () => CellFrame.OfStreets(site.Area!, surveyed, options, log)));
            }

            var survey = log.Stage("survey", () => counter.Count(visible, first, "survey"));
            var area = site.Area ?? log.Stage("hull", () => Hull(sources, counter.RequireRows(survey).Timeline));
            return Cells(area, survey.EventsPerPeriod(), CellsAreDefault ? RoundedCoordinates.LeastWidth(survey.Pass) : 0);
        }

        private StudyArea Hull(PlacedSource[] sources, Timeline visible) =>
            StudyArea.From(EventHull.Around(sources, visible.Bins, log), log.Cancellation);

        private CellFrame Cells(StudyArea area, double eventsPerPeriod, double leastWidth) =>
            Checked(log.Stage("grid", () => CellFrame.Create(area, site.Polygons, options, eventsPerPeriod, log, leastWidth)));

        private CellFrame Checked(CellFrame frame)
        {
            purpose.Check(frame.Grid.Cells.Count);
            return frame;
        }

        private ZoneSet? UsersZones(CellFrame frame)
        {
            ZoneSet Create(ShapeLayer zones) =>
                ZoneSet.Create(frame.Grid, frame.Area, CrsChoice.SettleOver(zones, frame.Area.Crs, log), log);

            return options.Zones is { } layer ? log.Stage("zones", () => Create(layer)) : null;
        }
    }
}
