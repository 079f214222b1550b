using GeoIntensity.Checks;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Grids.H3;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Pipeline;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;

namespace GeoIntensity.DailyCounting;

/// <summary>
/// Counts by cell and day. No check leaves a row out here, since what it left out would depend on the other rows, and the
/// counts of two files would not add up to those of both.
/// </summary>
internal static class DailyCountRun
{
    /// <summary>These need the points, or the rows that are not counted. The others run when the counts are read.</summary>
    private static readonly IRecordCheck[] OfPoints =
        [new InvalidRows(), new SwappedRows(), new OutsideRows(), new RoundedCoordinates(), new SharedLocations()];

    public static DailyCounts Run(
        IReadOnlyList<IEventSource> events, ShapeLayer? boundary, AnalysisOptions options, bool isDated, RunLog log)
    {
        OptionCheck.Require(options);
        if (options is { H3Resolution: null, Cells: null, Streets: null } && (options.CellSize is null || boundary is null))
        {
            throw DailyCountMessages.NeedsCells();
        }

        var site = Site.Settle(boundary, options, () => CrsChoice.Stated(events), log);
        if (site.Area is null && events.FirstOrDefault(source => source.Traits.NamesCells) is { } named)
        {
            throw DailyCountMessages.NamedCellsNeedArea(named.Name);
        }

        var wanted = SkippedLocations.Around(events, options.SkippedLocations);
        var sources = CountedEvents.Screened(CrsChoice.Settle(wanted, site.Area?.Crs, log));
        var schedule = CountedEvents.ScheduleOf(options) with { Period = null };
        var bins = schedule.Bins();
        bins = bins with { NeedsDates = isDated || bins.NeedsDates };
        var frame = FrameOf(site, sources, bins, options, log);
        var cells = frame is null ? CellFinder.Within(null) : CellFinder.Of(frame.Grid, frame.Area);
        var counter = new EventCounter(sources, cells, log);
        var (tally, recorded) = Check(counter, sources, schedule, bins, frame, log);

        var screens = RowScreen.For(sources, bins, cells);
        var cellOf = frame is null ? H3Indexes(sources, options.H3Resolution!.Value, log) : (_, _, cell) => cell;
        var sinks = EventPass.Run(sources, "events", () => new DailySink(screens, cellOf, options.ByGroup), log);
        var rows = Collect(sinks, cell => frame?.Grid.Cells.IdOf((int)cell) ?? new H3Cell(cell).ToString());
        log.Add(rows.Count == 0 ? DailyCountMessages.Empty(tally.Read) : null);
        log.Add(Array.Exists(sinks, sink => sink.SawSpans) ? DailyCountMessages.BySpan() : null);
        return new DailyCounts
        {
            Rows = rows,
            Events = tally,
            Recorded = recorded,
            Snap = frame?.Streets?.Snap?.Value,
            IsDated = isDated,
            HasGroups = options.ByGroup,
            HasSeverity = events.Any(source => source.Traits.HasLabels),
            HasWeights = events.Any(source => source.Traits.HasWeights),
            Diagnostics = log.Diagnostics,
            ListRejects = (take, cancellation) => counter.ListRejects(bins, take, cancellation),
        };
    }

    /// <summary>Null for H3 cells without an area.</summary>
    private static CellFrame? FrameOf(Site site, PlacedSource[] sources, DateBins bins, AnalysisOptions options, RunLog log)
    {
        if (site.Area is not { } area)
        {
            return null;
        }

        if (site.Streets is not { } lines)
        {
            return CellFrame.Create(area, site.Polygons, options, eventsPerPeriod: 0, log);
        }

        var streets = StreetFrame.Of(lines, area, options, log);
        var surveyed = streets.Surveyed(sources, bins, area, log);
        log.Add(streets.Snap is null ? DailyCountMessages.SnapChosen(surveyed.Snap!.Value) : null);
        return CellFrame.OfStreets(area, surveyed, options, log);
    }

    /// <summary>Accounts for every row, and warns of what only the points can show.</summary>
    private static (RowTally Rows, DateSpan? Recorded) Check(
        EventCounter counter, PlacedSource[] sources, Schedule schedule, DateBins bins, CellFrame? frame, RunLog log)
    {
        var counts = counter.Recount(Timeline.Plan(bins, recording: null));
        var pass = counts.Pass;
        Array.ForEach(pass.Sources, each => log.AddAbout(each.Source.Name, each.Source.Source.Diagnostics));
        Misplacement.Check(sources, [.. pass.Sources.Select(source => source.Hits)], frame?.Area, log);
        log.Add(frame?.Streets?.OffStreetFinding(counts.Rows));

        var recording = pass.Dates.Exists(date => date.Span.Meets(schedule.Window)) ? Recording.Of(pass.Dates, schedule) : null;
        bool arePolygons = frame is { Grid: Grids.PolygonGrid } or { Streets: not null };
        var facts = new RecordFacts
        {
            Schedule = schedule,
            Pass = pass,
            Recording = recording,
            Counts = counts,
            Cells = frame is null ? null : new CellScale(frame.TypicalWidth, IsChosen: false, arePolygons),
            Log = log,
        };
        log.Add(OfPoints.SelectMany(check => check.Examine(facts)).Select(finding => finding.Diagnostic));
        return (counts.Rows, recording?.Span);
    }

    private static Func<int, EventRow, int, long> H3Indexes(PlacedSource[] sources, int resolution, RunLog log)
    {
        CoordinateTransform ToDegrees(PlacedSource source)
        {
            var place = CrsChoice.FirstLocations(source.Source, log.Cancellation).FirstOrDefault() ?? new Coordinate();
            return CoordinateTransform.Create(source.Crs, CoordinateSystem.Wgs84, new Envelope(place), source.Crs);
        }

        var toDegrees = Array.ConvertAll(sources, ToDegrees);
        log.Add(toDegrees.SelectMany(transform => transform.Diagnostics));
        return (source, row, _) =>
        {
            var (longitude, latitude) = toDegrees[source].Apply(row.X, row.Y);
            return double.IsFinite(longitude + latitude)
                ? H3Cell.At(SpherePoint.FromDegrees(longitude, latitude), resolution).Index
                : throw DailyCountMessages.NotOnGlobe(sources[source].Name, row.X, row.Y);
        };
    }

    private static List<CellDayCount> Collect(DailySink[] sinks, Func<long, string> idOf)
    {
        var ids = new Dictionary<long, string>();
        var parts =
            from sink in sinks
            from ofClass in sink.Counts
            from entry in ofClass.Value
            select (Key: (entry.Key.Day, entry.Key.Cell, Class: ofClass.Key), Count: entry.Value);
        var sums = parts
            .AggregateBy(part => part.Key, 0L, (sum, part) => sum + part.Count)
            .OrderBy(sum => (sum.Key.Day, sum.Key.Cell))
            .ThenBy(sum => sum.Key.Class.Group, StringComparer.Ordinal)
            .ThenBy(sum => sum.Key.Class.Label, StringComparer.Ordinal)
            .ThenBy(sum => sum.Key.Class.Weight);
        var rows = new List<CellDayCount>();
        foreach (var ((day, cell, eventClass), count) in sums)
        {
            rows.Add(new CellDayCount
            {
                CellId = ids.TryGetValue(cell, out string? id) ? id : ids[cell] = idOf(cell),
                Date = day == DailySink.NoDay ? null : DateOnly.FromDayNumber(day),
                Count = count,
                Group = eventClass.Group,
                Severity = eventClass.Label,
                Weight = eventClass.Weight,
            });
        }

        return rows;
    }
}
