namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>A normal distribution for the logarithm of a Poisson count's mean.</summary>
internal readonly record struct LogRate(double Mean, double Variance)
{
    private const int MostSteps = 30;
    private const double Tolerance = 1e-4;

    /// <summary>Laplace's approximation, which unlike the logarithm of the count also suits zeros.</summary>
    /// <returns>The posterior, and the count's log probability up to a term in the count alone.</returns>
    public (LogRate Posterior, double LogLikelihood) Update(double count)
    {
        // The slope of the log posterior is concave, so Newton's steps cannot overshoot from above the mode.
        double logCount = count > 0 ? Math.Log(count) : Mean;
        double mode = ((Mean / Variance) + (count * logCount)) / ((1 / Variance) + count);
        double rate = Math.Exp(mode);
        for (int steps = 0; steps < MostSteps; steps++)
        {
            double step = (count - rate - ((mode - Mean) / Variance)) / (rate + (1 / Variance));
            mode += step;
            rate = Math.Exp(mode);
            if (Math.Abs(step) < Tolerance)
            {
                break;
            }
        }

        double fit = (count * (mode - logCount)) + count - rate;
        double priorPenalty = (mode - Mean) * (mode - Mean) / Variance;
        double precisionRatio = 1 + (Variance * rate);
        return (new LogRate(mode, Variance / precisionRatio), fit - ((priorPenalty + Math.Log(precisionRatio)) / 2));
    }
}
