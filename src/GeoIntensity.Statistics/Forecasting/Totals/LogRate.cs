namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>A normal law for the logarithm of a Poisson count's mean.</summary>
internal readonly record struct LogRate(double Mean, double Variance)
{
    private const int MostSteps = 30;
    private const double Settled = 1e-4;

    /// <summary>Laplace's approximation, which unlike the logarithm of the count also suits zeros.</summary>
    /// <returns>The law once the count is known, and the count's log probability up to a term in the count alone.</returns>
    public (LogRate Posterior, double LogLikelihood) Given(double count)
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
            if (Math.Abs(step) < Settled)
            {
                break;
            }
        }

        double fit = (count * (mode - logCount)) + count - rate;
        double strain = (mode - Mean) * (mode - Mean) / Variance;
        double narrowing = 1 + (Variance * rate);
        return (new LogRate(mode, Variance / narrowing), fit - ((strain + Math.Log(narrowing)) / 2));
    }
}
