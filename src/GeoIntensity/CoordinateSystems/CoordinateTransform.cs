using NetTopologySuite.Geometries;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Moves coordinates from one system to another. Safe for concurrent use.</summary>
internal sealed class CoordinateTransform
{
    /// <summary>The data's place, given in any system, picks the datum shift.</summary>
    public static CoordinateTransform Create(CoordinateSystem source, CoordinateSystem target, Envelope place, CoordinateSystem placeSystem) => throw new NotImplementedException();

    /// <summary>The datum shift in words, with its accuracy; null where there is none.</summary>
    public string? DatumShift => throw new NotImplementedException();

    /// <summary>NaN where the point has no image. Allocates nothing.</summary>
    public (double X, double Y) Apply(double x, double y) => throw new NotImplementedException();

    /// <summary>A transformed copy: long edges follow their true course, and polygons come out valid and, in degrees, cut at 180°.</summary>
    public Geometry Apply(Geometry geometry) => throw new NotImplementedException();
}
