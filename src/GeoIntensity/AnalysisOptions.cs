using System.ComponentModel;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>
/// How to cut a study area into cells and report them. Give at most one of a size, an H3 resolution, cells and streets.
/// </summary>
public record GridOptions
{
    /// <summary>
    /// The hexagons' flat-to-flat ground width in metres. Default: chosen from the area and the events.
    /// </summary>
    public double? CellSize { get; init; }

    /// <summary>The resolution of H3 cells, from 0 to 15.</summary>
    public int? H3Resolution { get; init; }

    /// <summary>Polygons to use as cells. Their union is the default study area.</summary>
    public ShapeLayer? Cells { get; init; }

    /// <summary>
    /// Centre lines, or a stored street layer. Their segments and junctions take the place of cells, and their surroundings
    /// are the default study area.
    /// </summary>
    public ShapeLayer? Streets { get; init; }

    /// <summary>
    /// How far from a street an event may lie, in metres. Default: a stored layer's, or chosen from the events.
    /// </summary>
    public double? Snap { get; init; }

    /// <summary>The longest segment of a street, in metres. Default: 200.</summary>
    public double? SegmentLength { get; init; }

    /// <summary>
    /// Population or the like, as points or polygons. It takes the place of a cell's area in the model.
    /// </summary>
    public ShapeLayer? Exposure { get; init; }

    /// <summary>The system of the result. Default: the events', or the study area's for a grid alone.</summary>
    public CoordinateSystem? OutputCrs { get; init; }

    /// <summary>The unit of cell areas and densities.</summary>
    public AreaUnit AreaUnit { get; init; }

    /// <summary>The most threads to use. Default: one per core. Results do not depend on it.</summary>
    public int? Threads { get; init; }
}

/// <summary>How to count events and predict them. Null leaves a choice to the data.</summary>
public sealed record AnalysisOptions : GridOptions
{
    /// <summary>Polygons where nothing was recorded. A cell over 10% inside them is unobserved.</summary>
    public ShapeLayer? Missing { get; init; }

    /// <summary>
    /// Districts to predict beside the cells. Shapes with one id are one zone. They may overlap or leave gaps.
    /// </summary>
    public ShapeLayer? Zones { get; init; }

    /// <summary>
    /// What is known of each place beforehand. The fit keeps those that help to predict hidden blocks of cells.
    /// </summary>
    public IReadOnlyList<Covariate> Covariates { get; init; } = [];

    /// <summary>
    /// What to count and predict by. Default: all events are one period, and the intervals are for another span as
    /// long.
    /// </summary>
    public Period? Period { get; init; }

    /// <summary>The first day of recording. Default: the first date, strays aside.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day of recording, included. Default: the last date, strays aside.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Days on which nothing was recorded. They are neither zeros nor events.</summary>
    public IReadOnlyList<DateSpan> Unrecorded { get; init; } = [];

    /// <summary>
    /// Whether days without any row count as zeros however unlikely that is, so that only <see cref="Unrecorded"/> days
    /// are left out. Default: plain gaps in recording are found and left out.
    /// </summary>
    public bool SilenceIsZero { get; init; }

    /// <summary>Exact points, in the events' own coordinates, whose rows are filtered out: default addresses.</summary>
    public IReadOnlyList<Coordinate> SkippedLocations { get; init; } = [];

    /// <summary>The most periods that a fit uses, which are the latest. Default: all.</summary>
    public int? History { get; init; }

    /// <summary>
    /// Whether to make a layer for each <see cref="EventRow.Group"/>, on one grid and over the same periods.
    /// </summary>
    public bool ByGroup { get; init; }

    /// <summary>
    /// Receives the groups' names once the events are counted, and can throw to stop the run before any fit.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Action<IReadOnlyList<string>>? CheckGroups { get; init; }

    /// <summary>The method and its options. Lengths are in metres.</summary>
    public IntervalOptions Intervals { get; init; } = new();
}
