namespace GeoIntensity.Grids;

/// <summary>Cells that divide a study area. Safe for concurrent use.</summary>
internal interface IGrid
{
    CellSet Cells { get; }

    CellIndex Index { get; }

    /// <summary>The area that stands for an exposure of 1: a whole cell's, or the mean of unequal polygons.</summary>
    double UnitArea { get; }

    /// <summary>What was repaired, merged or left out in making the cells.</summary>
    IReadOnlyList<Diagnostic> Diagnostics { get; }

    ICellLocator LocatorFor(CoordinateSystem events);

    /// <summary>The index of the cell with an id, or −1. An H3 index may be hexadecimal or decimal.</summary>
    int CellNamed(ReadOnlySpan<char> id);

    /// <summary>The index of the cell with an H3 index, or whose id is this number in decimal; or −1.</summary>
    int CellNamed(long number);
}

/// <summary>Finds an event's cell. Safe for concurrent use.</summary>
internal interface ICellLocator
{
    /// <summary>In place of an index: the point is in the study area, but too far from any street.</summary>
    const int OffStreet = -2;

    /// <summary>The index of the one cell that holds the point, or −1 outside the study area. The boundary is inside.</summary>
    int Locate(double x, double y);
}
