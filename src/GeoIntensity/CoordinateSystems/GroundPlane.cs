using GeoIntensity.CoordinateSystems.Projections;
using GeoIntensity.CoordinateSystems.Shapes;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Chooses the plane in metres on which cells are built and areas measured.</summary>
internal static class GroundPlane
{
    private const double ScaleTolerance = 0.005;

    /// <summary>An area that spans more degrees of longitude is centred on a pole, or else mapped on a cylinder.</summary>
    private const double WidestAzimuthal = 200;

    public static CoordinateSystem For(CoordinateSystem system, Geometry shapes)
    {
        if (system.IsLocal)
        {
            return new CoordinateSystem(LocalSystems.WithUnit(1));
        }

        if (!system.IsGeographic && !shapes.IsEmpty && Array.TrueForAll(Samples(shapes), point => IsTrueToScale(system, point)))
        {
            return system.MetersPerUnit == 1 ? system : new CoordinateSystem(system.Definition with { Id = null, Name = new($"{system.Name} in metres"), Unit = 1 });
        }

        var bounds = GeoBounds.Of(shapes, system.Frame!) ?? throw new GeoIntensityException(
            FailureKind.Input,
            Invariant($"The shapes lie nowhere on Earth in {system}: x runs from {shapes.EnvelopeInternal.MinX:G10} to {shapes.EnvelopeInternal.MaxX:G10}, ") +
            Invariant($"and y from {shapes.EnvelopeInternal.MinY:G10} to {shapes.EnvelopeInternal.MaxY:G10}. Check the coordinate system, and that x and y are not swapped."));
        return EqualAreaPlane(system.Base!, bounds);
    }

    private static CoordinateSystem EqualAreaPlane(GeographicBase geographic, GeoBox bounds)
    {
        var (longitude, latitude) = (Round(Math.IEEERemainder(bounds.Center.West, 360)), Round(bounds.Center.South));
        longitude = longitude == -180 ? 180 : longitude;
        var method = ProjectionMethod.Azimuthal;
        if (bounds.Width > WidestAzimuthal)
        {
            (method, latitude) = bounds.South > -30 && latitude > 30 ? (method, 90) : bounds.North < 30 && latitude < -30 ? (method, -90) : (ProjectionMethod.CylindricalEqualArea, 0);
        }

        var parameters = ProjectionParameters.None.With(ProjectionParameter.Longitude, longitude - geographic.Datum.Meridian)
            .With(ProjectionParameter.Latitude, latitude).With(ProjectionParameter.Parallel1, 30);
        var name = Invariant($"{geographic.Name.Official} / equal-area plane at {longitude}, {latitude}");
        return new CoordinateSystem(new Definition(new(name), geographic) { Method = method, Parameters = parameters, AreaOfUse = bounds });
    }

    /// <summary>To a tenth of a degree. The step is not at the half, where boxes with round corners have their centres.</summary>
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
        return [mean, .. outermost, .. Array.ConvertAll(outermost, vertex => new Coordinate((vertex.X + mean.X) / 2, (vertex.Y + mean.Y) / 2))];
    }

    /// <summary>Whether both axes of Tissot's ellipse are near 1, measured by a step of ten metres each way on the map.</summary>
    private static bool IsTrueToScale(CoordinateSystem system, Coordinate point)
    {
        const double Step = 10;
        (double X, double Y, double Z) Ground(double east, double north)
        {
            var (longitude, latitude) = system.Frame!.ToRadians(point.X + (east / system.MetersPerUnit), point.Y + (north / system.MetersPerUnit));
            return system.Base!.Datum.Ellipsoid.ToGeocentric(longitude, latitude);
        }

        var origin = Ground(0, 0);
        double Dot((double X, double Y, double Z) a, (double X, double Y, double Z) b) =>
            (((a.X - origin.X) * (b.X - origin.X)) + ((a.Y - origin.Y) * (b.Y - origin.Y)) + ((a.Z - origin.Z) * (b.Z - origin.Z))) / (Step * Step);

        var (alongX, alongY) = (Ground(Step, 0), Ground(0, Step));
        var (xx, xy, yy) = (Dot(alongX, alongX), Dot(alongX, alongY), Dot(alongY, alongY));
        var (mean, spread) = ((xx + yy) / 2, double.Hypot((xx - yy) / 2, xy));
        return Math.Abs((1 / Math.Sqrt(mean + spread)) - 1) <= ScaleTolerance && Math.Abs((1 / Math.Sqrt(mean - spread)) - 1) <= ScaleTolerance;
    }
}
