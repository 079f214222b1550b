using System.Globalization;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Tilings;

/// <summary>
/// Flat-topped hexagons, one of them centred on a bounding box. Columns count from the west and rows from the south;
/// odd columns sit half a cell higher. A key is row × <see cref="Columns"/> + column.
/// </summary>
internal sealed class HexagonLattice : ITiling
{
    /// <summary>The most columns or rows: keys then fit a long, and positions keep their precision.</summary>
    public const double LongestSide = 1e9;

    /// <summary>A tile and its six neighbours.</summary>
    public const int PatchTiles = 7;

    // Spare columns and rows around the box, so that every neighbour of a tile that touches it has a key.
    private const int Margin = 3;
    private const double Sin60 = 0.86602540378443864676;

    private readonly double width;
    private readonly double centerX;
    private readonly double centerY;
    private readonly long centerColumn;
    private readonly long centerRow;
    private readonly double columnsPerMeter;
    private readonly double rowsPerMeter;

    public HexagonLattice(Box bounds, double width)
    {
        this.width = width;
        (centerX, centerY) = bounds.Middle;
        columnsPerMeter = 1 / (Sin60 * width);
        rowsPerMeter = 1 / width;

        // The central column is even, so that it is not shifted.
        // The odd thousandth keeps round extents from changing the ids by rounding.
        centerColumn = 2 * (long)(((bounds.Width / 2 * columnsPerMeter) + Margin + 1.001) / 2);
        centerRow = (long)((bounds.Height / 2 * rowsPerMeter) + Margin + 0.501);
        Columns = (2 * centerColumn) + 1;
        Rows = (2 * centerRow) + 1;
    }

    public double? Width => width;

    public long Columns { get; }

    public long Rows { get; }

    /// <summary>The area of a regular hexagon of this flat-to-flat width.</summary>
    public static double AreaOf(double width) => Sin60 * width * width;

    public static double WidthOf(double area) => Math.Sqrt(area / Sin60);

    /// <summary>The distance from the centre to a corner.</summary>
    public static double RadiusOf(double width) => width / (2 * Sin60);

    /// <summary>The centre that an id stands for, in cell widths; null for any other text.</summary>
    public static (double X, double Y)? PositionOf(string id) =>
        Parse(id) is var (row, column) ? (column * Sin60, row + ((column & 1) / 2.0)) : null;

    /// <summary>The tile with an id, or −1.</summary>
    public long TileNamed(ReadOnlySpan<char> id) =>
        Parse(id) is var (row, column) && row < Rows && column < Columns ? (row * Columns) + column : -1;

    public long TileAt(double x, double y) => TileAt(x, y, out _);

    /// <summary>The tile with the nearest centre, and the metres to its edge; −1 well beyond the box, and for NaN.</summary>
    public long TileAt(double x, double y, out double clearance)
    {
        double u = ((x - centerX) * columnsPerMeter) + centerColumn;
        double v = ((y - centerY) * rowsPerMeter) + centerRow;
        clearance = width;
        if (!(u >= 1 && u < Columns - 2 && v >= 1 && v < Rows - 2))
        {
            return -1;
        }

        // Even and odd columns each form a rectangular lattice, and the nearer of their two nearest centres wins.
        // In units of columns and rows, a hexagon is |dv| ≤ 1/2 and 3/4·|du| + 1/2·|dv| ≤ 1/2.
        var (evenColumn, evenRow) = (2 * Math.Floor((u + 1) * 0.5), Math.Floor(v + 0.5));
        var (oddColumn, oddRow) = ((2 * Math.Floor(u * 0.5)) + 1, Math.Floor(v));
        double up = Math.Abs(v - evenRow);
        double beyondSlant = (0.75 * Math.Abs(u - evenColumn)) + (0.5 * up) - 0.5;

        // Arithmetic in place of a branch, which would be mispredicted for every other event.
        double odd = Math.Ceiling(beyondSlant);
        clearance = width * double.MinNative(Math.Abs(beyondSlant), up + ((1 - odd) * (0.5 - (2 * up))));
        return (double.ConvertToIntegerNative<long>(evenRow + (odd * (oddRow - evenRow))) * Columns)
            + double.ConvertToIntegerNative<long>(evenColumn + (odd * (oddColumn - evenColumn)));
    }

    /// <summary>The tile and its six neighbours, by rising key.</summary>
    public void GetPatch(long tile, Span<long> patch)
    {
        long across = (tile % Columns & 1) == 1 ? Columns : -Columns;
        ReadOnlySpan<long> tiles =
            [tile - Columns, tile - 1, tile, tile + 1, tile + Columns, tile + across - 1, tile + across + 1];
        tiles.CopyTo(patch);
        patch.Sort();
    }

    public void AddNeighbors(long tile, List<long> neighbors)
    {
        Span<long> patch = stackalloc long[PatchTiles];
        GetPatch(tile, patch);
        neighbors.AddRange(patch);
        neighbors.Remove(tile);
    }

    public Geometry ShapeOf(long tile)
    {
        Coordinate Corner(int east, int north)
        {
            var (x, y) = PointAt(tile, east, north);
            return new Coordinate(x, y);
        }

        return PolygonParts.Factory.CreatePolygon(
            [Corner(2, 0), Corner(1, 1), Corner(-1, 1), Corner(-2, 0), Corner(-1, -1), Corner(1, -1), Corner(2, 0)]);
    }

    public (Box Bounds, double Area) Measure(long tile)
    {
        var (west, south) = PointAt(tile, -2, -1);
        var (east, north) = PointAt(tile, 2, 1);
        return (new Box(west, south, east, north), AreaOf(width));
    }

    public (double X, double Y) CenterOf(long tile) => PointAt(tile, 0, 0);

    public string IdOf(long tile) => string.Create(CultureInfo.InvariantCulture, $"r{tile / Columns}c{tile % Columns}");

    private static (uint Row, uint Column)? Parse(ReadOnlySpan<char> id)
    {
        int split = id.IndexOf('c');
        return id.StartsWith('r') && split > 0
            && uint.TryParse(id[1..split], NumberStyles.None, CultureInfo.InvariantCulture, out uint row)
            && uint.TryParse(id[(split + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out uint column)
                ? (row, column)
                : null;
    }

    // Whole steps of a third of a column and half a row, so that neighbours get their shared corners bit for bit.
    private (double X, double Y) PointAt(long tile, int east, int north)
    {
        var (row, column) = Math.DivRem(tile, Columns);
        long thirds = (3 * (column - centerColumn)) + east;
        long halves = (2 * (row - centerRow)) + (column & 1) + north;
        return (centerX + (thirds * (Sin60 * width / 3)), centerY + (halves * (width / 2)));
    }
}
