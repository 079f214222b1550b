using GeoIntensity.Statistics.Conformal;

namespace GeoIntensity.Statistics.Methods;

/// <summary>The paper's Theorem 1: how far the fit's Kullback-Leibler risk can exceed that of the best coefficients.</summary>
/// <param name="Excess">2n^(−γ) × Σ wₖ|θₖ|. The theorem has the best θ, which is unknown, so this is an estimate.</param>
/// <param name="Probability">
/// The least chance that the bound holds: 1 − 2R × exp(−w₀² n^(1−2γ) / 2Y²), with w₀ the least wₖ.
/// </param>
internal readonly record struct RiskBound(double Excess, double Probability)
{
    public static RiskBound Of(RegularizedModel model, double maxCount)
    {
        double n = model.Observations;
        double gamma = model.Spec.Gamma;
        double[] weights = [.. Enumerable.Range(0, model.Spec.Splines.Length).Select(model.Weight)];
        double norm = weights.Zip(model.Fit.Theta, (weight, theta) => weight * Math.Abs(theta)).Sum();
        double exponent = Math.Pow(weights.Min() / maxCount, 2) * Math.Pow(n, 1 - (2 * gamma)) / 2;
        return new(2 * Math.Pow(n, -gamma) * norm, Math.Max(0, 1 - (2 * weights.Length * Math.Exp(-exponent))));
    }
}
