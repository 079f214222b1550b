using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Placement;
using GeoIntensity.Statistics;
using static GeoIntensity.Pipeline.Messages;
using static GeoIntensity.Wording;

namespace GeoIntensity.Pipeline;

/// <summary>The stages of a run, in order: study area, cells, counts, intervals.</summary>
internal static class AnalysisRun
{
    private const double ManyInvalid = 0.05, ManyOutside = 0.1;

    public static AnalysisResult Run(IReadOnlyList<IEventSource> events, ShapeLayer? boundary, AnalysisOptions options, BacktestOptions? backtest, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        OptionCheck.Require(options, backtest, hasArea: (boundary ?? options.Cells) is not null);
        var log = new RunLog(options.Threads ?? options.Intervals.Threads, progress, cancellation);
        int? history = backtest?.History ?? options.History;
        var holdout = new Holdout(backtest, history);

        // The sources are not touched until they are needed, so a caller can still be opening them.
        var (area, polygons) = log.Stage("area", () => SettleArea(boundary, options.Cells, () => CrsChoice.Stated(events), log));
        options = options with { Cells = polygons };
        CellFrame MakeFrame(double eventsPerPeriod) => log.Stage("grid", () => CellFrame.Create(area!, options, eventsPerPeriod, log));
        bool sizeIsGiven = options is not { CellSize: null, H3Resolution: null, Cells: null };
        var frame = area is not null && (sizeIsGiven || holdout.HidesCells) ? MakeFrame(eventsPerPeriod: 0) : null;
        OptionCheck.RequireMethods(options, backtest, frame?.Grid.Cells.Count ?? 0);
        log.Note(holdout.HidesCells && !sizeIsGiven ? ["The cell size comes from the area alone, because hidden events may not shape it. Give --cell-size to test the cells of a prediction."] : []);

        var sources = log.Stage("events", () => CrsChoice.Settle(events, area?.Crs, log));
        Array.ForEach(sources, source => CrsChoice.RequireSameWorld(source.Name, source.Crs, area is null ? sources[0].Name : "the study area", area?.Crs ?? sources[0].Crs));
        var outputCrs = OutputCrs(options, sources[0].Crs, log);
        var counter = new EventCounter(sources, options, holdout.Narrow, log);
        if (frame is null)
        {
            var survey = log.Stage("survey", () => counter.CountInto(area is null ? CellFinder.Everywhere : CellFinder.Within(area), "survey"));
            var visible = survey.Timeline.WithoutLast(holdout.Periods);
            area ??= log.Stage("hull", () => StudyArea.From(EventHull.Around(sources, visible.Bins, log), cancellation));
            frame = MakeFrame(EventsPerPeriod(survey, visible.Count));
            OptionCheck.RequireMethods(options, backtest, frame.Grid.Cells.Count);
        }

        var blank = BlankLayer(frame, options, outputCrs, sources.Select(source => source.Crs), log);
        var cells = CellFinder.Of(frame.Grid, frame.Area, frame.Unobserved);
        var census = log.Stage("events", () => counter.CountInto(cells, "events"));
        RecordSources(sources, log);
        RecordCensus(census, options, history, log);
        if (options.ByGroup)
        {
            options.CheckGroups?.Invoke([.. census.Groups.Select(group => group.Name ?? "")]);
        }

        if (holdout.Periods > 0)
        {
            log.Set("holdout", holdout.Periods, backtest!.Holdout is null);
        }

        string stage = backtest is null ? "intervals" : "backtest";
        backtest = backtest is null ? null : backtest with { History = history, Holdout = holdout.HidesCells ? null : holdout.Periods };
        var fits = log.Stage(stage, () => GroupFits.Run(census, frame, options.Intervals, backtest, stage, log));
        var timeline = census.Timeline;
        return log.Result([.. fits.Select(fit => fit.Fill(blank, census.Rows.Read))]) with
        {
            Events = census.Rows,
            Periods = timeline.Periods,
            PeriodName = options.Period?.Name ?? "period",
            Predicts = backtest is null || timeline.Periods.Count == 0 ? timeline.Next : timeline.Periods[^1],
            Coverage = options.Intervals.Coverage,
            ListRejects = (take, stop) => counter.ListRejects(cells, take, stop),
        };
    }

    public static AnalysisResult GridAlone(ShapeLayer? boundary, GridOptions options, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        OptionCheck.Require(options);
        var log = new RunLog(options.Threads, progress, cancellation);
        var (area, polygons) = log.Stage("area", () => SettleArea(boundary, options.Cells, () => null, log));
        var outputCrs = OutputCrs(options, area?.Crs ?? throw BadUsage($"A grid needs --area."), log);
        options = options with { Cells = polygons };
        var frame = log.Stage("grid", () => CellFrame.Create(area, options, eventsPerPeriod: 0, log));
        return log.Result([BlankLayer(frame, options, outputCrs, [], log)]);
    }

    private static (StudyArea? Area, ShapeLayer? Cells) SettleArea(ShapeLayer? boundary, ShapeLayer? cells, Func<CoordinateSystem?> eventsCrs, RunLog log)
    {
        boundary = boundary is null ? null : CrsChoice.Settle(boundary, () => cells?.Crs ?? eventsCrs(), "--area-crs", log);
        cells = cells is null ? null : CrsChoice.Settle(cells, () => boundary?.Crs ?? eventsCrs(), "--area-crs", log);
        if ((boundary ?? cells) is not { } layer)
        {
            return (null, null);
        }

        var area = StudyArea.From(layer, log.Cancellation);
        log.Note(area.Notes);
        log.Set("area", layer.Name);
        log.Set("area_crs", area.Crs.ToString());
        return (area, cells);
    }

    private static CoordinateSystem OutputCrs(GridOptions options, CoordinateSystem input, RunLog log)
    {
        var crs = options.OutputCrs ?? input;
        if (crs.IsLocal != input.IsLocal)
        {
            log.Warn(input.IsLocal
                ? "--output-crs is ignored: local data has no place on Earth, and keeps its plain coordinates."
                : throw BadUsage($"--output-crs cannot be a local plane, because the data is in {Describe(input)}."));
            crs = input;
        }

        log.Set("output_crs", crs.ToString(), options.OutputCrs is null);
        return crs;
    }

    /// <summary>The cells in the output's system, with a record of every change of datum between the inputs and it.</summary>
    private static CellLayer BlankLayer(CellFrame frame, GridOptions options, CoordinateSystem output, IEnumerable<CoordinateSystem> inputs, RunLog log)
    {
        var transforms = inputs.Append(output).Distinct().Select(crs => frame.Area.Transform(crs, frame.Area.Plane)).ToList();
        transforms.ForEach(transform => log.Warn(transform.Warning));
        if (transforms.Select(transform => transform.DatumShift).OfType<string>().Distinct().ToList() is { Count: > 0 } shifts)
        {
            log.Set("datum_shift", string.Join("; ", shifts), automatic: true);
        }

        var layer = log.Stage("grid", () => frame.BlankLayer(options, output, log));
        var middle = layer.Cells[layer.Cells.Count / 2];
        log.Warn(output.IsPlausible(middle.CenterX, middle.CenterY) ? null
            : $"The cells lie far outside the region that {Describe(output)} is meant for. Check --input-crs and --output-crs.");
        return layer;
    }

    /// <summary>The mean over the oldest periods, and over the groups that have events in them.</summary>
    private static double EventsPerPeriod(Census survey, int periods) =>
        survey.Groups.Select(group => (double)group.Totals[..periods].Sum()).Where(events => events > 0).DefaultIfEmpty(1).Average() / periods;

    private static void RecordSources(PlacedSource[] sources, RunLog log)
    {
        foreach (var source in sources)
        {
            log.NoteOn(source.Name, source.Source.Notes);
        }

        log.Set("input_crs", string.Join(", ", sources.Select(source => source.Crs.ToString()).Distinct()), Array.Exists(sources, source => source.Source.Crs is null));
    }

    private static void RecordCensus(Census census, AnalysisOptions options, int? history, RunLog log)
    {
        var (timeline, groups, rows, repeatWarning) = census;
        log.Note(timeline.Notes);
        log.Set("period", options.Period?.ToString() ?? "all");
        if (timeline.Recording is { } recording)
        {
            log.Set("from", Iso(recording.Span.First), options.From is null);
            log.Set("to", Iso(recording.Span.Last), options.To is null);
            log.Warn(recording.StrayWarning());
        }

        if (history is { } periods)
        {
            log.Set("history", periods);
        }

        long wanted = rows.Read - rows.Filtered;
        log.Warn(rows.Invalid < ManyInvalid * wanted ? null
            : Say($"{Percent((double)rows.Invalid / wanted)} of the rows ({rows.Invalid:N0} of {wanted:N0}) have no usable location, date or count, so the map understates the totals. --rejects FILE lists them."));
        log.Warn(rows.Outside < ManyOutside * wanted ? null
            : Say($"{Percent((double)rows.Outside / wanted)} of the rows ({rows.Outside:N0} of {wanted:N0}) lie outside the study area. If that is not intended, check the boundary and the coordinate systems; --rejects FILE lists them."));
        log.Warn(repeatWarning);
        string[] alike = [.. groups.GroupBy(group => group.Name, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1).Select(same => string.Join(" and ", same.Select(group => $"'{group.Name}'")))];
        log.Warn(alike.Length == 0 ? null : $"Some groups differ only in letter case: {Examples(alike)}. They are kept apart, although --where takes them as one value.");
    }
}
