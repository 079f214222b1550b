using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Grids;

/// <summary>Moves events to the study area's plane and locates them there.</summary>
internal sealed class ProjectingLocator(StudyArea area, CoordinateSystem events, ICellLocator onPlane, CellIndex finder)
    : ICellLocator
{
    // Metres by which the outline's straight pieces on the plane may stray from its true, bent course.
    private const double OutlineError = 1;

    private readonly CoordinateTransform toPlane = area.Transform(events, area.Plane);
    private readonly CoordinateTransform toAreaSystem = area.Transform(events, area.Crs);

    /// <summary>Tests one likely cell, which needs no index of all the others.</summary>
    public bool IsInside(int cell, double x, double y)
    {
        var (planeX, planeY) = toPlane.Apply(x, y);
        return finder.SideOf(cell, planeX, planeY) == Side.Inside;
    }

    public int Locate(double x, double y)
    {
        var (planeX, planeY) = toPlane.Apply(x, y);
        int cell = onPlane.Locate(planeX, planeY);
        if (cell >= 0 || area.Index.SideOf(planeX, planeY, OutlineError) != Side.Edge)
        {
            return cell;
        }

        // So close to the outline, the area as given has the last word: an event on a parallel that bounds it is inside.
        (x, y) = toAreaSystem.Apply(x, y);
        bool fellOffThePlane = area.CoversAsGiven(x, y) && !area.Index.Covers(planeX, planeY);
        return fellOffThePlane ? finder.Nearest(planeX, planeY, OutlineError) : -1;
    }
}
