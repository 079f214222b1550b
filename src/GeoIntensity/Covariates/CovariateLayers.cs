using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Covariates;

/// <summary>Where a covariate lies.</summary>
internal static class CovariateLayers
{
    /// <summary>The shapes with their system settled. A raster stands there as its outline.</summary>
    public static ShapeLayer Settled(Covariate covariate, StudyArea area, RunLog log)
    {
        int categories = covariate.Categories.Count;
        var layer = (covariate.Shapes, covariate.Raster) switch
        {
            ({ } shapes, null) when categories == 0 || categories == shapes.Shapes.Count => shapes,
            (null, { } raster) => ShapeLayer.FromRaster(raster),
            _ => throw new ArgumentException(
                "A covariate needs a raster, or shapes with no categories or one each.", nameof(covariate)),
        };
        layer = CrsChoice.SettleOver(layer, area.Crs, log);
        log.Add(area.Transform(layer.Crs!, area.Plane).Diagnostics);
        return layer;
    }

    /// <summary>Both extents are in the layer's system where the study area has an image there.</summary>
    public static GeoIntensityException Misses(ShapeLayer layer, StudyArea area)
    {
        var extent = new Envelope();
        foreach (var shape in layer.Shapes)
        {
            extent.ExpandToInclude(shape.Geometry.EnvelopeInternal);
        }

        Envelope AreaIn(CoordinateSystem crs)
        {
            var fromPlane = area.Transform(area.Plane, crs);
            var images = area.Shape.ConvexHull().Coordinates.Select(point => fromPlane.Apply(point.X, point.Y));
            return new Envelope(images.Select(image => new Coordinate(image.X, image.Y)).Where(image => image.IsValid));
        }

        var areaCrs = AreaIn(layer.Crs!).IsNull ? area.Crs : layer.Crs!;
        return CovariateMessages.MissesArea(
            layer.Name, extent.Describe(), layer.Crs!.Describe(), AreaIn(areaCrs).Describe(), areaCrs.Describe());
    }
}
