namespace GeoIntensity.Statistics.Distributions;

/// <summary>How much more than Poisson the cells' own series vary.</summary>
internal static class Dispersion
{
    /// <summary>The negative binomial size k, from 1/k = Σ (variance − mean) / Σ mean², kept within [0.001, 1]. Needs two periods.</summary>
    public static double PooledSize(CountTable table)
    {
        var (excess, squares) = (0.0, 0.0);
        foreach (int cell in table.ObservedCells())
        {
            double mean = table.TotalOf(cell) / table.Periods;
            foreach (int count in table.CountsOf(cell))
            {
                excess += (count - mean) * (count - mean) / (table.Periods - 1);
            }

            (excess, squares) = (excess - mean, squares + (mean * mean));
        }

        return 1 / Math.Clamp(excess / Math.Max(squares, 1e-300), 0.001, 1);
    }
}
