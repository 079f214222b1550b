using System.Globalization;
using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Zones;

/// <summary>The districts that are counted and predicted beside the cells. They may overlap or leave gaps.</summary>
internal sealed class ZoneSet
{
    /// <summary>Two drawings of one border differ by less than this share of the area, which is not worth a note.</summary>
    private const double NegligibleShare = 0.001;

    private readonly StudyArea area;

    private readonly BoxTree? zoneBounds;

    private ZoneSet(StudyArea area, Zone[] zones, IGrid grid)
    {
        this.area = area;
        Zones = zones;
        ByCell = new ZonesByCell(zones, grid.Cells.Count);
        zoneBounds = grid.Cells[0].IsStreet ? new BoxTree(Array.ConvertAll(zones, zone => Box.Of(zone.Shape))) : null;
    }

    public IReadOnlyList<Zone> Zones { get; }

    public int Count => Zones.Count;

    public ZonesByCell ByCell { get; }

    /// <summary>The zones of a layer whose system is settled. Shapes with one id are one zone.</summary>
    public static ZoneSet Create(IGrid grid, StudyArea area, ShapeLayer layer, RunLog log)
    {
        layer = Outlines.Each(layer, note => log.Add(note));
        var notes = new List<Diagnostic>();
        var polygons = ShapeRepair.PolygonsOf(layer, notes, log.Cancellation);
        log.Add(notes);

        var toPlane = area.Transform(layer.Crs!, area.Plane);
        var featuresById = FeaturesById(layer);
        Zone ZoneAt(int index)
        {
            var features = featuresById[index];
            var united = Dissolver.Union([.. features.Select(feature => polygons[feature])], log.Cancellation);
            var zone = Overlay(features.Key, area.ProjectIfNear(united, toPlane), grid, area, log.Cancellation);
            return zone with { Attributes = SharedAttributes([.. features.Select(feature => layer.Shapes[feature])]) };
        }

        var all = Workers.Map(featuresById.Length, log.Threads, ZoneAt, log.Cancellation);
        var inside = Array.FindAll(all, zone => zone.Cells.Length > 0);
        if (inside.Length == 0)
        {
            throw ZoneMessages.NoneInArea(layer.Name);
        }

        string[] outside = [.. all.Where(zone => zone.Cells.Length == 0).Select(zone => zone.Id)];
        string[] merged = [.. featuresById.Where(features => features.Count() > 1).Select(features => features.Key)];
        log.Add(outside.Length == 0 ? null : ZoneMessages.LeftOut(layer.Name, outside));
        log.Add(merged.Length == 0 ? null : ZoneMessages.Merged(layer.Name, merged));

        var set = new ZoneSet(area, inside, grid);
        log.Add(set.CoverFindings(grid, layer.Name));
        return set;
    }

    /// <summary>
    /// Zones that were drawn on the area's plane, such as a ring. One that misses the cells is kept, empty.
    /// </summary>
    public static ZoneSet OnPlane(
        IGrid grid, StudyArea area, IReadOnlyList<(string Id, Geometry Shape)> shapes, CancellationToken cancellation)
    {
        Zone[] zones = [.. shapes.Select(zone => Overlay(zone.Id, zone.Shape, grid, area, cancellation))];
        return new ZoneSet(area, zones, grid);
    }

    public ZoneLocator LocatorFor(CoordinateSystem events) =>

        new(Zones, ByCell, area.Transform(events, area.Plane)) { ZoneBounds = zoneBounds };

    private static IGrouping<string, int>[] FeaturesById(ShapeLayer layer)
    {
        bool hasIds = layer.Shapes.Any(shape => shape.Id is not null);
        string IdOf(int feature)
        {
            string? id = hasIds ? layer.Shapes[feature].Id : (feature + 1).ToString(CultureInfo.InvariantCulture);
            return string.IsNullOrEmpty(id) ? throw ZoneMessages.NoId(layer.Name, feature + 1) : id;
        }

        return [.. Enumerable.Range(0, layer.Shapes.Count).GroupBy(IdOf, StringComparer.Ordinal)];
    }

    private static Zone Overlay(string id, Geometry whole, IGrid grid, StudyArea area, CancellationToken cancellation)
    {
        var shares = new SortedDictionary<int, double>();
        foreach (var (cell, sharedArea) in CellShares.Of(grid, whole, cancellation))
        {
            double share = sharedArea / grid.Cells[cell].Area;
            if (share > ZonesByCell.Rounding)
            {
                shares[cell] = share > 1 - ZonesByCell.Rounding ? 1 : share;
            }
        }

        return new Zone
        {
            Id = id,
            Shape = whole.IsEmpty ? whole : Clipper.Clip(whole, area.Index),
            Whole = new PolygonIndex(whole),
            Cells = [.. shares.Keys],
            Shares = [.. shares.Values],
        };
    }

    /// <summary>A field on which a zone's rows differ has no one value, and is left empty.</summary>
    private static KeyValuePair<string, object?>[] SharedAttributes(Shape[] rows)
    {
        KeyValuePair<string, object?> Shared(KeyValuePair<string, object?> first) =>
            Array.TrueForAll(rows, row => row.Attributes.Contains(first)) ? first : new(first.Key, null);

        return [.. rows[0].Attributes.Select(Shared)];
    }

    private IEnumerable<Diagnostic> CoverFindings(IGrid grid, string file)
    {
        double whole = 0;
        double uncovered = 0;
        double coveredAgain = 0;
        for (int cell = 0; cell < grid.Cells.Count; cell++)
        {
            double cellArea = grid.Cells[cell].Area;
            double cover = ByCell.CoverOf(cell);
            whole += cellArea;
            uncovered += Math.Max(0, 1 - cover) * cellArea;
            coveredAgain += Math.Max(0, cover - 1) * cellArea;
        }

        if (uncovered > NegligibleShare * whole)
        {
            yield return ZoneMessages.LeaveGaps(file, uncovered / whole);
        }

        if (coveredAgain > NegligibleShare * whole)
        {
            yield return ZoneMessages.Overlap(file);
        }
    }
}
