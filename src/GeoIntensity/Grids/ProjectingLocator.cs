using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Grids;

/// <summary>Moves events to the study area's plane and locates them there.</summary>
internal sealed class ProjectingLocator(StudyArea area, CoordinateSystem events, ICellLocator onPlane, ShapeFinder cells) : ICellLocator
{
    private readonly CoordinateTransform toPlane = area.Transform(events, area.Plane);

    public int Locate(double x, double y)
    {
        (x, y) = toPlane.Apply(x, y);
        _ = cells;
        return onPlane.Locate(x, y);
    }
}
