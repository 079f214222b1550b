using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>The gamma prior of a unit's rate, from the <see cref="SmoothedSums"/>. The unit's own history updates it.</summary>
internal interface IRatePrior
{
    /// <summary>Called each time that the sums have been smoothed, before any other member.</summary>
    void Prepare(MethodRun run);

    /// <summary>Fits the coefficients to the histories of some observed units. Called only as the record grows.</summary>
    void Fit(SampledCell[] sample);

    /// <summary>ln(prior mean / <see cref="SmoothedSums.OverallRate"/>), and the shape. Safe for concurrent use.</summary>
    (double LogLevel, double Shape) At(int unit);
}
