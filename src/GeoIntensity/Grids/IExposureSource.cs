using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>Features or a raster of population or the like.</summary>
internal interface IExposureSource
{
    /// <summary>The exposure in each of some polygons of the plane, which may overlap; NaN where it is unknown.</summary>
    double[] InPolygons(IReadOnlyList<Geometry> places, CancellationToken cancellation);
}
