using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>Adds vertices to a shape in degrees whose edges are great circles, as in BigQuery's exports.</summary>
internal static class GreatCircles
{
    /// <summary>In degrees. A straight step this long strays about a metre from the circle, at 60° of latitude.</summary>
    private const double ShortestStep = 0.05;

    /// <summary>Steps grow longer where one shape would gain more vertices than this.</summary>
    private const int MostSteps = 100_000;

    private static readonly Envelope Globe = new(-360, 360, -90, 90);

    public static Geometry Along(Geometry geometry)
    {
        if (geometry.Dimension == Dimension.Point || !Globe.Covers(geometry.EnvelopeInternal))
        {
            return geometry;
        }

        var step = double.DegreesToRadians(Math.Max(ShortestStep, geometry.Length / MostSteps));
        Geometry Densified(Geometry part) => part switch
        {
            Polygon polygon => GeometryParts.Polygon(polygon.Holes.Prepend(polygon.Shell).Select(ring => Steps(ring, step))),
            LineString line => GeometryParts.Line(Steps(line, step)),
            _ => part,
        };
        return GeometryParts.Collect(GeometryParts.Of(geometry).Select(Densified));
    }

    private static Coordinate[] Steps(LineString line, double step)
    {
        var corners = line.Coordinates;
        var points = new List<Coordinate>();
        foreach (var (from, to) in corners.Zip(corners.Skip(1)))
        {
            points.Add(from);
            points.AddRange(Between(from, to, step));
        }

        return [.. points, corners[^1]];
    }

    // Spherical interpolation: p(t) is along sin((1 − t)θ) a + sin(tθ) b, where θ is the angle between a and b.
    private static IEnumerable<Coordinate> Between(Coordinate from, Coordinate to, double step)
    {
        var a = OnSphere(from);
        var b = OnSphere(to);
        var angle = Math.Acos(Math.Clamp((a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z), -1, 1));

        // A meridian is straight already, and opposite points have no one circle.
        var steps = from.X == to.X || Math.PI - angle < step ? 1 : Math.Ceiling(angle / step);
        var runsTo360 = Math.Max(from.X, to.X) > 180;
        for (var taken = 1; taken < steps; taken++)
        {
            var ofA = Math.Sin((1 - (taken / steps)) * angle);
            var ofB = Math.Sin(taken / steps * angle);
            var x = (ofA * a.X) + (ofB * b.X);
            var y = (ofA * a.Y) + (ofB * b.Y);
            var z = (ofA * a.Z) + (ofB * b.Z);
            var longitude = double.RadiansToDegrees(Math.Atan2(y, x));
            var latitude = double.RadiansToDegrees(Math.Atan2(z, double.Hypot(x, y)));
            yield return new Coordinate(runsTo360 && longitude < 0 ? longitude + 360 : longitude, latitude);
        }
    }

    private static (double X, double Y, double Z) OnSphere(Coordinate point)
    {
        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(point.X));
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(point.Y));
        return (cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }
}
