using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Covariates.Overlay;

/// <summary>The part of a feature that lies in one cell: a number of points, a length or an area, on the plane.</summary>
internal readonly record struct Piece(int Cell, double Size);

/// <summary>The cells that layers are laid over. Safe for concurrent use.</summary>
internal sealed class CellShapes(IGrid grid, StudyArea area)
{
    public IGrid Grid => grid;

    public StudyArea Area => area;

    public int Count => grid.Cells.Count;

    public CellIndex Index => grid.Index;

    public Box AreaBounds { get; } = Box.Of(area.Shape);

    public Box[] Bounds => grid.Cells.Bounds;

    /// <summary>On the plane, in square metres.</summary>
    public double[] Areas => grid.Cells.Areas;

    /// <summary>In square metres.</summary>
    public double[] GroundAreas { get; } = [.. grid.Cells.Select(cell => GroundArea.Of(cell, area))];

    /// <summary>In metres.</summary>
    public double MeanWidth { get; } = grid.Cells.Average(cell => cell.Width);

    /// <summary>The share of the study area that some cells make up.</summary>
    public double ShareOf(Func<int, bool> holds) =>
        Enumerable.Range(0, Count).Where(holds).Sum(cell => Areas[cell]) / Areas.Sum();
}
