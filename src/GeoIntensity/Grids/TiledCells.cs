using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>The tiles that have some of a study area, clipped to it.</summary>
/// <param name="Cells">By rising key.</param>
/// <param name="Table">Each key's position.</param>
/// <param name="MeanWholeArea">Of the tiles before clipping.</param>
internal sealed record TiledCells(CellSet Cells, TileTable Table, double MeanWholeArea)
{
    /// <summary>The share by which rounding may keep the cells from adding up to the study area.</summary>
    private const double AreaTolerance = 1e-6;

    /// <summary>Leaves out the tiles that merely touch the area.</summary>
    public static TiledCells Of(StudyArea area, ITiling tiling, List<long> touching, int threads, CancellationToken cancellation)
    {
        var clipped = Workers.Map(touching.Count, threads, i => Clip(area.Index, tiling, touching[i]), cancellation);
        var tiles = Array.FindAll(clipped, tile => tile.Cut is not { IsEmpty: true });
        long[] keys = Array.ConvertAll(tiles, tile => tile.Key);
        var cells = new CellSet
        {
            Centers = new double[2 * tiles.Length],
            Areas = Array.ConvertAll(tiles, tile => tile.Cut?.Area ?? tile.WholeArea),
            Widths = Array.ConvertAll(tiles, tile => tiling.Width ?? HexagonLattice.WidthOf(tile.WholeArea)),
            Bounds = Array.ConvertAll(tiles, tile => tile.Bounds),
            Shapes = Array.ConvertAll(tiles, tile => tile.Cut),
            MakeShape = ShapesOf(tiling, keys),
            IdOf = IdsOf(tiling, keys),
        };
        RequireWholeArea(cells, area);
        Workers.ForEach(keys.Length, threads, cell => SetCenter(cells, cell, tiling.CenterOf(keys[cell]), area), cancellation);
        return new TiledCells(cells, new TileTable(keys), tiles.Average(tile => tile.WholeArea));
    }

    // Apart from the method above, so that these functions do not keep its large arrays alive.
    private static Func<int, Geometry> ShapesOf(ITiling tiling, long[] keys) => cell => tiling.ShapeOf(keys[cell]);

    private static Func<int, string> IdsOf(ITiling tiling, long[] keys) => cell => tiling.IdOf(keys[cell]);

    private static Tile Clip(PolygonIndex area, ITiling tiling, long key)
    {
        var (bounds, wholeArea) = tiling.Measure(key);
        if (!area.OutlineIsNear(bounds) && area.Covers(bounds.MinX, bounds.MinY))
        {
            return new Tile(key, Cut: null, bounds, wholeArea);
        }

        var whole = tiling.ShapeOf(key);
        var shape = Clipper.Clip(whole, area);
        return new Tile(key, ReferenceEquals(shape, whole) ? null : shape, Box.Of(shape), wholeArea);
    }

    private static void RequireWholeArea(CellSet cells, StudyArea area)
    {
        double covered = cells.Areas.Sum();
        double allowed = (AreaTolerance * area.Area) + (PolygonIndex.Tolerance * area.Shape.Length);
        if (cells.Count == 0 || !(Math.Abs(covered - area.Area) <= allowed))
        {
            throw GridMessages.CellsDoNotAddUp(covered, area.Area);
        }
    }

    private static void SetCenter(CellSet cells, int cell, (double X, double Y) center, StudyArea area)
    {
        // A hexagon at the rim of a world map can have its centre past a pole, which is no place on Earth.
        var map = area.Plane.Frame?.Seam;
        cells.Centers[2 * cell] = map is null ? center.X : Math.Clamp(center.X, map.Left, map.Right);
        cells.Centers[(2 * cell) + 1] = map is null ? center.Y : Math.Clamp(center.Y, -map.Pole, map.Pole);
    }

    /// <param name="Key">Its key in the tiling.</param>
    /// <param name="Cut">The part inside the area; null where that is all of it.</param>
    /// <param name="Bounds">Of that part.</param>
    /// <param name="WholeArea">The area of the whole tile.</param>
    private readonly record struct Tile(long Key, Geometry? Cut, Box Bounds, double WholeArea);
}
