using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>Each cell's history as one Poisson count with its exposure, in which recent periods weigh more.</summary>
internal sealed class RecentHistory
{
    /// <summary>The variance of a log rate's step from one period to the next: a drift of about 10%.</summary>
    private const double Drift = 0.01;

    public RecentHistory(CountTable table)
    {
        Dispersion = Dispersion.Fit(table);
        double[] totals = table.PeriodTotals();
        double[] rates = [.. totals.Select((total, period) => total * table.PeriodLengths[^1] / table.PeriodLengths[period])];
        double typical = rates.Average();

        // Half an event keeps the level above zero after a run of empty periods.
        var (sum, weight, _) = Discount(rates, Memory(typical));
        Level = Math.Max(sum, 0.5) / weight;
        double steps = rates.Skip(1).Select((rate, period) => Math.Pow(rate - rates[period], 2)).Sum();
        LevelVolatility = rates.Length < 2 ? 0 : Math.Max(0, (steps / (2 * (rates.Length - 1) * typical * typical)) - (Dispersion.Clumping / typical));

        (Events, Exposure) = (new double[table.Cells], new double[table.Cells]);
        var counts = new double[table.Periods];
        foreach (int cell in table.ObservedCells())
        {
            for (int period = 0; period < counts.Length; period++)
            {
                counts[period] = table.CountsOf(cell)[period];
            }

            // Scaling by Σw / Σw² and the clumping gives the weighted sum a Poisson count's variance.
            double memory = Memory((table.TotalOf(cell) + 1) / table.Periods);
            var (events, weights, squares) = Discount(counts, memory);
            double scale = weights / squares / Dispersion.Clumping;
            Events[cell] = events * scale;
            Exposure[cell] = table.Exposure[cell] * Math.Max(Discount(totals, memory).Sum, 0.5) / Level * scale;
        }
    }

    public Dispersion Dispersion { get; }

    /// <summary>The events expected next period over all observed cells.</summary>
    public double Level { get; }

    /// <summary>The squared relative swing of that total between periods, beyond chance.</summary>
    public double LevelVolatility { get; }

    /// <summary>By cell; 0 where unobserved.</summary>
    public double[] Events { get; }

    /// <summary>By cell, in whole cells watched for one period at next period's level; 0 where unobserved.</summary>
    public double[] Exposure { get; }

    private static (double Sum, double Weights, double Squares) Discount(double[] values, double memory)
    {
        var (sum, weights, squares) = (0.0, 0.0, 0.0);
        foreach (double value in values)
        {
            (sum, weights, squares) = ((sum * memory) + value, (weights * memory) + 1, (squares * memory * memory) + 1);
        }

        return (sum, weights, squares);
    }

    /// <summary>The weight that a period keeps per step of age: a random walk's steady Kalman filter. Large counts forget sooner.</summary>
    private double Memory(double mean)
    {
        double signal = Drift * mean / Dispersion.Clumping;
        return 2 / (2 + signal + Math.Sqrt(signal * (signal + 4)));
    }
}
