namespace GeoIntensity.Statistics.Distributions;

/// <summary>How a cell's count varies from period to period: variance = Clumping × mean + Volatility × mean².</summary>
/// <param name="Clumping">At least 1; more where events come in bunches.</param>
/// <param name="Volatility">The squared relative swing of a cell's rate; 1/k for a negative binomial with size k.</param>
internal readonly record struct Dispersion(double Clumping, double Volatility)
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

    /// <summary>
    /// Regresses each cell's variance-to-mean ratio, net of what all cells do together, on its mean. It starts from the pooled
    /// size, which the busiest cell can dominate, and reweights until every cell has an equal say.
    /// </summary>
    public static Dispersion Fit(CountTable table)
    {
        double[] totals = table.PeriodTotals();
        double all = totals.Sum();
        int degrees = totals.Count(total => total > 0) - 1;
        if (degrees < 1)
        {
            return new Dispersion(1, 0);
        }

        var cells = new List<(double Mean, double Excess)>();
        foreach (int cell in table.ObservedCells())
        {
            double total = table.TotalOf(cell), pearson = 0;
            for (int period = 0; period < totals.Length && total > 1; period++)
            {
                double expected = total * totals[period] / all, residual = table.CountsOf(cell)[period] - expected;
                pearson += expected > 0 ? residual * residual / expected : 0;
            }

            // One event says nothing about spread.
            if (total > 1)
            {
                cells.Add((total / table.Periods, (pearson / degrees) - 1));
            }
        }

        var fit = new Dispersion(1, 1 / PooledSize(table));
        for (int pass = 0; pass < 6; pass++)
        {
            fit = fit.Reweighted(cells);
        }

        return fit;
    }

    /// <summary>Weighted least squares for excess = a + b × mean, with neither negative.</summary>
    private Dispersion Reweighted(List<(double Mean, double Excess)> cells)
    {
        double w = 0, wm = 0, wmm = 0, we = 0, wme = 0;
        foreach (var (mean, excess) in cells)
        {
            double weight = 1 / Math.Pow(Clumping + (Volatility * mean), 2);
            (w, wm, wmm, we, wme) = (w + weight, wm + (weight * mean), wmm + (weight * mean * mean), we + (weight * excess), wme + (weight * mean * excess));
        }

        double determinant = (w * wmm) - (wm * wm);
        var (a, b) = determinant > 1e-9 * w * wmm ? (((wmm * we) - (wm * wme)) / determinant, ((w * wme) - (wm * we)) / determinant) : (0, -1);
        return cells.Count == 0 ? new Dispersion(1, 0)
            : b < 0 ? new Dispersion(1 + Math.Max(0, we / w), 0)
            : a < 0 ? new Dispersion(1, Math.Max(0, wme / wmm))
            : new Dispersion(1 + a, b);
    }
}
