using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;

namespace GeoIntensity.Grids;

/// <summary>Every H3 cell of one resolution that has some of a study area, clipped to it, by rising index.</summary>
internal sealed class H3Grid : IGrid
{
    /// <summary>No cell is over this many times the mean area, which settles most refusals without a search.</summary>
    private const double LargestOverMean = 1.22;

    /// <summary>In mean cell widths: a step along the outline that passes over few cells.</summary>
    private const double OutlineStep = 0.7;

    private readonly StudyArea area;
    private readonly int resolution;
    private readonly TileTable table;

    private H3Grid(StudyArea area, int resolution, TiledCells tiles)
    {
        this.area = area;
        this.resolution = resolution;
        table = tiles.Table;
        Cells = tiles.Cells;
        Index = new CellIndex(Cells);
        UnitArea = tiles.MeanWholeArea;
    }

    public CellSet Cells { get; }

    public CellIndex Index { get; }

    /// <summary>The mean area of the whole cells.</summary>
    public double UnitArea { get; }

    public IReadOnlyList<Diagnostic> Diagnostics => [];

    public static H3Grid Create(StudyArea area, int resolution, int threads, CancellationToken cancellation)
    {
        if (resolution is < 0 or > Digits.FinestResolution)
        {
            throw GridMessages.NoSuchH3Resolution(resolution);
        }

        if (area.Plane.IsLocal)
        {
            throw GridMessages.H3OnLocalPlane();
        }

        var tiling = area.H3TilingOf(resolution);
        double fewest = CellLimit.AtLeast(area, MeanWidth(resolution) * Math.Sqrt(LargestOverMean));
        if (fewest > CellLimit.Most || OutlineMeetsTooMany(area, tiling, MeanWidth(resolution), cancellation))
        {
            throw TooFine(area, resolution);
        }

        MemoryLimit.RequireGrid(fewest, MemoryLimit.Available);
        var keys = TileCover.Find(area.Shape, area.Index, tiling, CellLimit.Most, cancellation) ?? throw TooFine(area, resolution);
        return new H3Grid(area, resolution, TiledCells.Of(area, tiling, keys, threads, cancellation));
    }

    public ICellLocator LocatorFor(CoordinateSystem events) => new H3Locator(
        area.Transform(events, CoordinateSystem.Wgs84),
        resolution,
        table,
        Cells,
        new ProjectingLocator(area, events, Index, Index));

    public int CellNamed(ReadOnlySpan<char> id) => table.IndexOf(H3Cell.IndexNamed(id));

    public int CellNamed(long number) => table.IndexOf(number);

    private static double MeanWidth(int resolution) => HexagonLattice.WidthOf(H3Cell.MeanArea(resolution));

    /// <summary>A winding strip has far more cells than its size suggests. Its outline shows that before the search would.</summary>
    private static bool OutlineMeetsTooMany(StudyArea area, H3Tiling tiling, double width, CancellationToken cancellation)
    {
        if (area.Shape.Length / width <= CellLimit.Most)
        {
            return false;
        }

        var met = new HashSet<long>();
        var sides = PolygonParts.RingsOf(area.Shape).SelectMany(ring => ring.Coordinates.Zip(ring.Coordinates.Skip(1)));
        foreach (var (from, to) in sides)
        {
            double steps = Math.Ceiling(from.Distance(to) / (OutlineStep * width));
            for (double step = 0; step < steps && met.Count <= CellLimit.Most; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                met.Add(tiling.TileAt(double.Lerp(from.X, to.X, step / steps), double.Lerp(from.Y, to.Y, step / steps)));
            }
        }

        return met.Count > CellLimit.Most;
    }

    private static GeoIntensityException TooFine(StudyArea area, int resolution)
    {
        int enough = Enumerable.Range(0, resolution).LastOrDefault(coarser => CellLimit.Allows(area, MeanWidth(coarser)));
        return GridMessages.TooManyH3Cells(resolution, area.Area / H3Cell.MeanArea(resolution), CellLimit.Most, enough);
    }
}
