using GeoIntensity.Grids.Rasters;
using NetTopologySuite.Geometries;

namespace GeoIntensity;

public sealed partial record ShapeLayer
{
    /// <summary>The raster that it stands for, whose outline is then its one shape. Only exposure can be a raster.</summary>
    public IRaster? Raster { get; private init; }

    /// <summary>A raster as exposure. Each pixel holds a count, unless the raster's name says that it is a density.</summary>
    /// <param name="raster">Population or the like. A pixel with no data holds none.</param>
    public static ShapeLayer FromRaster(IRaster raster)
    {
        ArgumentNullException.ThrowIfNull(raster);
        var extent = PixelFrame.ExtentOf(raster.GeoTransform, new PixelBox(0, 0, raster.Width, raster.Height));
        var outline = new Shape(GeometryFactory.Floating.ToGeometry(extent));
        return new ShapeLayer(raster.Name, raster.Crs, [outline]) { Diagnostics = raster.Diagnostics, Raster = raster };
    }
}
