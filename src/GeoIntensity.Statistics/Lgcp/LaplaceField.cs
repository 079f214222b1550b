using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Lgcp;

/// <summary>
/// The Laplace approximation to the field f in total ~ Poisson(baseline · exp f), f ~ N(0, K). It works through
/// B = I + W½ K W½, with W the fitted means, because K itself is all but singular at long ranges.
/// </summary>
internal sealed class LaplaceField
{
    private const int MostSteps = 200;

    // In the log of a cell's mean. A full step from far below a large count would overshoot exponentially.
    private const double Tolerance = 1e-6;
    private const double LongestStep = 2;

    private readonly CountTable table;
    private readonly int[] cells;
    private readonly double[] totals;
    private readonly double[] baseline;
    private readonly double[] covariance;
    private readonly double[] field;
    private readonly double[] weights;
    private readonly double[] rootMeans;
    private readonly DenseCholesky factor;
    private readonly double rate;
    private MaternKernel kernel;

    public LaplaceField(CountTable table)
    {
        this.table = table;
        cells = table.ObservedCells();
        totals = [.. cells.Select(table.TotalOf)];
        double span = table.PeriodLengths[..^1].Sum();
        rate = totals.Sum() / (span * cells.Sum(cell => table.Exposure[cell]));
        baseline = [.. cells.Select(cell => rate * span * table.Exposure[cell])];
        covariance = new double[cells.Length * cells.Length];
        field = new double[cells.Length];
        weights = new double[cells.Length];
        rootMeans = new double[cells.Length];
        factor = new DenseCholesky(cells.Length);
    }

    /// <summary>Finds the posterior mode by Newton's method, starting from the last one.</summary>
    /// <returns>The log marginal likelihood, less that of a saturated model.</returns>
    public double Fit(MaternKernel candidate, CancellationToken cancellation)
    {
        kernel = candidate;
        for (int i = 0; i < cells.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double shared = kernel.At(table.Centers.Distance(cells[i], cells[j]));
                covariance[(i * cells.Length) + j] = shared;
                covariance[(j * cells.Length) + i] = shared;
            }
        }

        for (int step = 0; step < MostSteps; step++)
        {
            double logDeterminant = Factor(cancellation);
            if (MoveField() < Tolerance)
            {
                return LogLikelihood() - ((DenseCholesky.Dot(weights, field) + logDeterminant) / 2);
            }
        }

        throw MethodMessages.LgcpFailed();
    }

    /// <summary>The posterior of the logarithm of a cell's mean count in the next period, under the last fit.</summary>
    public (double Mean, double Deviation) PosteriorAt(int cell, double[] scratch)
    {
        double mean = Math.Log(rate * table.Exposure[cell] * table.PeriodLengths[^1]);
        for (int i = 0; i < cells.Length; i++)
        {
            double shared = kernel.At(table.Centers.Distance(cell, cells[i]));
            mean += shared * weights[i];
            scratch[i] = shared * rootMeans[i];
        }

        var explained = scratch.AsSpan(0, cells.Length);
        factor.SolveLower(explained);
        return (mean, Math.Sqrt(Math.Max(0, kernel.At(0) - DenseCholesky.Dot(explained, explained))));
    }

    private ReadOnlySpan<double> CovarianceRow(int row) => covariance.AsSpan(row * cells.Length, cells.Length);

    private double Factor(CancellationToken cancellation)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            rootMeans[i] = Math.Sqrt(baseline[i] * Math.Exp(field[i]));
            var row = factor.Row(i);
            var shared = CovarianceRow(i);
            for (int j = 0; j <= i; j++)
            {
                row[j] = rootMeans[i] * shared[j] * rootMeans[j];
            }

            row[i]++;
        }

        return factor.Factor(cancellation);
    }

    /// <summary>One Newton step: the weights K⁻¹f become W½ B⁻¹ W½ z, for the working response z.</summary>
    /// <returns>The largest move.</returns>
    private double MoveField()
    {
        for (int i = 0; i < cells.Length; i++)
        {
            weights[i] = (rootMeans[i] * (field[i] - 1)) + (totals[i] / rootMeans[i]);
        }

        factor.Solve(weights);
        for (int i = 0; i < cells.Length; i++)
        {
            weights[i] *= rootMeans[i];
        }

        double largest = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            double move = DenseCholesky.Dot(CovarianceRow(i), weights) - field[i];
            field[i] += Math.Clamp(move, -LongestStep, LongestStep);
            largest = Math.Max(largest, Math.Abs(move));
        }

        return largest;
    }

    private double LogLikelihood() => totals.Select((total, i) =>
    {
        double mean = baseline[i] * Math.Exp(field[i]);
        return total - mean + (total > 0 ? total * Math.Log(mean / total) : 0);
    }).Sum();
}
