namespace GeoIntensity.CoordinateSystems.Datums;

/// <summary>
/// A seven-parameter shift in the position-vector convention, as in <c>TOWGS84</c>: metres, arc seconds and ppm.
/// </summary>
internal sealed record Helmert(double X, double Y, double Z, double TurnX, double TurnY, double TurnZ, double Scale)
{
    private const double ArcSecond = Math.PI / (180 * 3600);

    public static Helmert None { get; } = new(0, 0, 0, 0, 0, 0, 0);

    public double[] Values => [X, Y, Z, TurnX, TurnY, TurnZ, Scale];

    /// <summary>From three values or seven.</summary>
    public static Helmert Of(ReadOnlySpan<double> v) =>
        v.Length < 7 ? new(v[0], v[1], v[2], 0, 0, 0, 0) : new(v[0], v[1], v[2], v[3], v[4], v[5], v[6]);

    public bool IsCloseTo(Helmert other) => Values.Zip(other.Values).All(pair => Math.Abs(pair.First - pair.Second) < 0.002);

    public (double X, double Y, double Z) Forward((double X, double Y, double Z) point)
    {
        var (x, y, z) = Turn(point.X, point.Y, point.Z, ArcSecond);
        var scale = 1 + (Scale * 1e-6);
        return (X + (scale * x), Y + (scale * y), Z + (scale * z));
    }

    public (double X, double Y, double Z) Inverse((double X, double Y, double Z) point)
    {
        var scale = 1 / (1 + (Scale * 1e-6));
        return Turn((point.X - X) * scale, (point.Y - Y) * scale, (point.Z - Z) * scale, -ArcSecond);
    }

    private (double X, double Y, double Z) Turn(double x, double y, double z, double unit) => (
        x + (unit * ((TurnY * z) - (TurnZ * y))),
        y + (unit * ((TurnZ * x) - (TurnX * z))),
        z + (unit * ((TurnX * y) - (TurnY * x))));
}
