using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Maps;

/// <summary>Moves what a map draws beside the cells in the way that the cells move, so both get one datum shift.</summary>
internal static class Reprojection
{
    /// <summary>Null where some shape has no image in the other system.</summary>
    /// <param name="shapes">Shapes that are not empty.</param>
    /// <param name="place">Polygons around them, which pick the datum shift.</param>
    /// <param name="from">The system of both.</param>
    /// <param name="to">The system wanted.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Geometry[]? Move(
        IEnumerable<Geometry> shapes,
        Geometry place,
        CoordinateSystem from,
        CoordinateSystem to,
        CancellationToken cancellation)
    {
        if (from.IsLocal != to.IsLocal)
        {
            return null;
        }

        var layer = new CellLayer
        {
            Cells = [.. shapes.Select(shape => new CellResult("", shape, shape.Coordinate.X, shape.Coordinate.Y, 0))],
            Boundary = place,
            Crs = from,
        };
        try
        {
            return [.. layer.To(to, cancellation).Cells.Select(cell => cell.Geometry)];
        }
        catch (GeoIntensityException)
        {
            return null;
        }
    }

    /// <summary>A point of a plane in degrees on WGS 84; null for local data.</summary>
    public static Coordinate[]? ToDegrees(IEnumerable<Coordinate> points, CellLayer plane)
    {
        var factory = plane.Boundary.Factory;
        var place = factory.ToGeometry(plane.Boundary.EnvelopeInternal);
        var shapes = points.Select(factory.CreatePoint);
        var moved = Move(shapes, place, plane.Crs, CoordinateSystem.Wgs84, CancellationToken.None);
        return moved is null ? null : Array.ConvertAll(moved, point => point.Coordinate);
    }
}
