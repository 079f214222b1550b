using System.Buffers;
using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;

namespace GeoIntensity.Zones;

/// <summary>Finds the zones of an event whose cell is known. Allocates nothing, and is safe for concurrent use.</summary>
internal sealed class ZoneLocator(IReadOnlyList<Zone> zones, ZonesByCell byCell, CoordinateTransform toPlane)
{
    /// <summary>The room that <see cref="Locate"/> needs.</summary>
    public int MostPerEvent => ZoneBounds is null ? byCell.MostInOneCell : zones.Count;

    /// <summary>On streets, whose events may lie in a zone that their unit does not reach: the zones by their bounds.</summary>
    public BoxTree? ZoneBounds { get; init; }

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
        if (ZoneBounds is null && candidates is [(int only, 1)])
        {
            found[0] = only;
            return 1;
        }

        if (double.IsNaN(x))
        {
            return MainZones(cell, found);
        }

        (x, y) = toPlane.Apply(x, y);
        if (ZoneBounds is not null)
        {
            int near = 0;
            var inBounds = ArrayPool<(int Zone, double Share)>.Shared.Rent(zones.Count);
            foreach (int zone in ZoneBounds.Meeting(Box.Around(x, y, PolygonIndex.Tolerance)))
            {
                inBounds[near++] = (zone, 0);
            }

            int count = Among(inBounds.AsSpan(0, near), x, y, found);
            ArrayPool<(int Zone, double Share)>.Shared.Return(inBounds);
            return count;
        }

        return Among(candidates, x, y, found);
    }

    /// <summary>
    /// Writes the zones that hold a row's events, each with its number of them, and returns how many zones they are.
    /// </summary>
    /// <param name="row">One that names only its cell is split among the cell's zones by area.</param>
    /// <param name="cell">The row's cell.</param>
    /// <param name="found">At least <see cref="MostPerEvent"/> long.</param>
    /// <param name="events">As long.</param>
    public int Divide(in EventRow row, int cell, Span<int> found, Span<int> events)
    {
        if (row.Cell is null)
        {
            int count = Locate(row.X, row.Y, cell, found);
            events[..count].Fill(row.Count);
            return count;
        }

        // Rounding from a start that varies by cell and day is unbiased, and the parts of a tiled cell add up.
        double reached = (double)(uint)StableHash.Mix((ulong)cell, row.Date?.DayNumber ?? row.Count) / uint.MaxValue;
        reached = Math.Clamp(reached, 0.001, 0.999);
        int parts = 0;
        foreach (var (zone, share) in byCell.Of(cell))
        {
            double before = Math.Floor(reached);
            reached += share * row.Count;
            found[parts] = zone;
            events[parts++] = (int)Math.Min(row.Count, Math.Floor(reached) - before);
        }

        return parts;
    }

    private int Among(ReadOnlySpan<(int Zone, double Share)> candidates, double x, double y, Span<int> found)
    {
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
                side = zones[zone].Whole.Holds(x, y) ? Side.Inside : Side.Outside;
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
