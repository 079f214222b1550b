using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids.Polygons;

/// <summary>A grid of H3 cells that was written to a file.</summary>
/// <param name="Resolution">Its resolution.</param>
/// <param name="Table">The position of each H3 index among the cells.</param>
/// <param name="WholeAreas">Each cell's area before clipping.</param>
internal sealed record StoredH3(int Resolution, TileTable Table, double[] WholeAreas)
{
    /// <summary>Null unless each id is the H3 index of the cell's centre, all at one resolution.</summary>
    public static StoredH3? Recognize(
        PlacedPolygon[] cells, Func<int, H3Tiling> tilingOf, int threads, CancellationToken cancellation)
    {
        var first = new H3Cell(H3Cell.IndexNamed(cells[0].Id));
        if (!H3Cell.CouldBe(first.Index))
        {
            return null;
        }

        var tiling = tilingOf(first.Resolution);
        long[] keys = Workers.Map(cells.Length, threads, i => tiling.TileAt(cells[i].Center.X, cells[i].Center.Y), cancellation);
        if (!cells.Select(cell => cell.Id).SequenceEqual(keys.Select(tiling.IdOf), StringComparer.Ordinal))
        {
            return null;
        }

        double[] areas = Workers.Map(keys.Length, threads, i => tiling.Measure(keys[i]).Area, cancellation);
        return new StoredH3(first.Resolution, new TileTable(keys), areas);
    }
}
