namespace GeoIntensity.Statistics.Lgcp;

/// <summary>The Matérn covariance with smoothness 3/2, plus a constant that stands for a vague intercept.</summary>
/// <param name="Range">The distance at which the correlation has fallen to 0.14: √(8ν) over the decay rate.</param>
/// <param name="Variance">The field's variance, on the log scale.</param>
internal readonly record struct MaternKernel(double Range, double Variance)
{
    private const double InterceptVariance = 100;

    public double At(double distance)
    {
        double scaled = Math.Sqrt(12) * distance / Range;
        return InterceptVariance + (Variance * (1 + scaled) * Math.Exp(-scaled));
    }
}
