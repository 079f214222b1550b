using GeoIntensity.Running;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>Adds to the blank layer what all groups share: the zones, and each cell's zone and place.</summary>
internal static class NamedLayer
{
    public static CellLayer Of(CellLayer blank, CountedEvents counted, RunLog log)
    {
        var zones = counted.Zones;
        string?[]? labels = counted.Labels;
        if (zones is null && labels is null)
        {
            return blank;
        }

        CellResult Named(int cell) => blank.Cells[cell] with
        {
            Zone = zones?.ByCell.MainZoneOf(cell) is { } zone ? zones.Zones[zone].Id : null,
            Place = blank.Cells[cell].Place ?? labels?[cell],
        };

        return blank with
        {
            Cells = new ComputedList<CellResult>(blank.Cells.Count, Named),
            Zones = zones is null ? [] : BlankZones(zones, blank, counted.Frame, log),
        };
    }

    private static IReadOnlyList<ZoneResult> BlankZones(ZoneSet zones, CellLayer blank, CellFrame frame, RunLog log)
    {
        double[]? exposure = frame.ExposureIn([.. zones.Zones.Select(zone => zone.Shape)], log.Cancellation);
        ZoneResult OnPlane(Zone zone, int index)
        {
            // The cells know their area on the ground, which the plane gives only to within 1%.
            double area = zone.Cells.Zip(zone.Shares, (cell, share) => share * blank.Cells[cell].Area).Sum();
            var middle = zone.Shape.InteriorPoint;
            var cell = new CellResult(zone.Id, zone.Shape, middle.X, middle.Y, area)
            {
                Exposure = exposure is null || double.IsNaN(exposure[index]) ? null : exposure[index],
            };
            return new ZoneResult { Cell = cell, Attributes = zone.Attributes };
        }

        var onPlane = new CellLayer
        {
            Cells = [],
            Zones = [.. zones.Zones.Select(OnPlane)],
            Boundary = frame.Area.Shape,
            Crs = frame.Area.Plane,
        };
        return onPlane.To(blank.Crs, log.Cancellation).Zones;
    }
}
