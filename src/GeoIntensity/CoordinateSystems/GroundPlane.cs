using GeoIntensity.CoordinateSystems.Projections;
using GeoIntensity.CoordinateSystems.Shapes;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Chooses the plane in metres on which cells are built and areas measured.</summary>
internal static class GroundPlane
{
    /// <summary>Lengths true to half a percent keep areas true to one, which is far inside any interval.</summary>
    private const double ScaleTolerance = 0.005;

    /// <summary>An area that spans more degrees of longitude is centred on a pole, or else mapped on a cylinder.</summary>
    private const double WidestAzimuthal = 200;

    /// <summary>
    /// In degrees: where the cylinder is true to scale, and how far a polar area may reach past the equator.
    /// </summary>
    private const double Subtropics = 30;

    public static CoordinateSystem For(CoordinateSystem system, Geometry shapes)
    {
        if (system.IsLocal)
        {
            return new CoordinateSystem(LocalSystems.WithUnit(1));
        }

        var isPlanar = !system.IsGeographic && !shapes.IsEmpty;
        if (isPlanar && Array.TrueForAll(Samples(shapes), point => IsTrueToScale(system, point)))
        {
            var name = new Names($"{system.Name} in metres");
            var inMeters = system.Definition with { Id = null, NewerId = null, Name = name, Unit = 1 };
            return system.MetersPerUnit == 1 ? system : new CoordinateSystem(inMeters);
        }

        var box = shapes.EnvelopeInternal;
        var bounds = GeoBounds.Of(shapes, system.Frame!)
            ?? throw CoordinateSystemMessages.NowhereOnEarth(system.ToString(), box.MinX, box.MaxX, box.MinY, box.MaxY);
        return EqualAreaPlane(system.Base!, bounds);
    }

    private static CoordinateSystem EqualAreaPlane(GeographicBase geographic, GeoBox bounds)
    {
        var (longitude, latitude) = (Round(Math.IEEERemainder(bounds.Center.West, 360)), Round(bounds.Center.South));
        longitude = longitude == -180 ? 180 : longitude;
        var method = ProjectionMethod.Azimuthal;
        if (bounds.Width > WidestAzimuthal)
        {
            (method, latitude) = latitude switch
            {
                > Subtropics when bounds.South > -Subtropics => (method, 90),
                < -Subtropics when bounds.North < Subtropics => (method, -90),
                _ => (ProjectionMethod.CylindricalEqualArea, 0),
            };
        }

        var parameters = ProjectionParameters.None
            .With(ProjectionParameter.Longitude, longitude - geographic.Datum.Meridian)
            .With(ProjectionParameter.Latitude, latitude)
            .With(ProjectionParameter.Parallel1, Subtropics);
        var name = Invariant($"{geographic.Name.Official} / equal-area plane at {longitude}, {latitude}");
        var plane = new Definition(new(name), geographic) { Method = method, Parameters = parameters, AreaOfUse = bounds };
        return new CoordinateSystem(plane);
    }

    /// <summary>
    /// To a tenth of a degree. The step is off the half, where boxes with round corners have their centres.
    /// </summary>
    private static double Round(double degrees) => (Math.Floor((degrees * 10) + 0.5137) / 10) + 0.0;

    /// <summary>The outermost vertices in eight directions, the middle, and the points halfway to it.</summary>
    private static Coordinate[] Samples(Geometry shapes)
    {
        ReadOnlySpan<int> east = [1, 1, 0, -1, -1, -1, 0, 1], north = [0, 1, 1, 1, 0, -1, -1, -1];
        var vertices = shapes.Coordinates;
        var outermost = new Coordinate[east.Length];
        Array.Fill(outermost, vertices[0]);
        foreach (var vertex in vertices)
        {
            for (var i = 0; i < outermost.Length; i++)
            {
                var (dx, dy) = (vertex.X - outermost[i].X, vertex.Y - outermost[i].Y);
                var ahead = (east[i] * dx) + (north[i] * dy);

                // Ties go to the vertex on the left, so that the order of the vertices does not matter.
                if (ahead > 0 || (ahead == 0 && east[i] * dy > north[i] * dx))
                {
                    outermost[i] = vertex;
                }
            }
        }

        var mean = shapes.EnvelopeInternal.Centre;
        Coordinate Halfway(Coordinate vertex) => new((vertex.X + mean.X) / 2, (vertex.Y + mean.Y) / 2);
        return [mean, .. outermost, .. Array.ConvertAll(outermost, Halfway)];
    }

    /// <summary>Whether both axes of Tissot's ellipse are near 1, by a step of ten metres each way on the map.</summary>
    private static bool IsTrueToScale(CoordinateSystem system, Coordinate point)
    {
        const double Step = 10;
        (double X, double Y, double Z) Ground(double east, double north)
        {
            var x = point.X + (east / system.MetersPerUnit);
            var y = point.Y + (north / system.MetersPerUnit);
            var (longitude, latitude) = system.Frame!.ToRadians(x, y);
            return system.Base!.Datum.Ellipsoid.ToGeocentric(longitude, latitude);
        }

        var origin = Ground(0, 0);
        (double X, double Y, double Z) FromOrigin((double X, double Y, double Z) end) =>
            (end.X - origin.X, end.Y - origin.Y, end.Z - origin.Z);
        static double Dot((double X, double Y, double Z) a, (double X, double Y, double Z) b) =>
            ((a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z)) / (Step * Step);
        static bool IsNearOne(double groundSquared) => Math.Abs((1 / Math.Sqrt(groundSquared)) - 1) <= ScaleTolerance;

        // The eigenvalues of the metric are the mean of its diagonal, give or take the spread.
        var alongX = FromOrigin(Ground(Step, 0));
        var alongY = FromOrigin(Ground(0, Step));
        var (xx, xy, yy) = (Dot(alongX, alongX), Dot(alongX, alongY), Dot(alongY, alongY));
        var mean = (xx + yy) / 2;
        var spread = double.Hypot((xx - yy) / 2, xy);
        return IsNearOne(mean + spread) && IsNearOne(mean - spread);
    }
}
