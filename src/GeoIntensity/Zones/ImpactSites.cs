using System.Globalization;
using GeoIntensity.CoordinateSystems.Shapes;
using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;

namespace GeoIntensity.Zones;

/// <summary>One feature of the treated layer, as polygons on the study area's plane.</summary>
/// <param name="Site">The id of its site.</param>
/// <param name="At">Its first treated day.</param>
/// <param name="Shape">Valid polygons.</param>
internal sealed record TreatedFeature(string Site, DateOnly At, Geometry Shape);

/// <summary>
/// Turns the treated layer's points, lines and polygons into polygons that lie in the study area and do not overlap.
/// </summary>
internal static class ImpactSites
{
    /// <summary>In metres. An event is placed near a junction less exactly than it is snapped to a street.</summary>
    private const double PlainBuffer = 50, StreetBuffer = 25;

    /// <summary>Two drawings of one border differ by less than this share of the treated area.</summary>
    private const double NegligibleShare = 0.02;

    /// <summary>Less of a feature than this is a sliver that rounding left.</summary>
    private const double SliverShare = 1e-6;

    /// <summary>Each feature's first treated day.</summary>
    public static DateOnly[] DatesOf(ImpactOptions impact)
    {
        if (impact.AtField is not { } field)
        {
            return impact.At == default ? throw ImpactMessages.NeedsDate() : [.. impact.Treated.Shapes.Select(_ => impact.At)];
        }

        DateOnly DateOf(Shape shape, int index) => shape.Attributes.FirstOrDefault(pair => pair.Key == field).Value switch
        {
            DateOnly day => day,
            DateTime moment => DateOnly.FromDateTime(moment),
            _ => throw ImpactMessages.FeatureWithoutDate(impact.Treated.Name, index + 1, field),
        };

        return [.. impact.Treated.Shapes.Select(DateOf)];
    }

    /// <summary>The features in the layer's order, and the buffer in metres where any needed one.</summary>
    /// <param name="impact">The treated layer, with its system settled.</param>
    /// <param name="area">The study area.</param>
    /// <param name="onStreets">Whether events are counted on streets.</param>
    /// <param name="log">The run.</param>
    public static (TreatedFeature[] Features, Choice<double>? Buffer) Of(
        ImpactOptions impact, StudyArea area, bool onStreets, RunLog log)
    {
        var layer = impact.Buffer is null ? Enclosed(impact, log) : impact.Treated;
        DateOnly[] dates = DatesOf(impact with { Treated = layer });
        var repairs = new List<Diagnostic>();
        var polygons = ShapeRepair.PolygonsOf(layer, repairs, log.Cancellation);
        var toPlane = area.Transform(layer.Crs!, area.Plane);
        log.Add([.. repairs, .. toPlane.Diagnostics]);

        double reach = impact.Buffer ?? (onStreets ? StreetBuffer : PlainBuffer);
        static IEnumerable<Geometry> Thin(Shape shape) => Parts.Of(shape.Geometry).Where(part => part is Point or LineString);
        bool HasImage(Geometry part) =>
            part.Coordinates.Select(at => toPlane.Apply(at.X, at.Y)).All(at => double.IsFinite(at.X + at.Y));
        TreatedFeature OnPlane(Shape shape, int index)
        {
            var buffers = Thin(shape).Where(HasImage).Select(part => toPlane.Apply(part).Buffer(reach));
            var whole = Dissolver.Union([area.ProjectIfNear(polygons[index], toPlane), .. buffers], log.Cancellation);
            return new TreatedFeature(shape.Id ?? (index + 1).ToString(CultureInfo.InvariantCulture), dates[index], whole);
        }

        bool isBuffered = layer.Shapes.Any(shape => Thin(shape).Any());
        log.Add(isBuffered && impact.Buffer is null ? ImpactMessages.BufferChosen(reach) : null);
        log.Add(!isBuffered && impact.Buffer is not null ? ImpactMessages.BufferUnused(layer.Name) : null);
        var features = Disjoint(Clipped([.. layer.Shapes.Select(OnPlane)], area, layer.Name, log), layer.Name, log);
        return (features, isBuffered ? new Choice<double> { Value = reach, Automatic = impact.Buffer is null } : null);
    }

    /// <summary>Lines that close are outlines: each of its own site, or together of one area. Other lines stay lines.</summary>
    private static ShapeLayer Enclosed(ImpactOptions impact, RunLog log)
    {
        var layer = impact.Treated;
        if (!layer.Shapes.All(shape => shape.Geometry is ILineal))
        {
            return layer;
        }

        ShapeLayer? Tried(Func<ShapeLayer, Action<Diagnostic>, ShapeLayer> enclose)
        {
            try
            {
                return enclose(layer, note => log.Add(note));
            }
            catch (GeoIntensityException)
            {
                return null;
            }
        }

        return Tried(Outlines.Each) ?? (impact.AtField is null ? Tried(Outlines.Together) : null) ?? layer;
    }

    private static TreatedFeature[] Clipped(TreatedFeature[] features, StudyArea area, string file, RunLog log)
    {
        TreatedFeature Clip(TreatedFeature feature) =>
            feature.Shape.IsEmpty ? feature : feature with { Shape = Clipper.Clip(feature.Shape, area.Index) };

        TreatedFeature[] inside = [.. features.Select(Clip).Where(feature => feature.Shape.Area > 0)];
        if (inside.Length == 0)
        {
            throw ImpactMessages.TreatedOutside(file);
        }

        double outside = 1 - (inside.Sum(feature => feature.Shape.Area) / features.Sum(feature => feature.Shape.Area));
        string[] lost = [.. features.Select(feature => feature.Site).Except(inside.Select(feature => feature.Site))];
        log.Add(outside > NegligibleShare ? ImpactMessages.TreatedPartlyOutside(file, outside) : null);
        log.Add(lost.Length > 0 ? ImpactMessages.SitesOutside(file, lost) : null);
        return inside;
    }

    /// <summary>Ground that features share goes to the earliest, so that each event counts once.</summary>
    private static TreatedFeature[] Disjoint(TreatedFeature[] features, string file, RunLog log)
    {
        var boxes = new BoxTree(Array.ConvertAll(features, feature => Box.Of(feature.Shape)), log.Cancellation);
        TreatedFeature Own(TreatedFeature feature, int index)
        {
            var earlier =
                boxes.List(Box.Of(feature.Shape)).Where(other => (features[other].At, other).CompareTo((feature.At, index)) < 0);
            var taken = Dissolver.Union([.. earlier.Select(other => features[other].Shape)], log.Cancellation);
            var left = taken.IsEmpty ? feature.Shape : Dissolver.Overlay(feature.Shape, taken, SpatialFunction.Difference);
            var solid = PolygonParts.Of(left).Where(part => part.Area > SliverShare * feature.Shape.Area);
            return feature with { Shape = PolygonParts.Join(solid) };
        }

        TreatedFeature[] own = [.. features.Select(Own)];
        var reduced = own.Where((feature, index) => feature.Shape.Area < (1 - NegligibleShare) * features[index].Shape.Area);
        string[] overlapped = [.. reduced.Select(feature => feature.Site).Distinct()];
        log.Add(overlapped.Length > 0 ? ImpactMessages.SitesOverlap(file, overlapped) : null);
        return Array.FindAll(own, feature => !feature.Shape.IsEmpty);
    }
}
