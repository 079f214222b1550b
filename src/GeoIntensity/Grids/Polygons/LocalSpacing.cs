using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Gives polygons of unequal size a width.</summary>
internal static class LocalSpacing
{
    /// <summary>Centres nearer than the cell's size over this are one: a ring of land and its enclave can share theirs.</summary>
    private const double SizesPerCoincidence = 10;

    /// <summary>In the cell's own size: a first search that finds the neighbours of any regular grid.</summary>
    private const double FirstRadius = 1.5;

    /// <summary>
    /// The distance from each centre to the second nearest other one. It is the spacing of any regular grid, even at a
    /// corner, and one close neighbour does not shrink it. With too few others it is the nearest, or the cell's own size.
    /// </summary>
    public static double[] Of(PlacedPolygon[] cells, int threads, CancellationToken cancellation)
    {
        var tree = new BoxTree(Array.ConvertAll(cells, cell => Box.Around(cell.Center.X, cell.Center.Y, 0)), cancellation);
        return Workers.Map(cells.Length, threads, i => SpacingAt(cells[i], cells, tree), cancellation);
    }

    private static double SpacingAt(PlacedPolygon cell, PlacedPolygon[] cells, BoxTree tree)
    {
        double size = Math.Sqrt(cell.Area);
        for (double radius = FirstRadius * size; ; radius *= 2)
        {
            double nearest = double.PositiveInfinity;
            double second = double.PositiveInfinity;
            int seen = 0;
            foreach (int other in tree.Meeting(Box.Around(cell.Center.X, cell.Center.Y, radius)))
            {
                seen++;
                double distance = double.Hypot(cells[other].Center.X - cell.Center.X, cells[other].Center.Y - cell.Center.Y);
                if (distance > size / SizesPerCoincidence)
                {
                    second = Math.Min(second, Math.Max(nearest, distance));
                    nearest = Math.Min(nearest, distance);
                }
            }

            if (second <= radius || seen == cells.Length)
            {
                return Array.Find([second, nearest, size], double.IsFinite);
            }
        }
    }
}
