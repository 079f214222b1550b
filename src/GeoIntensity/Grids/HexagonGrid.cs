using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;

namespace GeoIntensity.Grids;

/// <summary>Regular hexagons clipped to a study area, in rows from the south-west.</summary>
internal sealed class HexagonGrid : IGrid, ICellLocator
{
    /// <summary>In metres: a thousand times the tolerance of edges.</summary>
    public const double LeastWidth = 0.001;

    /// <summary>In metres: once round the Earth.</summary>
    private const double MostWidth = 4e7;

    private readonly StudyArea area;
    private readonly HexagonLattice lattice;
    private readonly TileTable table;

    /// <summary>An eighth of the size of the cells' own column, so that counting finds it in the processor's cache.</summary>
    private readonly bool[] isWhole;

    private HexagonGrid(StudyArea area, HexagonLattice lattice, double width, TiledCells tiles)
    {
        this.area = area;
        this.lattice = lattice;
        table = tiles.Table;
        isWhole = Array.ConvertAll(tiles.Cells.Shapes, shape => shape is null);
        Cells = tiles.Cells;
        Index = new CellIndex(Cells);
        UnitArea = HexagonLattice.AreaOf(width);
    }

    public CellSet Cells { get; }

    public CellIndex Index { get; }

    public double UnitArea { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => [];

    /// <summary>Hexagons of the given flat-to-flat width in metres.</summary>
    public static HexagonGrid Create(StudyArea area, double width, int threads, CancellationToken cancellation)
    {
        if (width is not (> 0 and <= MostWidth))
        {
            throw GridMessages.CellSizeOutOfRange();
        }

        var keys = Cover(area, width, CellLimit.Most, cancellation) ?? throw TooSmall(area, width);
        var lattice = new HexagonLattice(Box.Of(area.Shape), width);
        return new HexagonGrid(area, lattice, width, TiledCells.Of(area, lattice, keys, threads, cancellation));
    }

    /// <summary>The keys of the hexagons that touch the area; null where they are too many or too small.</summary>
    public static List<long>? Cover(StudyArea area, double width, int limit, CancellationToken cancellation)
    {
        var bounds = Box.Of(area.Shape);
        double fewest = CellLimit.AtLeast(area, width);
        if (width < LeastWidth || fewest > limit || Math.Max(bounds.Width, bounds.Height) / width > HexagonLattice.LongestSide)
        {
            return null;
        }

        MemoryLimit.RequireGrid(fewest, MemoryLimit.Available);
        return TileCover.Find(area.Shape, area.Index, new HexagonLattice(bounds, width), limit, cancellation);
    }

    public ICellLocator LocatorFor(CoordinateSystem events) => new ProjectingLocator(area, events, this, Index);

    public int CellNamed(ReadOnlySpan<char> id) => table.IndexOf(lattice.TileNamed(id.Trim()));

    public int CellNamed(long number) => -1;

    /// <summary>Takes a point of the plane.</summary>
    public int Locate(double x, double y)
    {
        long tile = lattice.TileAt(x, y, out double clearance);
        if (clearance <= PolygonIndex.Tolerance)
        {
            return LocateOnEdge(tile, x, y);
        }

        int cell = table.IndexOf(tile);
        return cell >= 0 && (isWhole[cell] || Index.IndexOf(cell).Covers(x, y)) ? cell : -1;
    }

    private static GeoIntensityException TooSmall(StudyArea area, double width)
    {
        double estimate = area.Area / HexagonLattice.AreaOf(width);
        if (width < LeastWidth && estimate <= CellLimit.Most)
        {
            return GridMessages.CellSizeBelowLeast();
        }

        double enough = DefaultCellSize.RoundWidthsFrom(width).First(wider => CellLimit.Allows(area, wider));
        return GridMessages.TooManyHexagons(width, estimate, CellLimit.Most, enough);
    }

    // The first cell wins, as among polygons, so that a stored grid gives the same counts.
    private int LocateOnEdge(long tile, double x, double y)
    {
        Span<long> patch = stackalloc long[HexagonLattice.PatchTiles];
        lattice.GetPatch(tile, patch);
        foreach (long candidate in patch)
        {
            if (table.IndexOf(candidate) is var cell and >= 0 && Index.SideOf(cell, x, y) != Side.Outside)
            {
                return cell;
            }
        }

        return -1;
    }
}
