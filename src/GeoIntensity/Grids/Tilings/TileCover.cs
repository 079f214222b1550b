using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Tilings;

/// <summary>A tile that has some of the study area.</summary>
/// <param name="Key">Its key in the tiling.</param>
/// <param name="Shape">The part inside the area.</param>
/// <param name="WholeArea">The area of the whole tile.</param>
/// <param name="IsWhole">Whether nothing was cut off.</param>
internal sealed record ClippedTile(long Key, Geometry Shape, double WholeArea, bool IsWhole);

/// <summary>Finds and clips the tiles of a study area.</summary>
internal static class TileCover
{
    /// <summary>
    /// The sorted keys of the tiles that touch the area, or null where there are more than <paramref name="limit"/>.
    /// The search spreads from one tile of each island, so the empty parts of the bounding box cost nothing.
    /// </summary>
    public static List<long>? Find(StudyArea area, ITiling tiling, int limit, CancellationToken cancellation)
    {
        var seen = PolygonParts.Of(area.Shape).Select(island => tiling.TileAt(island.Coordinate.X, island.Coordinate.Y)).ToHashSet();
        var found = seen.ToList();
        var neighbors = new List<long>();
        for (int i = 0; i < found.Count && found.Count <= limit; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            neighbors.Clear();
            tiling.AddNeighbors(found[i], neighbors);
            foreach (long neighbor in neighbors)
            {
                if (seen.Add(neighbor) && Touches(area.Index, tiling, neighbor))
                {
                    found.Add(neighbor);
                }
            }
        }

        found.Sort();
        return found.Count <= limit ? found : null;
    }

    /// <summary>Clips the tiles to the area, and leaves out those that merely touch it.</summary>
    public static ClippedTile[] Clip(StudyArea area, ITiling tiling, List<long> keys, int threads, CancellationToken cancellation)
    {
        ClippedTile ClipOne(int i)
        {
            var whole = tiling.ShapeOf(keys[i]);
            var shape = Clipper.Clip(whole, area.Index);
            return new ClippedTile(keys[i], shape, whole.Area, ReferenceEquals(shape, whole));
        }

        ClippedTile[] tiles = [.. Workers.Map(keys.Count, threads, ClipOne, cancellation).Where(tile => !tile.Shape.IsEmpty)];
        double covered = tiles.Sum(tile => tile.Shape.Area);
        if (tiles.Length == 0 || !(Math.Abs(covered - area.Area) <= (1e-6 * area.Area) + (PolygonIndex.Tolerance * area.Shape.Length)))
        {
            throw new GeoIntensityException(
                FailureKind.Input,
                $"The study area cannot be divided into these cells: they add up to {Wording.Amount(covered)} m² of its {Wording.Amount(area.Area)} m². Check its coordinate system, or use smaller cells or a smaller area.");
        }

        return tiles;
    }

    // An island wholly inside one tile needs no test, since the search starts in that tile.
    private static bool Touches(PolygonIndex area, ITiling tiling, long tile)
    {
        var (x, y) = tiling.CenterOf(tile);
        return area.Covers(x, y) || PolygonParts.Of(tiling.ShapeOf(tile)).Any(piece => Touches(area, piece.Shell.Coordinates));
    }

    private static bool Touches(PolygonIndex area, Coordinate[] outline)
    {
        for (int i = 1; i < outline.Length; i++)
        {
            if (area.OutlineMeets(outline[i - 1], outline[i]))
            {
                return true;
            }
        }

        return area.Covers(outline[0].X, outline[0].Y);
    }
}
