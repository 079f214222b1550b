namespace GeoIntensity.Statistics.Lgcp;

/// <summary>The Matérn covariance with smoothness 3/2, plus a constant that stands for a vague intercept.</summary>
/// <param name="Range">The distance at which the correlation has fallen to 0.14: √(8ν) over the decay rate.</param>
/// <param name="Variance">The field's variance, on the log scale.</param>
internal readonly record struct MaternKernel(double Range, double Variance)
{
    public const double Smoothness = 1.5;

    /// <summary>A standard deviation of 10 on the log scale says nothing of the overall rate.</summary>
    private const double InterceptVariance = 100;

    public double At(double distance)
    {
        double scaled = Math.Sqrt(8 * Smoothness) * distance / Range;
        return InterceptVariance + (Variance * (1 + scaled) * Math.Exp(-scaled));
    }
}
