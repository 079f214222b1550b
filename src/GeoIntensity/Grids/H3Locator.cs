using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Tilings;

namespace GeoIntensity.Grids;

/// <summary>Gives an event to the cell of its H3 index. Shapes only decide whether it is inside the study area.</summary>
internal sealed class H3Locator(
    CoordinateTransform toDegrees, int resolution, TileTable table, CellSet cells, ProjectingLocator byShape) : ICellLocator
{
    public int Locate(double x, double y)
    {
        var (longitude, latitude) = toDegrees.Apply(x, y);
        if (!(Math.Abs(latitude) <= 90 && double.IsFinite(longitude)))
        {
            return -1;
        }

        int cell = table.IndexOf(H3Cell.At(SpherePoint.FromDegrees(longitude, latitude), resolution).Index);
        if (cell >= 0 && cells[cell].IsWhole)
        {
            return cell;
        }

        if (cell >= 0 && byShape.IsInside(cell, x, y))
        {
            return cell;
        }

        // An event can be inside while its H3 cell is missing, if that meets the area only within the error of its sides.
        int holder = byShape.Locate(x, y);
        return holder >= 0 && cell >= 0 ? cell : holder;
    }
}
