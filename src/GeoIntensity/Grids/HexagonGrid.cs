using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids;

/// <summary>Regular hexagons clipped to a study area, in rows from the south-west.</summary>
internal sealed class HexagonGrid : IGrid, ICellLocator
{
    /// <summary>In metres: a thousand times the tolerance of edges.</summary>
    public const double LeastWidth = 0.001;

    private readonly StudyArea area;
    private readonly HexagonLattice lattice;
    private readonly TileTable table;
    private readonly bool[] isWhole;
    private readonly CellIndex finder;

    private HexagonGrid(StudyArea area, HexagonLattice lattice, double width, ClippedTile[] tiles)
    {
        (this.area, this.lattice, UnitArea) = (area, lattice, HexagonLattice.AreaOf(width));
        Cells = Array.ConvertAll(tiles, tile => new GridCell(lattice.IdOf(tile.Key), OnTheMap(lattice.CenterOf(tile.Key)), tile.Shape, tile.IsWhole ? UnitArea : tile.Shape.Area, width));
        table = new TileTable(Array.ConvertAll(tiles, tile => tile.Key));
        isWhole = Array.ConvertAll(tiles, tile => tile.IsWhole);
        finder = new CellIndex(Cells);
    }

    public IReadOnlyList<GridCell> Cells { get; }

    public double UnitArea { get; }

    public IReadOnlyList<string> Notes => [];

    /// <summary>Hexagons of the given flat-to-flat width.</summary>
    public static HexagonGrid Create(StudyArea area, double widthMeters, int threads, CancellationToken cancellation)
    {
        if (!(widthMeters > 0 && widthMeters <= 4e7))
        {
            throw new GeoIntensityException(FailureKind.Usage, "The cell size must be above 0 and at most 40,000 km. Give --cell-size a length such as 500m.");
        }

        var keys = Cover(area, widthMeters, CellLimit.Most, cancellation) ?? throw TooSmall(area, widthMeters);
        var lattice = new HexagonLattice(Box.Of(area.Shape), widthMeters);
        return new HexagonGrid(area, lattice, widthMeters, TileCover.Clip(area, lattice, keys, threads, cancellation));
    }

    /// <summary>The keys of the hexagons that touch the area; null where they are too many or too small.</summary>
    public static List<long>? Cover(StudyArea area, double width, int limit, CancellationToken cancellation)
    {
        var bounds = Box.Of(area.Shape);
        bool hopeless = width < LeastWidth || area.Area / HexagonLattice.AreaOf(width) > limit || Math.Max(bounds.Width, bounds.Height) / width > HexagonLattice.LongestSide;
        return hopeless ? null : TileCover.Find(area, new HexagonLattice(bounds, width), limit, cancellation);
    }

    public ICellLocator LocatorFor(CoordinateSystem events) => new ProjectingLocator(area, events, this, finder);

    /// <summary>Takes a point of the plane.</summary>
    public int Locate(double x, double y)
    {
        long tile = lattice.TileAt(x, y, out double clearance);
        if (clearance <= PolygonIndex.Tolerance)
        {
            return LocateOnEdge(tile, x, y);
        }

        int cell = table.IndexOf(tile);
        return cell >= 0 && (isWhole[cell] || finder.IndexOf(cell).Covers(x, y)) ? cell : -1;
    }

    private static GeoIntensityException TooSmall(StudyArea area, double width)
    {
        double estimate = area.Area / HexagonLattice.AreaOf(width);
        if (width < LeastWidth && estimate <= CellLimit.Most)
        {
            return new GeoIntensityException(FailureKind.Usage, "The cell size must be at least 1 mm. Check the unit of --cell-size and of the study area's coordinate system.");
        }

        double enough = DefaultCellSize.RoundWidthsFrom(width).First(w => CellLimit.Allows(area, w));
        return CellLimit.Exceeded($"A cell size of {Wording.Length(width)}", estimate, $"Use --cell-size {Wording.Length(enough)} or more, or a smaller study area. A size without a unit is in metres.");
    }

    // A hexagon at the rim of a world map can have its centre past a pole, which is no place on Earth.
    private (double X, double Y) OnTheMap((double X, double Y) center) =>
        area.Plane.Frame?.Seam is { } map ? (Math.Clamp(center.X, map.Left, map.Right), Math.Clamp(center.Y, -map.Pole, map.Pole)) : center;

    // The first cell wins, as among polygons, so that a stored grid gives the same counts.
    private int LocateOnEdge(long tile, double x, double y)
    {
        Span<long> patch = stackalloc long[7];
        lattice.GetPatch(tile, patch);
        foreach (long candidate in patch)
        {
            if (table.IndexOf(candidate) is var cell and >= 0 && finder.IndexOf(cell).Covers(x, y))
            {
                return cell;
            }
        }

        return -1;
    }
}
