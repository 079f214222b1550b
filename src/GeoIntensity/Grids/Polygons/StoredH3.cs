using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids.Polygons;

/// <summary>An <see cref="H3Grid"/> that was written to a file.</summary>
/// <param name="Resolution">Its resolution.</param>
/// <param name="Table">The position of each H3 index among the cells.</param>
/// <param name="WholeAreas">Each cell's area before clipping.</param>
internal sealed record StoredH3(int Resolution, TileTable Table, double[] WholeAreas)
{
    private const int IdLength = 15;

    /// <summary>Null unless each id is the H3 index of the cell's centre, all at one resolution.</summary>
    public static StoredH3? Recognize(StudyArea area, GridCell[] cells, CancellationToken cancellation)
    {
        if (area.Plane.IsLocal || cells[0].Id is not ['8', var digit, ..] || cells[0].Id.Length != IdLength || !char.IsAsciiHexDigit(digit))
        {
            return null;
        }

        int resolution = Convert.ToInt32(digit.ToString(), 16);
        var tiling = new H3Tiling(area, resolution);
        long[] keys = Workers.Map(cells.Length, 1, i => tiling.TileAt(cells[i].Center.X, cells[i].Center.Y), cancellation);
        return cells.Select(cell => cell.Id).SequenceEqual(keys.Select(key => new H3Cell(key).ToString()), StringComparer.Ordinal)
            ? new StoredH3(resolution, new TileTable(keys), Workers.Map(keys.Length, 1, i => tiling.ShapeOf(keys[i]).Area, cancellation))
            : null;
    }
}
