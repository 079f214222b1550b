using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Tilings;

/// <summary>Finds the tiles of a study area.</summary>
internal static class TileCover
{
    /// <summary>
    /// The sorted keys of the tiles that touch the area, or null where there are more than <paramref name="limit"/>.
    /// The search spreads from one tile of each island, so the empty parts of the bounding box cost nothing.
    /// </summary>
    public static List<long>? Find(Geometry area, PolygonIndex index, ITiling tiling, int limit, CancellationToken cancellation)
    {
        var corners = PolygonParts.Of(area).Select(island => island.Coordinate);
        var seen = corners.Select(corner => tiling.TileAt(corner.X, corner.Y)).ToHashSet();
        var found = seen.ToList();
        var neighbors = new List<long>();
        for (int i = 0; i < found.Count && found.Count <= limit; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            neighbors.Clear();
            tiling.AddNeighbors(found[i], neighbors);
            foreach (long neighbor in neighbors)
            {
                if (seen.Add(neighbor) && Touches(index, tiling, neighbor))
                {
                    found.Add(neighbor);
                }
            }
        }

        found.Sort();
        return found.Count <= limit ? found : null;
    }

    // An island wholly inside one tile needs no test, since the search starts in that tile.
    private static bool Touches(PolygonIndex area, ITiling tiling, long tile)
    {
        var (x, y) = tiling.CenterOf(tile);
        return area.Covers(x, y)
            || PolygonParts.Of(tiling.ShapeOf(tile)).Any(piece => Touches(area, piece.Shell.Coordinates));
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
