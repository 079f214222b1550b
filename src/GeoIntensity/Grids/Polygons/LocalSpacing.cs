using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Gives polygons of unequal size a width.</summary>
internal static class LocalSpacing
{
    /// <summary>
    /// The distance from each centre to the second nearest other one. It is the spacing of any regular grid, even at a
    /// corner, and one close neighbour does not shrink it. With too few others it is the nearest, or the cell's own size.
    /// </summary>
    public static double[] Of(GridCell[] cells, CancellationToken cancellation)
    {
        var tree = new BoxTree(Array.ConvertAll(cells, cell => Box.Around(cell.Center.X, cell.Center.Y, 0)), cancellation);
        return Workers.Map(cells.Length, 1, i => SpacingAt(cells[i], cells, tree), cancellation);
    }

    private static double SpacingAt(GridCell cell, GridCell[] cells, BoxTree tree)
    {
        // A ring of land and the enclave in it can have all but the same centre.
        double size = Math.Sqrt(cell.Area);
        double coincident = size / 10;
        for (double radius = 1.5 * size; ; radius *= 2)
        {
            var (nearest, second, seen) = (double.PositiveInfinity, double.PositiveInfinity, 0);
            foreach (int other in tree.Meeting(Box.Around(cell.Center.X, cell.Center.Y, radius)))
            {
                seen++;
                if (double.Hypot(cells[other].Center.X - cell.Center.X, cells[other].Center.Y - cell.Center.Y) is var distance && distance > coincident)
                {
                    (nearest, second) = (Math.Min(nearest, distance), Math.Min(second, Math.Max(nearest, distance)));
                }
            }

            if (second <= radius || seen == cells.Length)
            {
                return double.IsFinite(second) ? second : double.IsFinite(nearest) ? nearest : size;
            }
        }
    }
}
