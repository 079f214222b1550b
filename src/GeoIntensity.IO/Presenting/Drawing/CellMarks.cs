using GeoIntensity.IO.Presenting.Styles;
using NetTopologySuite.Algorithm.Locate;

namespace GeoIntensity.IO.Presenting.Drawing;

/// <summary>Where and how a mark sits on a cell.</summary>
internal static class CellMarks
{
    /// <summary>A point inside the clipped cell, which its centre need not be, and the cell's rough width, both on the page.</summary>
    public static (double X, double Y, double Width) SpotOf(CellResult cell, MapFrame frame)
    {
        var middle = cell.Geometry.Centroid;
        var inside = !middle.IsEmpty && SimplePointInAreaLocator.IsContained(middle.Coordinate, cell.Geometry) ? middle : cell.Geometry.InteriorPoint;
        var (x, y) = inside.IsEmpty ? frame.Place(cell.CenterX, cell.CenterY) : frame.Place(inside.X, inside.Y);
        return (x, y, Math.Sqrt(cell.Geometry.Area) * frame.Scale);
    }

    /// <summary>The mark of a capped cell.</summary>
    public static void Triangle(Markup svg, double x, double y, double radius) => svg.Shape(
        FormattableString.Invariant($"M{x:0.##} {y - radius:0.##}l{0.87 * radius:0.##} {1.5 * radius:0.##}h{-1.74 * radius:0.##}z"), Palette.CellEdge, Palette.Ink, Math.Min(0.7, radius / 4));
}
