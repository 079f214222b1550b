using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Tilings;

/// <summary>The H3 cells of one resolution on a study area's plane. A key is an H3 index.</summary>
/// <param name="plane">The plane.</param>
/// <param name="between">Gives the transformation from one system to another that suits the place.</param>
/// <param name="resolution">The resolution.</param>
internal sealed class H3Tiling(
    CoordinateSystem plane, Func<CoordinateSystem, CoordinateSystem, CoordinateTransform> between, int resolution) : ITiling
{
    // Sides are great circles, which the plane bends. They are halved until they stray by less than this many metres.
    private const double LargestStray = 0.05;
    private const int MostHalvings = 11;

    private readonly CoordinateTransform toPlane = between(CoordinateSystem.Wgs84, plane);
    private readonly CoordinateTransform toDegrees = between(plane, CoordinateSystem.Wgs84);

    public double? Width => null;

    public long TileAt(double x, double y)
    {
        var (longitude, latitude) = toDegrees.Apply(x, y);
        return double.IsFinite(longitude + latitude)
            ? H3Cell.At(SpherePoint.FromDegrees(longitude, latitude), resolution).Index
            : throw BeyondPlane();
    }

    public void AddNeighbors(long tile, List<long> neighbors) =>
        neighbors.AddRange(new H3Cell(tile).Neighbors().Select(cell => cell.Index));

    public Geometry ShapeOf(long tile)
    {
        var corners = new H3Cell(tile).Boundary();
        var ring = new List<Coordinate> { Project(corners[0]) };
        for (int i = 1; i <= corners.Count; i++)
        {
            var next = corners[i % corners.Count];
            AddSide(ring, corners[i - 1], next, Project(next), MostHalvings);
        }

        // On a world map a ring can jump from one edge to the other. Transforming it onto the same map cuts it there.
        var shape = PolygonParts.Factory.CreatePolygon([.. ring]);
        return shape.EnvelopeInternal.Width > plane.Frame?.Seam?.HalfWidth ? between(plane, plane).Apply(shape) : shape;
    }

    public (Box Bounds, double Area) Measure(long tile)
    {
        var shape = ShapeOf(tile);
        return (Box.Of(shape), shape.Area);
    }

    public (double X, double Y) CenterOf(long tile)
    {
        var center = Project(new H3Cell(tile).Center);
        return (center.X, center.Y);
    }

    public string IdOf(long tile) => new H3Cell(tile).ToString();

    private void AddSide(List<Coordinate> ring, SpherePoint from, SpherePoint to, Coordinate end, int halvings)
    {
        var halfway = (from + to).Normalized();
        var middle = Project(halfway);
        if (halvings > 0 && DistanceComputer.PointToSegment(middle, ring[^1], end) > LargestStray)
        {
            AddSide(ring, from, halfway, middle, halvings - 1);
            AddSide(ring, halfway, to, end, halvings - 1);
        }
        else
        {
            ring.Add(end);
        }
    }

    private Coordinate Project(SpherePoint point)
    {
        var (x, y) = toPlane.Apply(point.Longitude, point.Latitude);
        return double.IsFinite(x + y) ? new Coordinate(x, y) : throw BeyondPlane();
    }

    private GeoIntensityException BeyondPlane() => GridMessages.H3BeyondPlane(resolution, plane.Name);
}
