using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Zones;

/// <summary>Finds the zones of an event whose cell is known. Allocates nothing, and is safe for concurrent use.</summary>
internal sealed class ZoneLocator(IReadOnlyList<Zone> zones, ZonesByCell byCell, CoordinateTransform toPlane)
{
    /// <summary>
    /// A step in metres off a border: well past the index's tolerance, and at an angle that no border has.
    /// </summary>
    private const double NudgeX = 0.000_618, NudgeY = 0.000_271;

    /// <summary>The room that <see cref="Locate"/> needs.</summary>
    public int MostPerEvent => byCell.MostInOneCell;

    /// <summary>Writes the indices of the zones that hold the event, and returns their number.</summary>
    /// <param name="x">
    /// In the events' system; NaN for a row that names only its cell, which goes to the cell's main zones.
    /// </param>
    /// <param name="y">In the events' system.</param>
    /// <param name="cell">The event's cell.</param>
    /// <param name="found">At least <see cref="MostPerEvent"/> long.</param>
    public int Locate(double x, double y, int cell, Span<int> found)
    {
        var candidates = byCell.Of(cell);
        if (candidates is [(int only, 1)])
        {
            found[0] = only;
            return 1;
        }

        if (double.IsNaN(x))
        {
            return MainZones(cell, found);
        }

        (x, y) = toPlane.Apply(x, y);
        int count = 0;
        int firstOnBorder = -1;
        bool borderIsSettled = false;
        foreach (var (zone, share) in candidates)
        {
            var side = share == 1 ? Side.Inside : zones[zone].Whole.SideOf(x, y);
            if (side == Side.Edge)
            {
                // Streets are often borders. An event on one belongs to one side, so that zones which tile still add up.
                firstOnBorder = firstOnBorder < 0 ? zone : firstOnBorder;
                side = zones[zone].Whole.SideOf(x + NudgeX, y + NudgeY);
                borderIsSettled |= side == Side.Inside;
            }

            if (side == Side.Inside)
            {
                found[count++] = zone;
            }
        }

        if (firstOnBorder >= 0 && !borderIsSettled)
        {
            found[count++] = firstOnBorder;
        }

        return count;
    }

    /// <summary>The zone with most of the cell, and any other that holds over half of it.</summary>
    private int MainZones(int cell, Span<int> found)
    {
        int? main = byCell.MainZoneOf(cell);
        int count = 0;
        foreach (var (zone, share) in byCell.Of(cell))
        {
            if (zone == main || share > 0.5 + ZonesByCell.Rounding)
            {
                found[count++] = zone;
            }
        }

        return count;
    }
}
