using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>The study area of a run that has streets and no boundary: their convex hull, with room to snap from.</summary>
internal static class StreetHull
{
    private const int CornerSegments = 4;

    /// <param name="streets">Lines, with their system settled.</param>
    /// <param name="margin">In metres.</param>
    public static ShapeLayer Around(ShapeLayer streets, double margin)
    {
        var crs = streets.Crs!;
        Coordinate[] points =
            [.. streets.Shapes.SelectMany(shape => StreetNetwork.LinesOf(shape.Geometry)).SelectMany(line => line.Coordinates)];
        if (points.Length == 0)
        {
            throw StreetMessages.NoLines(streets.Name);
        }

        var hull = HullOf(crs.IsGeographic ? Array.ConvertAll(points, point => Beside(points[0], point)) : points);
        var extent = hull.EnvelopeInternal.Copy();
        extent.ExpandBy(margin / crs.MetersPerUnit);
        var plane = crs.GroundPlaneFor(PolygonParts.Factory.ToGeometry(extent));
        var onPlane = CoordinateTransform.Create(crs, plane, extent, crs).Apply(hull);

        // A buffer's rounded corners are drawn inside the true circle, which a tenth more makes up for.
        var around = onPlane.ConvexHull().Buffer(1.1 * margin, CornerSegments);

        // Files that state no system take the area's, so it is given in that of the streets.
        var asGiven = CoordinateTransform.Create(plane, crs, extent, crs).Apply(around);
        return new ShapeLayer(streets.Name, crs, [new Shape(asGiven)]);
    }

    private static Geometry HullOf(Coordinate[] points) => new ConvexHull(points, PolygonParts.Factory).GetConvexHull();

    /// <summary>The point with its longitude within half a turn of another's, so that a network may cross 180°.</summary>
    private static Coordinate Beside(Coordinate other, Coordinate point) =>
        new(point.X - (360 * Math.Round((point.X - other.X) / 360)), point.Y);
}
