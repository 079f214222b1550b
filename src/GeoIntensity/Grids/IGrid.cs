using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>A cell on the study area's plane. Lengths are in metres and areas in square metres.</summary>
/// <param name="Id">Stable for the same area and cell size.</param>
/// <param name="Center">The whole cell's centre.</param>
/// <param name="Shape">The valid polygons of the cell inside the study area.</param>
/// <param name="Area">The area of <paramref name="Shape"/>; positive.</param>
/// <param name="Width">The spacing of cells here.</param>
internal sealed record GridCell(string Id, (double X, double Y) Center, Geometry Shape, double Area, double Width);

/// <summary>Cells that divide a study area.</summary>
internal interface IGrid
{
    IReadOnlyList<GridCell> Cells { get; }

    /// <summary>The area that stands for an exposure of 1: a whole cell's, or the mean of unequal polygons.</summary>
    double UnitArea { get; }

    /// <summary>What was repaired, left out or recognized in making the cells, as sentences.</summary>
    IReadOnlyList<string> Notes { get; }

    ICellLocator LocatorFor(CoordinateSystem events);
}

/// <summary>Finds an event's cell. Safe for concurrent use.</summary>
internal interface ICellLocator
{
    /// <summary>The index of the one cell that holds the point, or −1 outside the study area. The boundary is inside.</summary>
    int Locate(double x, double y);
}
