using GeoIntensity.CoordinateSystems.Shapes;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Planar;

/// <summary>Takes polygonal geometry apart and puts it together.</summary>
internal static class PolygonParts
{
    public static GeometryFactory Factory => GeometryFactory.Floating;

    /// <summary>The non-empty polygons, from any depth of collections.</summary>
    public static IEnumerable<Polygon> Of(Geometry geometry) => Parts.Of(geometry).OfType<Polygon>();

    public static IEnumerable<LinearRing> RingsOf(Geometry geometry) =>
        Of(geometry).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)).Where(ring => !ring.IsEmpty);

    /// <summary>One polygon as it is, and any other number as a multipolygon.</summary>
    public static Geometry Join(IEnumerable<Polygon> polygons)
    {
        Polygon[] parts = [.. polygons];
        return parts.Length == 1 ? parts[0] : Factory.CreateMultiPolygon(parts);
    }
}
