using GeoIntensity.Pipeline;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>
/// From events and a study area to cells with prediction intervals, in one call. It touches no console and no file.
/// </summary>
/// <remarks>Every method throws a <see cref="GeoIntensityException"/> for options or data that cannot work.</remarks>
public static partial class Analysis
{
    /// <summary>Predicts each cell's count in the next period.</summary>
    /// <param name="events">One or more sources, which count as one. They may differ in coordinate system.</param>
    /// <param name="area">The study area. Null: the union of the options' cells, or else the events' convex hull.</param>
    /// <param name="options">Default: hexagons of a chosen size, one period, and the adaptive method at 80%.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Predict(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        AnalysisOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        return Run(events, area, options, new Prediction(options), progress, cancellation);
    }

    /// <summary>Predicts each cell's count in the next period, from plain geometries.</summary>
    /// <param name="events">Where the events happened.</param>
    /// <param name="area">The study area's polygons. Null: as for sources.</param>
    /// <param name="crs">The system of both.</param>
    /// <param name="dates">The day of each event; null for undated events.</param>
    /// <param name="options">Default: hexagons of a chosen size, one period, and the adaptive method at 80%.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Predict(
        IEnumerable<Point> events,
        Geometry? area,
        CoordinateSystem crs,
        IEnumerable<DateOnly>? dates = null,
        AnalysisOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default) =>
        Predict([EventList.Of(events, dates, crs)], LayerOf(area, crs), options, progress, cancellation);

    /// <summary>Scores the intervals on held-out periods or cells, which reach no fit and no automatic choice.</summary>
    /// <param name="events">One or more sources, which count as one.</param>
    /// <param name="area">
    /// The study area. Null: the union of the options' cells, or else the convex hull of the events before the held-out
    /// periods.
    /// </param>
    /// <param name="options">As for a prediction.</param>
    /// <param name="backtest">What to hold out. Default: the last three periods.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Validate(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        AnalysisOptions? options = null,
        BacktestOptions? backtest = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        var purpose =
            new Validation(
                options, backtest ?? new BacktestOptions(), hasArea: (area ?? options.Cells ?? options.Streets) is not null);
        return Run(events, area, options, purpose, progress, cancellation);
    }

    /// <summary>Scores the intervals on held-out periods or cells, from plain geometries.</summary>
    /// <param name="events">Where the events happened.</param>
    /// <param name="area">The study area's polygons. Null: as for sources.</param>
    /// <param name="crs">The system of both.</param>
    /// <param name="dates">The day of each event; null for undated events.</param>
    /// <param name="options">As for a prediction.</param>
    /// <param name="backtest">What to hold out. Default: the last three periods.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Validate(
        IEnumerable<Point> events,
        Geometry? area,
        CoordinateSystem crs,
        IEnumerable<DateOnly>? dates = null,
        AnalysisOptions? options = null,
        BacktestOptions? backtest = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default) =>
        Validate([EventList.Of(events, dates, crs)], LayerOf(area, crs), options, backtest, progress, cancellation);

    /// <summary>Makes the cells alone.</summary>
    /// <param name="area">The study area. Null: the union of the options' cells.</param>
    /// <param name="options">Default: hexagons of a size chosen from the area.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Grid(
        ShapeLayer? area,
        GridOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new GridOptions();
        var log = new RunLog(options.Threads, progress, cancellation);
        return log.KeepingFindings(() => AnalysisRun.GridAlone(area, options, log));
    }

    /// <summary>Makes the cells alone, from a plain geometry.</summary>
    /// <param name="area">The study area's polygons.</param>
    /// <param name="crs">Their system.</param>
    /// <param name="options">Default: hexagons of a size chosen from the area.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult Grid(
        Geometry area,
        CoordinateSystem crs,
        GridOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default) =>
        Grid(LayerOf(area, crs), options, progress, cancellation);

    private static AnalysisResult Run(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        AnalysisOptions options,
        IFitPurpose purpose,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(events);
        ArgumentOutOfRangeException.ThrowIfZero(events.Count);
        var log = new RunLog(options.Threads ?? options.Intervals.Threads, progress, cancellation);
        return log.KeepingFindings(() => AnalysisRun.Run(events, area, options, purpose, log));
    }

    private static ShapeLayer? LayerOf(Geometry? area, CoordinateSystem crs) =>
        area is null ? null : new ShapeLayer("the study area", crs, [new Shape(area)]);
}
