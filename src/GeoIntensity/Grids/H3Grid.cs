using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using static System.FormattableString;

namespace GeoIntensity.Grids;

/// <summary>Every H3 cell of one resolution that has some of a study area, clipped to it, by rising index.</summary>
internal sealed class H3Grid : IGrid
{
    private readonly StudyArea area;
    private readonly int resolution;
    private readonly TileTable table;
    private readonly bool[] isWhole;
    private readonly CellIndex finder;

    private H3Grid(StudyArea area, int resolution, ClippedTile[] tiles, GridCell[] cells)
    {
        (this.area, this.resolution, Cells) = (area, resolution, cells);
        UnitArea = tiles.Average(tile => tile.WholeArea);
        table = new TileTable(Array.ConvertAll(tiles, tile => tile.Key));
        isWhole = Array.ConvertAll(tiles, tile => tile.IsWhole);
        finder = new CellIndex(cells);
    }

    public IReadOnlyList<GridCell> Cells { get; }

    /// <summary>The mean area of the whole cells.</summary>
    public double UnitArea { get; }

    public IReadOnlyList<string> Notes => [];

    public static H3Grid Create(StudyArea area, int resolution, int threads, CancellationToken cancellation)
    {
        if (resolution is < 0 or > Digits.FinestResolution)
        {
            throw new GeoIntensityException(FailureKind.Usage, Invariant($"--h3 takes a resolution from 0 to 15, not {resolution}. Resolution 8 has cells about 900 m wide."));
        }

        if (area.Plane.IsLocal)
        {
            throw new GeoIntensityException(FailureKind.Usage, "H3 cells need a place on Earth, and the study area has plain local coordinates. Give its real coordinate system, or use --cell-size.");
        }

        // No cell is over 1.22 times the mean, which settles most refusals without a search.
        var tiling = new H3Tiling(area, resolution);
        double estimate = area.Area / H3Cell.MeanArea(resolution);
        bool hopeless = estimate / 1.22 > CellLimit.Most || OutlineMeetsTooMany(area, tiling, HexagonLattice.WidthOf(H3Cell.MeanArea(resolution)), cancellation);
        var keys = (hopeless ? null : TileCover.Find(area, tiling, CellLimit.Most, cancellation)) ?? throw TooFine(area, resolution, estimate);
        var tiles = TileCover.Clip(area, tiling, keys, threads, cancellation);
        GridCell CellOf(ClippedTile tile) => new(tiling.IdOf(tile.Key), tiling.CenterOf(tile.Key), tile.Shape, tile.Shape.Area, HexagonLattice.WidthOf(tile.WholeArea));
        return new H3Grid(area, resolution, tiles, Workers.Map(tiles.Length, threads, i => CellOf(tiles[i]), cancellation));
    }

    public ICellLocator LocatorFor(CoordinateSystem events) =>
        new H3Locator(area.Transform(events, CoordinateSystem.Wgs84), resolution, table, isWhole, new ProjectingLocator(area, events, finder, finder));

    /// <summary>A long, thin area has far more cells than its size suggests. Stepping along its outline shows that much sooner than the search.</summary>
    private static bool OutlineMeetsTooMany(StudyArea area, H3Tiling tiling, double width, CancellationToken cancellation)
    {
        if (area.Shape.Length / width <= CellLimit.Most)
        {
            return false;
        }

        var met = new HashSet<long>();
        var sides = PolygonParts.RingsOf(area.Shape).Select(ring => ring.Coordinates).SelectMany(corners => corners.Zip(corners.Skip(1)));
        foreach (var (from, to) in sides)
        {
            double steps = Math.Ceiling(from.Distance(to) / (0.7 * width));
            for (double step = 0; step < steps && met.Count <= CellLimit.Most; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                met.Add(tiling.TileAt(double.Lerp(from.X, to.X, step / steps), double.Lerp(from.Y, to.Y, step / steps)));
            }
        }

        return met.Count > CellLimit.Most;
    }

    private static GeoIntensityException TooFine(StudyArea area, int resolution, double estimate)
    {
        int enough = Enumerable.Range(0, resolution).LastOrDefault(coarser => CellLimit.Allows(area, HexagonLattice.WidthOf(H3Cell.MeanArea(coarser))));
        return CellLimit.Exceeded(Invariant($"H3 resolution {resolution}"), estimate, Invariant($"Use --h3 {enough} or less, or a smaller study area."));
    }
}
