using System.Globalization;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Recognizes a grid of regular hexagons that was written to a file, by its ids and centres.</summary>
internal static class StoredHexagons
{
    // The plane may not be the one that the grid was made on, and each is true only to 0.5%, or less over a continent.
    private const double Slack = 0.05;

    /// <summary>The area of each whole hexagon; null for any other cells.</summary>
    public static double[]? WholeAreas(PlacedPolygon[] cells)
    {
        var positions = Array.ConvertAll(cells, cell => HexagonLattice.PositionOf(cell.Id));
        if (cells.Length < 2 || Array.Exists(positions, position => position is null))
        {
            return null;
        }

        double WidthBefore(int i) =>
            Distance(cells[i - 1].Center, cells[i].Center) / Distance(positions[i - 1]!.Value, positions[i]!.Value);
        double[] widths = [.. Enumerable.Range(1, cells.Length - 1).Select(WidthBefore)];
        Array.Sort(widths);

        // Rounding undoes the noise of stored coordinates, so that a round width comes back exactly.
        string rounded = widths[widths.Length / 2].ToString("G9", CultureInfo.InvariantCulture);
        double width = double.Parse(rounded, CultureInfo.InvariantCulture);
        double radius = (1 + Slack) * HexagonLattice.RadiusOf(width);
        bool fits = widths[^1] - widths[0] < 2 * Slack * width && Array.TrueForAll(cells, cell => LiesWithin(cell, radius));
        return fits ? [.. Enumerable.Repeat(HexagonLattice.AreaOf(width), cells.Length)] : null;
    }

    private static bool LiesWithin(PlacedPolygon cell, double radius) => Array.TrueForAll(
        PolygonParts.SmallRingOf(cell.Shape) ?? cell.Shape.Coordinates,
        corner => Distance((corner.X, corner.Y), cell.Center) <= radius);

    private static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);
}
