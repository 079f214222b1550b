using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;

namespace GeoIntensity.Zones;

/// <summary>A treated area and the ring around it, as zones.</summary>
/// <param name="Zones">The treated area, then the ring where any of it lies in the study area.</param>
/// <param name="RingWidth">In metres.</param>
internal sealed record TreatedArea(ZoneSet Zones, Choice<double> RingWidth)
{
    /// <summary>Half its radius gives a round area a ring a little larger than itself, so the two weigh alike.</summary>
    private const double RingPerRadius = 0.5;

    /// <summary>In metres: about two blocks, which is as far as events commonly move. Smaller cells lower it.</summary>
    private const double LeastRing = 200;

    /// <summary>Two drawings of one border differ by less than this share of the treated area.</summary>
    private const double NegligibleShare = 0.02;

    /// <param name="layer">The treated polygons, with their system settled.</param>
    /// <param name="ringWidth">In metres; null to choose one.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="area">The study area.</param>
    /// <param name="log">The run.</param>
    public static TreatedArea Of(ShapeLayer layer, double? ringWidth, IGrid grid, StudyArea area, RunLog log)
    {
        var repairs = new List<Diagnostic>();
        var polygons = ShapeRepair.PolygonsOf(Outlines.Together(layer, note => log.Add(note)), repairs, log.Cancellation);
        log.Add(repairs);
        var united = Dissolver.Union(polygons, log.Cancellation);
        var toPlane = area.Transform(layer.Crs!, area.Plane);
        log.Add(toPlane.Diagnostics);
        var treated = area.ProjectIfNear(united, toPlane);

        ZoneSet ZonesOf(params (string Id, Geometry Shape)[] shapes) =>
            ZoneSet.OnPlane(grid, area, shapes, log.Cancellation);

        var alone = ZonesOf(("treated", treated));
        if (alone.Zones[0] is not { Cells.Length: > 0, Shape: var inside })
        {
            throw ImpactMessages.TreatedOutside(layer.Name);
        }

        double outside = 1 - (inside.Area / treated.Area);
        log.Add(outside > NegligibleShare ? ImpactMessages.TreatedPartlyOutside(layer.Name, outside) : null);

        var width = new Choice<double> { Value = ringWidth ?? DefaultRing(inside, grid), Automatic = ringWidth is null };
        if (width.Value == 0)
        {
            return new TreatedArea(alone, width);
        }

        var ring = Dissolver.Overlay(treated.Buffer(width.Value), treated, SpatialFunction.Difference);
        var both = ZonesOf(("treated", treated), ("ring", ring));
        return new TreatedArea(both.Zones[1].Cells.Length > 0 ? both : alone, width);
    }

    /// <summary>Parts weigh by their area, so that neither islets nor the number of sites decide.</summary>
    private static double DefaultRing(Geometry treated, IGrid grid)
    {
        double typicalPart = PolygonParts.Of(treated).Sum(part => part.Area * part.Area) / treated.Area;
        double bySize = RingPerRadius * Math.Sqrt(typicalPart / Math.PI);
        double wanted = Math.Max(bySize, Math.Min(LeastRing, Math.Sqrt(grid.UnitArea)));
        return DefaultCellSize.RoundWidthsFrom(0).First(round => round >= wanted);
    }
}
