namespace GeoIntensity.Statistics.Distributions;

/// <summary>The negative binomial law with variance mean + mean² / size.</summary>
internal static class NegativeBinomial
{
    private const double Negligible = 1e-17;

    /// <summary>The quantiles at (1 − coverage) / 2 and (1 + coverage) / 2.</summary>
    public static CountRange CentralRange(double mean, double size, double coverage)
    {
        // Probabilities are summed outwards from the mode, relative to it, so that a large mean neither
        // underflows nor costs more than a few standard deviations of terms.
        double q = mean / (mean + size);
        if (!(q > 0))
        {
            return new CountRange(0, 0);
        }

        double mode = Math.Floor(Math.Max(0, mean * (size - 1) / size));
        double count = mode, term = 1, total = 1;
        for (; count > 0 && term > Negligible; count--)
        {
            total += term *= count / ((count - 1 + size) * q);
        }

        for (double above = mode, next = 1; next > Negligible; above++)
        {
            total += next *= (above + size) * q / (above + 1);
        }

        double tail = total * (1 - coverage) / 2, cumulative = term, low = double.NaN;
        for (; ; count++)
        {
            low = double.IsNaN(low) && cumulative >= tail * (1 - 1e-12) ? count : low;
            if (cumulative >= (total - tail) * (1 - 1e-12))
            {
                return new CountRange((int)low, (int)count);
            }

            cumulative += term *= (count + size) * q / (count + 1);
        }
    }
}
