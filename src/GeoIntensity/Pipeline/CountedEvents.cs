using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Pipeline;

/// <summary>The first half of a run: from the sources and the site to checked counts by group, cell and period.</summary>
internal sealed class CountedEvents
{
    private const double ManyInvalid = 0.05, ManyOutside = 0.1;

    public required CellFrame Frame { get; init; }

    public required PlacedSource[] Sources { get; init; }

    public required CoordinateSystem OutputCrs { get; init; }

    public required Census Census { get; init; }

    public required int PeriodsHeldOut { get; init; }

    public required Action<Action<RejectedRow>, CancellationToken> ListRejects { get; init; }

    public static CountedEvents Of(IReadOnlyList<IEventSource> events, Site site, AnalysisOptions options, IPurpose purpose, RunLog log)
    {
        var area = site.Area;
        CellFrame MakeFrame(double eventsPerPeriod)
        {
            var made = log.Stage("grid", () => CellFrame.Create(area!, site.Polygons, options, eventsPerPeriod, log));
            purpose.Check(made.Grid.Cells.Count);
            return made;
        }

        // The sources are not touched until they are needed, so a caller can still be opening them.
        bool sizeIsGiven = options is not { CellSize: null, H3Resolution: null, Cells: null };
        var frame = area is not null && (sizeIsGiven || purpose.HidesCells) ? MakeFrame(eventsPerPeriod: 0) : null;
        log.Add(purpose.HidesCells && !sizeIsGiven ? PipelineMessages.CellSizeFromAreaAlone() : null);

        var sources = log.Stage("events", () => CrsChoice.Settle(events, area?.Crs, log));
        Array.ForEach(sources, source => CrsChoice.RequireSameWorld(source.Name, source.Crs, area is null ? sources[0].Name : "the study area", area?.Crs ?? sources[0].Crs));
        var outputCrs = OutputLayer.CrsFor(options, sources[0].Crs, log);

        int heldOut = 0;
        Timeline Narrow(Timeline recorded)
        {
            heldOut = purpose.PeriodsHeldOut(recorded);
            return recorded.Latest(purpose.History is { } fitted ? Math.Min(fitted, recorded.Count) + heldOut : null);
        }

        var counter = new EventCounter(sources, options, Narrow, log);
        if (frame is null)
        {
            var survey = log.Stage("survey", () => counter.CountInto(area is null ? CellFinder.Everywhere : CellFinder.Within(area), "survey"));
            var visible = survey.Timeline.WithoutLast(heldOut);
            area ??= log.Stage("hull", () => StudyArea.From(EventHull.Around(sources, visible.Bins, log), log.Cancellation));
            frame = MakeFrame(EventsPerPeriod(survey, visible.Count));
        }

        var cells = CellFinder.Of(frame.Grid, frame.Area, frame.Unobserved);
        var census = log.Stage("events", () => counter.CountInto(cells, "events"));
        Array.ForEach(sources, source => log.AddAbout(source.Name, source.Source.Diagnostics));
        RecordCensus(census, log);
        return new CountedEvents
        {
            Frame = frame,
            Sources = sources,
            OutputCrs = outputCrs,
            Census = census,
            PeriodsHeldOut = heldOut,
            ListRejects = (take, stop) => counter.ListRejects(cells, take, stop),
        };
    }

    public RunDescription Describe(RunDescription run, AnalysisOptions options)
    {
        var recorded = Census.Timeline.Recording?.Span;
        return Frame.Describe(run) with
        {
            InputCrs = new Choice<IReadOnlyList<CoordinateSystem>>
            {
                Value = [.. Sources.Select(source => source.Crs).Distinct()],
                Automatic = Array.Exists(Sources, source => source.Source.Crs is null),
            },
            Period = options.Period,
            From = recorded is null ? null : new Choice<DateOnly> { Value = recorded.Value.First, Automatic = options.From is null },
            To = recorded is null ? null : new Choice<DateOnly> { Value = recorded.Value.Last, Automatic = options.To is null },
        };
    }

    /// <summary>The mean over the oldest periods, and over the groups that have events in them.</summary>
    private static double EventsPerPeriod(Census survey, int periods) =>
        survey.Groups.Select(group => (double)group.Totals[..periods].Sum()).Where(events => events > 0).DefaultIfEmpty(1).Average() / periods;

    private static void RecordCensus(Census census, RunLog log)
    {
        var (timeline, groups, rows, repeatWarning) = census;
        log.Note(timeline.Notes);
        log.Warn(timeline.Recording?.StrayWarning());
        long wanted = rows.Read - rows.Filtered;
        log.Warn(rows.Invalid < ManyInvalid * wanted ? null
            : Say($"{Percent((double)rows.Invalid / wanted)} of the rows ({rows.Invalid:N0} of {wanted:N0}) have no usable location, date or count, so the map understates the totals. --rejects FILE lists them."));
        log.Warn(rows.Outside < ManyOutside * wanted ? null
            : Say($"{Percent((double)rows.Outside / wanted)} of the rows ({rows.Outside:N0} of {wanted:N0}) lie outside the study area. If that is not intended, check the boundary and the coordinate systems; --rejects FILE lists them."));
        log.Warn(repeatWarning);
        string[] alike = [.. groups.GroupBy(group => group.Name, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1).Select(same => string.Join(" and ", same.Select(group => $"'{group.Name}'")))];
        log.Warn(alike.Length == 0 ? null : $"Some groups differ only in letter case: {Examples(alike)}. They are kept apart, although --where takes them as one value.");
        foreach (var group in groups)
        {
            log.Warn(EmptyPeriods.Warning(timeline.Periods, group.Totals) is { } empty ? group.Name is null ? empty : $"Group '{group.Name}': {empty}" : null);
        }
    }
}
