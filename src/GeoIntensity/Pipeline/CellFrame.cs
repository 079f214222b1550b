using GeoIntensity.Grids;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Pipeline;

/// <summary>The cells of a run, with what is known of them before any event is counted.</summary>
internal sealed class CellFrame
{
    /// <summary>The model's exposure, against a mean of 1, for a cell that has none. At 0 its events would be impossible.</summary>
    private const double TraceExposure = 0.01;

    private readonly double[] groundAreas, modelExposure;

    private CellFrame(StudyArea area, IGrid grid, double[] groundAreas, bool[]? unobserved, double[]? exposure)
    {
        (Area, Grid, this.groundAreas, Unobserved, Exposure) = (area, grid, groundAreas, unobserved, exposure);
        double mean = exposure?.Average() ?? 0;
        modelExposure = exposure is null
            ? [.. grid.Cells.Select(cell => cell.Area / grid.UnitArea)]
            : Array.ConvertAll(exposure, value => value > 0 ? value / mean : TraceExposure);
    }

    public StudyArea Area { get; }

    public IGrid Grid { get; }

    /// <summary>Null where no gaps were given.</summary>
    public bool[]? Unobserved { get; }

    /// <summary>In the user's unit; null where none was given.</summary>
    public double[]? Exposure { get; }

    private GridOptions Options { get; init; } = new();

    private ShapeLayer? Polygons { get; init; }

    private double? Width { get; init; }

    /// <param name="area">The study area.</param>
    /// <param name="polygons">The user's own cells, with their system settled.</param>
    /// <param name="options">The kind of cell, the gaps and the exposure.</param>
    /// <param name="eventsPerPeriod">What a default cell size is chosen from; 0 for the area alone.</param>
    /// <param name="log">The run.</param>
    public static CellFrame Create(StudyArea area, ShapeLayer? polygons, GridOptions options, double eventsPerPeriod, RunLog log)
    {
        ShapeLayer Settled(ShapeLayer layer)
        {
            layer = CrsChoice.Settle(layer, () => area.Crs, "--area-crs", log);
            CrsChoice.RequireSameWorld(layer.Name, layer.Crs!, "the study area", area.Crs);
            return layer;
        }

        double? width = polygons is null && options.H3Resolution is null ? options.CellSize ?? DefaultCellSize.For(area, eventsPerPeriod) : null;
        var grid = CreateGrid(area, polygons, options.H3Resolution, width, log);
        log.Note(grid.Notes);
        double[] groundAreas = Workers.Map(grid.Cells.Count, log.Threads, cell => GroundArea.Of(grid.Cells[cell], area), log.Cancellation);

        bool[]? unobserved = null;
        if (options is AnalysisOptions { Missing: { } missing })
        {
            unobserved = Gaps.Unobserved(grid, area, Settled(missing), log.Cancellation);
            log.Warn(unobserved.Contains(true) ? null : $"{missing.Name} covers over a tenth of no cell, so every cell counts as observed. Check its place and coordinate system, or use smaller cells.");
            if (!unobserved.Contains(false))
            {
                throw BadInput($"{missing.Name} leaves no cell observed. Check --missing, or use smaller cells.");
            }
        }

        double[]? exposure = null;
        if (options.Exposure is { } population)
        {
            var shares = ExposureShares.Of(grid, area, Settled(population), log.Cancellation);
            exposure = [.. shares.PerCell];
            log.Note(shares.Notes);
            if (!Array.Exists(exposure, value => value > 0))
            {
                throw BadInput($"{population.Name} gives no cell any exposure. Check that it covers the study area, and --exposure-field.");
            }
        }

        return new CellFrame(area, grid, groundAreas, unobserved, exposure) { Options = options, Polygons = polygons, Width = width };
    }

    public RunDescription Describe(RunDescription run) => run with
    {
        GridName = Polygons?.Name,
        H3Resolution = Options.H3Resolution,
        CellSize = Width is { } width ? new Choice<double> { Value = width, Automatic = Options.CellSize is null } : null,
        AreaKm2 = groundAreas.Sum() / 1e6,
        MissingName = (Options as AnalysisOptions)?.Missing?.Name,
        ExposureName = Options.Exposure?.Name,
    };

    public CountTable TableOf(int[]?[] histories, double[]? periodLengths) => new(
        [.. Grid.Cells.Select((cell, i) => new CellCounts([cell.Center.X, cell.Center.Y], histories[i]) { Exposure = modelExposure[i], Width = cell.Width, Area = cell.Area })],
        periodLengths);

    /// <summary>The cells without any result.</summary>
    public CellLayer BlankLayer(GridOptions options, CoordinateSystem crs, RunLog log)
    {
        double unit = options.AreaUnit.SquareMeters();
        var layer = new CellLayer
        {
            Cells = [.. Grid.Cells.Select((cell, i) => new CellResult(cell.Id, cell.Shape, cell.Center.X, cell.Center.Y, groundAreas[i] / unit) { Exposure = Exposure?[i] })],
            Boundary = Area.Shape,
            Crs = Area.Plane,
            AreaUnit = options.AreaUnit,
            Threads = log.Threads,
        }.To(crs, log.Cancellation);
        if (Polygons is not { } stored || stored.Crs != crs)
        {
            return layer;
        }

        // A stored grid's centres come back digit for digit, without the rounding of a trip to the plane.
        var centers = stored.Shapes.Where(shape => shape is { Id: not null, Center: not null }).ToDictionary(shape => shape.Id!, shape => shape.Center!.Value);
        return layer with { Cells = [.. layer.Cells.Select(cell => centers.TryGetValue(cell.Id, out var center) ? cell with { CenterX = center.X, CenterY = center.Y } : cell)] };
    }

    public Diagnostic? NoExposureWarning(int[]?[] histories)
    {
        int[] cells = [.. Enumerable.Range(0, histories.Length).Where(cell => Exposure?[cell] <= 0 && histories[cell].AsSpan().ContainsAnyExcept(0))];
        long events = cells.Sum(cell => histories[cell]!.Sum(count => (long)count));
        return cells.Length == 0 ? null
            : CommonCodes.CallersWarning($"There is no exposure in {Count(cells.Length, "cell")} with {Count(events, "event")} ({Examples([.. cells.Select(cell => Grid.Cells[cell].Id)])}). The events are kept and predicted, but those cells have no rate.");
    }

    private static IGrid CreateGrid(StudyArea area, ShapeLayer? polygons, int? h3Resolution, double? width, RunLog log)
    {
        if (polygons is not null)
        {
            CrsChoice.RequireSameWorld(polygons.Name, polygons.Crs!, "the study area", area.Crs);
            return PolygonGrid.Create(area, polygons, log.Threads, log.Cancellation);
        }

        if (h3Resolution is { } resolution)
        {
            return H3Grid.Create(area, resolution, log.Threads, log.Cancellation);
        }

        return HexagonGrid.Create(area, width!.Value, log.Threads, log.Cancellation);
    }
}
