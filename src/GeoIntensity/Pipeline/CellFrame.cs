using GeoIntensity.Grids;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;
using GeoIntensity.Placement;
using GeoIntensity.Results;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Pipeline;

/// <summary>The cells of a run, with what is known of them before any event is counted.</summary>
internal sealed class CellFrame
{
    /// <summary>The model's exposure, against a mean of 1, for a cell with none. At 0 its events would be impossible.</summary>
    private const double TraceExposure = 0.01;

    private const double SquareMetersPerKm2 = 1e6;

    private readonly GridOptions options;
    private readonly ShapeLayer? polygons;
    private readonly double? hexagonWidth;
    private readonly double[] groundAreas;
    private readonly double[] modelExposure;
    private readonly ExposureShares? exposure;

    private CellFrame(
        StudyArea area, ShapeLayer? polygons, StreetFrame? streets, GridOptions options, double? hexagonWidth, RunLog log)
    {
        this.options = options;
        this.polygons = polygons;
        this.hexagonWidth = hexagonWidth;
        Area = area;
        Streets = streets;
        Grid = streets?.Grid ?? CreateGrid(log);
        log.Add(Grid.Diagnostics);
        if (options is AnalysisOptions analysis)
        {
            RequireMemory(periods: 1, groups: 1);
            Unobserved = analysis.Missing is { } missing ? FindGaps(missing, log) : null;
        }

        groundAreas = Workers.Map(Grid.Cells.Count, log.Threads, cell => GroundArea.Of(Grid.Cells[cell], area), log.Cancellation);
        if (options.Exposure is { } population)
        {
            exposure = ExposureShares.Of(Grid, area, Settled(population, log), log.Threads, log.Cancellation);
            log.Add(exposure.Diagnostics);
        }

        modelExposure = exposure is null ? Array.ConvertAll(Grid.Cells.Areas, size => size / Grid.UnitArea) : Relative(exposure);
    }

    public StudyArea Area { get; }

    public IGrid Grid { get; }

    /// <summary>Null where the units are cells.</summary>
    public StreetFrame? Streets { get; }

    /// <summary>Null where no gaps were given.</summary>
    public bool[]? Unobserved { get; }

    /// <summary>
    /// In metres: the hexagons' width, that of a hexagon as large as a typical cell, or a street unit's length.
    /// </summary>
    public double TypicalWidth => hexagonWidth ?? (Streets is null ? HexagonLattice.WidthOf(Grid.UnitArea) : Grid.UnitArea);

    /// <param name="area">The study area.</param>
    /// <param name="polygons">The user's own cells, with their system settled.</param>
    /// <param name="options">The kind of cell, the gaps and the exposure.</param>
    /// <param name="eventsPerPeriod">What a default cell size is chosen from; 0 for the area alone.</param>
    /// <param name="log">The run.</param>
    /// <param name="leastDefaultWidth">The narrowest that a default cell size may be, in metres.</param>
    public static CellFrame Create(
        StudyArea area, ShapeLayer? polygons, GridOptions options, double eventsPerPeriod, RunLog log, double leastDefaultWidth = 0)
    {
        bool usesHexagons = polygons is null && options.H3Resolution is null;
        double? width = usesHexagons ? options.CellSize ?? DefaultCellSize.For(area, eventsPerPeriod, leastDefaultWidth) : null;
        return new CellFrame(area, polygons, streets: null, options, width, log);
    }

    public static CellFrame OfStreets(StudyArea area, StreetFrame streets, GridOptions options, RunLog log) =>
        new(area, polygons: null, streets, options, hexagonWidth: null, log);

    public RunDescription Describe(RunDescription run) => run with
    {
        GridName = polygons?.Name,
        H3Resolution = options.H3Resolution,
        CellSize = hexagonWidth is { } width ? new Choice<double> { Value = width, Automatic = options.CellSize is null } : null,
        AreaKm2 = (Streets is null ? groundAreas.Sum() : Area.Area) / SquareMetersPerKm2,
        StreetsName = Streets?.Name,
        StreetsKm = Streets is null ? null : groundAreas.Sum() / AreaUnit.SquareKilometer.LengthInMeters(),
        SegmentLength = Streets?.Grid.Network is { IsStored: false } network ? network.SegmentLength : null,
        Snap = Streets?.Snap,
        MissingName = (options as AnalysisOptions)?.Missing?.Name,
        ExposureName = options.Exposure?.Name,
    };

    /// <summary>Refuses counts whose fits and results would not fit in memory.</summary>
    public void RequireMemory(int periods, int groups)
    {
        bool fitsModel = options is AnalysisOptions { Intervals.Method: not IntervalMethod.CellMean };
        MemoryLimit.RequireRun(Grid.Cells.Count, periods, groups, fitsModel, MemoryLimit.Available);
    }

    /// <param name="histories">By cell; null where unobserved.</param>
    /// <param name="periodLengths">Of each period, and then of the one to predict.</param>
    public CountTable TableOf(int[]?[] histories, double[]? periodLengths)
    {
        CellCounts CountsAt(int index)
        {
            var cell = Grid.Cells[index];
            double[] center = [cell.Center.X, cell.Center.Y];
            return new CellCounts(center, histories[index]) { Exposure = modelExposure[index], Width = cell.Width, Area = cell.Area };
        }

        var table = new CountTable(new ComputedList<CellCounts>(histories.Length, CountsAt), periodLengths);
        return Streets is null ? table : table.WithStreets(Streets.Grid.Network.Cells);
    }

    /// <summary>The exposure in each of some polygons of the plane, NaN where it is unknown; null without any.</summary>
    public double[]? ExposureIn(IReadOnlyList<Geometry> places, CancellationToken cancellation) =>
        exposure?.Features.InPolygons(places, cancellation);

    /// <summary>The cells without any result. Each is made when it is read.</summary>
    public CellLayer BlankLayer(CoordinateSystem crs, RunLog log)
    {
        double unit = Streets is null ? options.AreaUnit.SquareMeters() : options.AreaUnit.LengthInMeters();
        Func<int, Geometry> shapeOf = crs != Area.Plane
            ? cell => Grid.Cells[cell].Shape
            : cell => Grid.Cells[cell] is { IsWhole: true } whole ? Srids.Set(whole.Shape, crs) : Srids.With(
                Grid.Cells[cell].Shape, crs);
        CellResult OnPlane(int index)
        {
            var cell = Grid.Cells[index];
            return new CellResult(cell.Id, Geometry: null!, cell.Center.X, cell.Center.Y, groundAreas[index] / unit)
            {
                LazyGeometry = new LazyGeometry(shapeOf, index),
                Exposure = ExposureOf(index),
                Street = Streets?.Describe(index, groundAreas[index]),
                Place = Streets?.Grid.Network.Units[index].Street.Name,
            };
        }

        var layer = new CellLayer
        {
            Cells = new ComputedList<CellResult>(Grid.Cells.Count, OnPlane),
            Boundary = Area.Shape,
            Crs = Area.Plane,
            AreaUnit = options.AreaUnit,
            Threads = log.Threads,
        }.To(crs, log.Cancellation);
        return Grid is PolygonGrid stored && polygons!.Crs == crs ? WithGivenCenters(layer, stored) : layer;
    }

    public Diagnostic? NoExposureWarning(int[]?[] histories)
    {
        bool HasOnlyEvents(int cell) => ExposureOf(cell) <= 0 && histories[cell].AsSpan().ContainsAnyExcept(0);
        int[] cells = [.. Enumerable.Range(0, histories.Length).Where(HasOnlyEvents)];
        long events = cells.Sum(cell => histories[cell]!.Sum(count => (long)count));
        return cells.Length == 0 ? null : ExposureMessages.EventsWithoutExposure([.. cells.Select(Grid.Cells.IdOf)], events);
    }

    /// <summary>A stored grid's centres come back digit for digit, without the rounding of a trip to the plane.</summary>
    private static CellLayer WithGivenCenters(CellLayer layer, PolygonGrid stored)
    {
        var cells = layer.Cells;
        CellResult At(int index) =>
            stored.GivenCenter(index) is var (x, y) ? cells[index] with { CenterX = x, CenterY = y } : cells[index];
        return layer with { Cells = new ComputedList<CellResult>(cells.Count, At) };
    }

    private static double[] Relative(ExposureShares exposure)
    {
        double mean = exposure.PerCell.Average();
        return Array.ConvertAll(exposure.PerCell, value => value > 0 ? value / mean : TraceExposure);
    }

    /// <summary>In the user's unit; null where none was given, or it is unknown.</summary>
    private double? ExposureOf(int cell) => exposure is null || exposure.IsUnknown[cell] ? null : exposure.PerCell[cell];

    private IGrid CreateGrid(RunLog log)
    {
        if (polygons is not null)
        {
            CrsChoice.RequireSameWorld(polygons.Name, polygons.Crs!, "the study area", Area.Crs);
            return PolygonGrid.Create(Area, polygons, log.Threads, log.Cancellation);
        }

        return options.H3Resolution is { } resolution
            ? H3Grid.Create(Area, resolution, log.Threads, log.Cancellation)
            : HexagonGrid.Create(Area, hexagonWidth!.Value, log.Threads, log.Cancellation);
    }

    private bool[] FindGaps(ShapeLayer missing, RunLog log)
    {
        var gaps = Outlines.Together(Settled(missing, log), note => log.Add(note));
        bool[] unobserved = Gaps.Unobserved(Grid, Area, gaps, log.Threads, log.Cancellation);
        log.Add(unobserved.Contains(true) ? null : AreaMessages.NoCellUnobserved(missing.Name));
        return unobserved.Contains(false) ? unobserved : throw AreaMessages.NoCellObserved(missing.Name);
    }

    private ShapeLayer Settled(ShapeLayer layer, RunLog log)
    {
        var settled = CrsChoice.Settle(layer, () => Area.Crs, log);
        CrsChoice.RequireSameWorld(settled.Name, settled.Crs!, "the study area", Area.Crs);
        return settled;
    }
}
