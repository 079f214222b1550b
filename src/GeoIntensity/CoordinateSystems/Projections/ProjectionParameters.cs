namespace GeoIntensity.CoordinateSystems.Projections;

/// <summary>The roles that parameters play, whatever a dialect calls them, in the catalogue's order.</summary>
internal enum ProjectionParameter
{
    Latitude,
    Longitude,
    Scale,
    FalseEasting,
    FalseNorthing,
    Parallel1,
    Parallel2,
    Azimuth,
    GridAngle,
    Height,
}

/// <summary>A projection's parameters in degrees and metres, with the usual defaults for those not given.</summary>
/// <param name="values">By <see cref="ProjectionParameter"/>; NaN where not given.</param>
internal sealed class ProjectionParameters(double[] values)
{
    public static ProjectionParameters None { get; } = new([]);

    public double Scale => this[ProjectionParameter.Scale];

    public double this[ProjectionParameter parameter] => parameter switch
    {
        _ when Has(parameter) => values[(int)parameter],
        ProjectionParameter.Scale => 1,
        ProjectionParameter.Parallel2 => this[ProjectionParameter.Parallel1],
        ProjectionParameter.GridAngle => this[ProjectionParameter.Azimuth],
        _ => 0,
    };

    public static bool IsLength(ProjectionParameter parameter) =>
        parameter is ProjectionParameter.FalseEasting or ProjectionParameter.FalseNorthing or ProjectionParameter.Height;

    public bool Has(ProjectionParameter parameter) =>
        (int)parameter < values.Length && !double.IsNaN(values[(int)parameter]);

    public double Radians(ProjectionParameter parameter) => double.DegreesToRadians(this[parameter]);

    public ProjectionParameters With(ProjectionParameter parameter, double value)
    {
        var copy = new double[(int)ProjectionParameter.Height + 1];
        Array.Fill(copy, double.NaN);
        values.CopyTo(copy, 0);
        copy[(int)parameter] = value;
        return new(copy);
    }
}
