namespace GeoIntensity.Statistics.Alerting;

/// <summary>Log likelihood ratios for a count above its forecast. Under the model each has a tail of about e^−score.</summary>
internal static class AlertScores
{
    /// <summary>Two events are no cluster, however empty the place.</summary>
    public const int FewestEvents = 3;

    /// <summary>A unit or zone with more of the map's events cannot be told from the map, nor a wider window with half.</summary>
    public const double LargestShare = 0.9, LargestWindowShare = 0.5;

    /// <summary>The dispersion that stands for a Poisson count.</summary>
    private const double LeastDispersion = 1e-6;

    /// <summary>
    /// Kulldorff's ratio, which is conditional on the map's total, scaled by the negative binomial's ratio over Poisson's.
    /// It is at most twice the Poisson ratio against the forecast itself, so that a fall elsewhere makes no alert.
    /// </summary>
    /// <param name="count">The window's events.</param>
    /// <param name="share">Its forecast share of the total.</param>
    /// <param name="total">The map's events.</param>
    /// <param name="forecastTotal">What was forecast for the map.</param>
    /// <param name="dispersion">The α of the variance mean + α × mean².</param>
    public static double OfWindow(double count, double share, double total, double forecastTotal, double dispersion)
    {
        double mean = share * total;
        double poisson = Poisson(count, mean);
        if (!(poisson > 0))
        {
            return 0;
        }

        double binomial = LogRatio(count, mean) + LogRatio(total - count, total - mean);
        return Math.Min(binomial * OfCount(count, mean, dispersion) / poisson, 2 * Poisson(count, share * forecastTotal));
    }

    /// <summary>The negative binomial's ratio against a known mean.</summary>
    public static double OfCount(double count, double mean, double dispersion)
    {
        double size = 1 / Math.Max(LeastDispersion, dispersion);
        return count > mean ? LogRatio(count, mean) - LogRatio(count + size, mean + size) : 0;
    }

    /// <summary>
    /// Half the squared z-score under Anscombe's transformation, 2 √size × asinh √(count / size). That acts as a square root
    /// on small totals and as a logarithm on large ones, whose errors are about log-normal.
    /// </summary>
    public static double OfTotal(double total, double forecast, double variance)
    {
        double size = 1 / Math.Max(LeastDispersion, variance);
        double z = 2 * Math.Sqrt(size) * (Math.Asinh(Math.Sqrt(total / size)) - Math.Asinh(Math.Sqrt(forecast / size)));
        return total >= FewestEvents && z > 0 ? z * z / 2 : 0;
    }

    private static double Poisson(double count, double mean) => count > mean ? LogRatio(count, mean) - count + mean : 0;

    private static double LogRatio(double count, double mean) => count > 0 ? count * Math.Log(count / mean) : 0;
}
