using System.ComponentModel;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Results;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>The cells of one result, with all geometry in one system.</summary>
public sealed partial record CellLayer
{
    /// <summary>The cells.</summary>
    public required IReadOnlyList<CellResult> Cells { get; init; }

    /// <summary>The study area.</summary>
    public required Geometry Boundary { get; init; }

    /// <summary>The system of all geometry and centres. Its EPSG code, if it has one, is their SRID.</summary>
    public required CoordinateSystem Crs { get; init; }

    /// <summary>The unit of cell areas.</summary>
    public AreaUnit AreaUnit { get; init; }

    /// <summary>The group, where results are by group.</summary>
    public string? Group { get; init; }

    /// <summary>The districts that were predicted beside the cells; empty without any.</summary>
    public IReadOnlyList<ZoneResult> Zones { get; init; } = [];

    /// <summary>The hot spots, alerts or treated sites, each as one large cell; empty in other kinds of result.</summary>
    public IReadOnlyList<CellResult> Features { get; init; } = [];

    /// <summary>All observed cells together; null for a grid alone.</summary>
    public TotalForecast? Total { get; init; }

    /// <summary>Their harm, where events have a severity.</summary>
    public HarmForecast? TotalHarm { get; init; }

    /// <summary>Whether the cells are street segments and junctions.</summary>
    public bool IsStreets => Cells is [{ Street: not null }, ..];

    /// <summary>One entry for each of <see cref="AnalysisResult.Periods"/>.</summary>
    public IReadOnlyList<PastTotal> PastTotals { get; init; } = [];

    /// <summary>How such ranges did in the latest periods; null where none could be replayed.</summary>
    public TrackRecord? TrackRecord { get; init; }

    /// <summary>What the cells' and zones' changes compare; null where they have none.</summary>
    public ComparedPeriods? Compared { get; init; }

    /// <summary>Each covariate's values in the cells, and what was learnt from it; empty without any.</summary>
    public IReadOnlyList<CovariateResult> Covariates { get; init; } = [];

    /// <summary>The share of hidden blocks' Poisson deviance that the covariates removed; null without any.</summary>
    public double? CovariateImprovement { get; init; }

    /// <summary>
    /// What a scheme's area saw against what it would have seen, where the layer answers that question.
    /// </summary>
    public ImpactResult? Impact { get; init; }

    /// <summary>The scores, where the layer comes from a backtest.</summary>
    public BacktestResult? Backtest { get; init; }

    /// <summary>Where the rows went, with those of other groups counted as filtered.</summary>
    public RowTally Events { get; init; }

    /// <summary>The method's settings for this layer, some of which are chosen from its own counts.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>The most threads that a change of system may use.</summary>
    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The same layer in another system. A local layer has no place on Earth, so it keeps its plain coordinates.
    /// </summary>
    /// <param name="crs">The system wanted.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The layer has no image in that system.</exception>
    public CellLayer To(CoordinateSystem crs, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(crs);
        if (Crs.IsLocal && !crs.IsLocal)
        {
            return this;
        }

        if (crs == Crs)
        {
            CellResult Labelled(CellResult place) => place with { Geometry = Srids.With(place.Geometry, crs) };
            return this with
            {
                Zones = [.. Zones.Select(zone => zone with { Cell = Labelled(zone.Cell) })],
                Features = [.. Features.Select(Labelled)],
                Boundary = Srids.With(Boundary, crs),
                Crs = crs,
            };
        }

        var transform = CoordinateTransform.Create(Crs, crs, Boundary.EnvelopeInternal, Crs);
        var movedCells = MovedCells.Of(Cells, transform, crs, Threads, cancellation);
        var movedZones = MovedCells.Of([.. Zones.Select(zone => zone.Cell)], transform, crs, Threads, cancellation);
        return this with
        {
            Cells = movedCells,
            Zones = [.. Zones.Zip(movedZones, (zone, cell) => zone with { Cell = cell })],
            Features = MovedCells.Of(Features, transform, crs, Threads, cancellation),
            Boundary = Srids.Set(transform.Apply(Boundary, cancellation), crs),
            Crs = crs,
        };
    }

    /// <summary>The same layer on a plane in metres that is true to the ground, for drawing.</summary>
    /// <param name="cancellation">Stops the work.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CellLayer ToGroundPlane(CancellationToken cancellation = default) =>
        To(Crs.GroundPlaneFor(Boundary), cancellation);
}
