using System.Globalization;
using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Recognizes a <see cref="HexagonGrid"/> that was written to a file, by its ids and centres.</summary>
internal static class StoredHexagons
{
    // The plane may not be the one that the grid was made on, and each is true only to 0.5%, or less over a continent.
    private const double Slack = 0.05;

    /// <summary>The area of each whole hexagon; null for any other cells.</summary>
    public static double[]? WholeAreas(GridCell[] cells)
    {
        var positions = Array.ConvertAll(cells, cell => HexagonLattice.PositionOf(cell.Id));
        if (cells.Length < 2 || positions.Contains(null))
        {
            return null;
        }

        double[] widths = [.. Enumerable.Range(1, cells.Length - 1).Select(i => Distance(cells[i - 1].Center, cells[i].Center) / Distance(positions[i - 1]!.Value, positions[i]!.Value)).Order()];

        // Rounding undoes the noise of stored coordinates, so that a round width comes back exactly.
        double width = double.Parse(widths[widths.Length / 2].ToString("G9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        double radius = (1 + Slack) * width / Math.Sqrt(3);
        bool fits = widths[^1] - widths[0] < 2 * Slack * width
            && cells.All(cell => cell.Shape.Coordinates.All(corner => Distance((corner.X, corner.Y), cell.Center) <= radius));
        return fits ? [.. Enumerable.Repeat(HexagonLattice.AreaOf(width), cells.Length)] : null;
    }

    private static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);
}
