using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Methods;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// A negative binomial law for each cell's next count: its recent history shrunk towards its neighbourhood's rate. The variance
/// adds chance, the uncertainty of that estimate, and how much rates swing.
/// </summary>
internal sealed class Forecast
{
    /// <summary>Shrinkage stops this many standard errors from a cell's own count, so that a lone hot spot stays one.</summary>
    private const double ShrinkageLimit = 1.4;

    // Rates always swing a little and events bunch a little, though a short history cannot show it.
    private const double LeastVolatility = 0.015;
    private const double AssumedClumping = 1.1;

    private readonly CountTable table;
    private readonly Neighborhoods neighborhoods;
    private readonly RatePrior prior;
    private readonly double[] means;
    private readonly double[] shapes;
    private readonly double toLevel;

    public Forecast(CountTable table, CellLayout layout, double widestSupportInWidths, MethodRun run)
    {
        const int Stride = Neighborhoods.Features;
        this.table = table;
        var history = new RecentHistory(table);
        neighborhoods = new Neighborhoods(table, layout, history, widestSupportInWidths);
        var features = new double[table.Cells * Stride];
        run.ForEach("forecast", table.Cells, () => new List<int>(), (near, cell) => neighborhoods.Describe(cell, features.AsSpan(cell * Stride, Stride), near));
        prior = RatePrior.Fit(features, history, neighborhoods.OverallRate, run.Cancellation);

        (means, shapes) = (new double[table.Cells], new double[table.Cells]);
        for (int cell = 0; cell < table.Cells; cell++)
        {
            var (rate, shape) = prior.At(features.AsSpan(cell * Stride, Stride));
            var (events, exposure) = (history.Events[cell], history.Exposure[cell]);
            if (table.Observed[cell])
            {
                double least = events - (ShrinkageLimit * Math.Sqrt(events)), most = events + 1 + (ShrinkageLimit * Math.Sqrt(events + 1));
                rate = Math.Clamp((shape + events) / ((shape / rate) + exposure), least / exposure, most / exposure);
            }

            (means[cell], shapes[cell]) = (rate * table.Exposure[cell], shape + events);
        }

        toLevel = history.Level / table.ObservedCells().Sum(cell => means[cell]);
        Dispersion = new Dispersion(
            table.Periods > 1 ? history.Dispersion.Clumping : AssumedClumping,
            Math.Max(LeastVolatility, history.Dispersion.Volatility + history.LevelVolatility));
    }

    public Dispersion Dispersion { get; }

    public double Expected(int cell) => toLevel * means[cell];

    public CountRange CentralRange(int cell, double coverage)
    {
        double mean = Expected(cell);
        return NegativeBinomial.CentralRange(mean, 1 / (((Dispersion.Clumping - 1) / mean) + (1 / shapes[cell]) + Dispersion.Volatility), coverage);
    }

    /// <summary>What would be expected in a cell if it and the marked cells had not been observed.</summary>
    public double ExpectedWithout(int cell, bool[] hidden, List<int> scratch)
    {
        Span<double> features = stackalloc double[Neighborhoods.Features];
        neighborhoods.Describe(cell, features, scratch, hidden);
        return toLevel * table.Exposure[cell] * prior.At(features).Rate;
    }
}
