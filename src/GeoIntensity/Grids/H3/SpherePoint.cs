namespace GeoIntensity.Grids.H3;

/// <summary>A vector from the centre of H3's sphere, which takes WGS 84 degrees as they are. Z points north.</summary>
internal readonly record struct SpherePoint(double X, double Y, double Z)
{
    public double Longitude => double.RadiansToDegrees(Math.Atan2(Y, X));

    public double Latitude => double.RadiansToDegrees(Math.Atan2(Z, double.Hypot(X, Y)));

    public static SpherePoint operator +(SpherePoint a, SpherePoint b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static SpherePoint operator *(double scale, SpherePoint a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public static SpherePoint FromDegrees(double longitude, double latitude)
    {
        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(longitude));
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(latitude));
        return new SpherePoint(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    public double Dot(in SpherePoint other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public SpherePoint Cross(in SpherePoint other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));

    public SpherePoint Normalized() => 1 / Math.Sqrt(Dot(this)) * this;
}
