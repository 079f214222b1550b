using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>The most cells that a grid may have.</summary>
internal static class CellLimit
{
    public const int Most = ShapeLayer.MostCells;

    /// <summary>Whether hexagons of a width keep within the limit, with one more for each width of the outline.</summary>
    public static bool Allows(StudyArea area, double width) =>
        (area.Area / HexagonLattice.AreaOf(width)) + (area.Shape.Length / width) <= Most;

    /// <summary>
    /// A number of cells that the area needs at least: for its size, or, if it is long and thin, for its length.
    /// </summary>
    /// <param name="area">The study area.</param>
    /// <param name="widestCell">The flat-to-flat width of the largest hexagon.</param>
    public static double AtLeast(StudyArea area, double widestCell)
    {
        double bySize = area.Area / HexagonLattice.AreaOf(widestCell);
        double byLength = PolygonParts.Of(area.Shape).Max(Span) / (2 * HexagonLattice.RadiusOf(widestCell));
        return Math.Max(bySize, byLength);
    }

    /// <summary>The distance between two corners that are far apart.</summary>
    private static double Span(Polygon island)
    {
        var corners = island.Shell.Coordinates;
        var end = corners.MaxBy(corners[0].Distance)!;
        return corners.Max(end.Distance);
    }
}
