using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>The unit of cell areas and densities.</summary>
public enum AreaUnit
{
    /// <summary>km².</summary>
    SquareKilometer,

    /// <summary>ha.</summary>
    Hectare,

    /// <summary>m².</summary>
    SquareMeter,

    /// <summary>mi².</summary>
    SquareMile,
}

/// <summary>One cell of a result.</summary>
/// <param name="Id">Stable for the same area and cell size; the H3 index, or the user's id.</param>
/// <param name="Geometry">Valid polygons, clipped to the study area, in the layer's system.</param>
/// <param name="CenterX">The whole cell's centre, in the layer's system.</param>
/// <param name="CenterY">The whole cell's centre, in the layer's system.</param>
/// <param name="Area">The clipped ground area, in the layer's unit.</param>
public sealed record CellResult(string Id, Geometry Geometry, double CenterX, double CenterY, double Area)
{
    /// <summary>The prediction, with its distance from data in metres; null in a grid alone.</summary>
    public CellInterval? Interval { get; init; }

    /// <summary>Events in each period used, oldest first; null where unobserved.</summary>
    public IReadOnlyList<int>? History { get; init; }

    /// <summary>Population or the like, in the user's unit, where exposure was given. It may be 0.</summary>
    public double? Exposure { get; init; }

    /// <summary>The last held-out count, in a backtest.</summary>
    public int? Actual { get; init; }
}

/// <summary>The cells of one result, with all geometry in one system.</summary>
public sealed record CellLayer
{
    /// <summary>The cells.</summary>
    public required IReadOnlyList<CellResult> Cells { get; init; }

    /// <summary>The study area.</summary>
    public required Geometry Boundary { get; init; }

    /// <summary>The system of all geometry and centres.</summary>
    public required CoordinateSystem Crs { get; init; }

    /// <summary>The unit of cell areas.</summary>
    public AreaUnit AreaUnit { get; init; }

    /// <summary>The group, where results are by group.</summary>
    public string? Group { get; init; }

    /// <summary>The scores, where the layer comes from a backtest.</summary>
    public BacktestResult? Backtest { get; init; }

    /// <summary>The same layer in another system. A local layer keeps its plain coordinates.</summary>
    /// <param name="crs">The system wanted.</param>
    public CellLayer To(CoordinateSystem crs) => throw new NotImplementedException();

    /// <summary>The same layer on a plane in metres that is true to the ground, for drawing.</summary>
    public CellLayer ToGroundPlane() => throw new NotImplementedException();
}
