namespace GeoIntensity.CoordinateSystems.Datums;

/// <summary>The Earth's figure, and the auxiliary latitudes that projections are built on. Angles are in radians.</summary>
/// <param name="Radius">The semi-major axis in metres.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
internal sealed record Ellipsoid(double Radius, double InverseFlattening)
{
    public static Ellipsoid Wgs84 { get; } = new(6378137, 298.257223563);

    public double Flattening { get; } = FlatteningOf(InverseFlattening);

    public double EccentricitySquared { get; } = FlatteningOf(InverseFlattening) * (2 - FlatteningOf(InverseFlattening));

    public double Eccentricity { get; } =
        Math.Sqrt(FlatteningOf(InverseFlattening) * (2 - FlatteningOf(InverseFlattening)));

    public double PolarRadius => Radius * (1 - Flattening);

    /// <summary>Whether both axes agree to a decimetre, which forgives the rounding in WKT.</summary>
    public bool IsCloseTo(Ellipsoid other) =>
        Math.Abs(Radius - other.Radius) < 0.1 && Math.Abs(Flattening - other.Flattening) * Radius < 0.1;

    /// <summary>The radius of curvature from east to west, ν.</summary>
    public double NormalRadius(double sinLatitude) =>
        Radius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));

    /// <summary>The radius of curvature from north to south, ρ.</summary>
    public double MeridianRadius(double sinLatitude) =>
        NormalRadius(sinLatitude) * (1 - EccentricitySquared) / (1 - (EccentricitySquared * sinLatitude * sinLatitude));

    public double ParallelRadius(double latitude) => NormalRadius(Math.Sin(latitude)) * Math.Cos(latitude);

    /// <summary>ψ, the northing of a Mercator map of unit radius; infinite at the poles.</summary>
    public double IsometricLatitude(double latitude)
    {
        var sin = Math.Sin(latitude);
        return Math.Atanh(sin) - (Eccentricity * Math.Atanh(Eccentricity * sin));
    }

    public double LatitudeOfIsometric(double isometric) => LatitudeOfConformal(Math.Atan(Math.Sinh(isometric)));

    /// <summary>By the series in the third flattening n, which is true to a few micrometres at n⁴.</summary>
    public double LatitudeOfConformal(double conformal)
    {
        var n = Flattening / (2 - Flattening);
        var (sin, cos) = Math.SinCos(2 * conformal);
        var fourth = n * n * n * n * 4279 / 630;
        var third = (n * n * n * ((56.0 / 15) - (n * 136 / 35))) + (2 * cos * fourth);
        var second = (n * n * ((7.0 / 3) - (n * ((8.0 / 5) + (n * 227 / 45))))) + (2 * cos * third) - fourth;
        var first = (n * (2 - (n * ((2.0 / 3) + (n * (2 - (n * 116 / 45))))))) + (2 * cos * second) - third;
        return conformal + (first * sin);
    }

    /// <summary>q: the area between the equator and a parallel, over π × radius².</summary>
    public double ZoneArea(double sinLatitude)
    {
        if (Eccentricity == 0)
        {
            return 2 * sinLatitude;
        }

        var rational = sinLatitude / (1 - (EccentricitySquared * sinLatitude * sinLatitude));
        var logarithmic = Math.Atanh(Eccentricity * sinLatitude) / Eccentricity;
        return (1 - EccentricitySquared) * (rational + logarithmic);
    }

    /// <summary>The latitude that has the given one on the sphere of equal area. A series in n, as above.</summary>
    public double LatitudeOfAuthalic(double authalic)
    {
        var n = Flattening / (2 - Flattening);
        var (sin, cos) = Math.SinCos(2 * authalic);
        var fourth = n * n * n * n * 6059 / 4725;
        var third = (n * n * n * ((3044.0 / 2835) + (n * 6059 / 14175))) + (2 * cos * fourth);
        var second = (n * n * ((46.0 / 45) + (n * ((152.0 / 945) - (n * 11966 / 14175))))) + (2 * cos * third) - fourth;
        var leading = n * ((4.0 / 3) + (n * ((4.0 / 45) - (n * ((16.0 / 35) + (n * 2582 / 14175))))));
        var first = leading + (2 * cos * second) - third;
        return authalic + (first * sin);
    }

    /// <summary>The point on the surface, in metres from the Earth's centre.</summary>
    public (double X, double Y, double Z) ToGeocentric(double longitude, double latitude)
    {
        var (sinLatitude, cosLatitude) = Math.SinCos(latitude);
        var (sinLongitude, cosLongitude) = Math.SinCos(longitude);
        var normal = NormalRadius(sinLatitude);
        var fromAxis = normal * cosLatitude;
        return (fromAxis * cosLongitude, fromAxis * sinLongitude, normal * (1 - EccentricitySquared) * sinLatitude);
    }

    /// <summary>Bowring's formula, exact to well under a millimetre near the surface.</summary>
    public (double Longitude, double Latitude) FromGeocentric(double x, double y, double z)
    {
        var fromAxis = Math.Sqrt((x * x) + (y * y));
        var ratio = 1 - Flattening;
        var length = Math.Sqrt((z * z) + (fromAxis * fromAxis * ratio * ratio));
        var (sin, cos) = (z / length, fromAxis * ratio / length);
        var bulge = EccentricitySquared * Radius;
        return (Math.Atan2(y, x), Math.Atan2(z + (bulge / ratio * sin * sin * sin), fromAxis - (bulge * cos * cos * cos)));
    }

    private static double FlatteningOf(double inverse) => inverse == 0 ? 0 : 1 / inverse;
}
