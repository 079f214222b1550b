using GeoIntensity.CoordinateSystems.Datums;
using ProjNet.CoordinateSystems.Transformations;
using Net = ProjNet.CoordinateSystems;

namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>A projection that ProjNET gets right. Origins, units and datums are handled outside it.</summary>
internal sealed class ProjNetProjection : Projection
{
    private readonly MathTransform forward;
    private readonly MathTransform inverse;

    public ProjNetProjection(string name, Ellipsoid ellipsoid, ProjectionParameters parameters)
    {
        var factory = new Net.CoordinateSystemFactory();
        var figure = factory.CreateEllipsoid("figure", ellipsoid.Radius, ellipsoid.PolarRadius, Net.LinearUnit.Metre);
        var east = new Net.AxisInfo("x", Net.AxisOrientationEnum.East);
        var north = new Net.AxisInfo("y", Net.AxisOrientationEnum.North);
        var datum = factory.CreateHorizontalDatum("datum", Net.DatumType.HD_Geocentric, figure, null);
        var degrees = factory.CreateGeographicCoordinateSystem(
            "degrees", Net.AngularUnit.Degrees, datum, Net.PrimeMeridian.Greenwich, east, north);
        var projection = factory.CreateProjection(name, name,
        [
            new("central_meridian", 0), new("longitude_of_center", 0), new("false_easting", 0), new("false_northing", 0),
            new("latitude_of_origin", parameters[ProjectionParameter.Latitude]),
            new("latitude_of_center", parameters[ProjectionParameter.Latitude]),
            new("standard_parallel_1", parameters[ProjectionParameter.Parallel1]),
            new("pseudo_standard_parallel_1", parameters[ProjectionParameter.Parallel1]),
            new("standard_parallel_2", parameters[ProjectionParameter.Parallel2]),
            new("scale_factor", parameters.Scale),
            new("azimuth", parameters[ProjectionParameter.Azimuth]),
        ]);
        var map = factory.CreateProjectedCoordinateSystem("map", degrees, projection, Net.LinearUnit.Metre, east, north);
        forward = new CoordinateTransformationFactory().CreateFromCoordinateSystems(degrees, map).MathTransform;
        inverse = forward.Inverse();
    }

    public override (double X, double Y) Forward(double longitude, double latitude) =>
        Run(forward, double.RadiansToDegrees(longitude), double.RadiansToDegrees(latitude));

    public override (double Longitude, double Latitude) Inverse(double x, double y)
    {
        var (longitude, latitude) = Run(inverse, x, y);
        return (double.DegreesToRadians(longitude), double.DegreesToRadians(latitude));
    }

    private static (double, double) Run(MathTransform transform, double x, double y)
    {
        try
        {
            double z = 0;
            transform.Transform(ref x, ref y, ref z);
            return (x, y);
        }
        catch (Exception error)
            when (error.GetType() == typeof(Exception) || error is ArgumentException or ArithmeticException)
        {
            // This is how ProjNET says that a point is off the map.
            return Nowhere;
        }
    }
}
