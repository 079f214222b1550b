using System.Collections;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>A grid's cells as columns of numbers, with no object for a cell that is whole. Never changed once made.</summary>
internal sealed class CellSet : IReadOnlyList<GridCell>
{
    /// <summary>The x and y of each whole cell's centre, side by side.</summary>
    public required double[] Centers { get; init; }

    public required double[] Areas { get; init; }

    public required double[] Widths { get; init; }

    public required Box[] Bounds { get; init; }

    /// <summary>Null for a whole tile, which <see cref="MakeShape"/> draws when it is asked for.</summary>
    public required Geometry?[] Shapes { get; init; }

    public required Func<int, Geometry> MakeShape { get; init; }

    public required Func<int, string> IdOf { get; init; }

    public int Count => Areas.Length;

    public GridCell this[int index] => new(this, index);

    public IEnumerator<GridCell> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>A cell on the study area's plane. Lengths are in metres and areas in square metres.</summary>
internal readonly struct GridCell(CellSet cells, int index)
{
    /// <summary>Stable for the same area and cell size. It may be made anew on each access.</summary>
    public string Id => cells.IdOf(index);

    /// <summary>The whole cell's centre.</summary>
    public (double X, double Y) Center => (cells.Centers[2 * index], cells.Centers[(2 * index) + 1]);

    /// <summary>The valid polygons of the cell inside the study area. A whole tile's are made anew on each access.</summary>
    public Geometry Shape => cells.Shapes[index] ?? cells.MakeShape(index);

    public Box Bounds => cells.Bounds[index];

    /// <summary>Whether it is a hexagon or an H3 cell that the outline does not cut.</summary>
    public bool IsWhole => cells.Shapes[index] is null;

    public bool IsStreet => cells.Shapes[index] is ILineal;

    /// <summary>The area of <see cref="Shape"/>, or the length of a street; positive.</summary>
    public double Area => cells.Areas[index];

    /// <summary>The spacing of cells here.</summary>
    public double Width => cells.Widths[index];
}
