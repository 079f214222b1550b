using GeoIntensity.Statistics.Forecasting.Bursts;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The predictive distributions and tracked ranges for one horizon, made after some period. Immutable.</summary>
internal sealed record Forecast
{
    /// <summary>The number of periods that it rests on.</summary>
    public required int Origin { get; init; }

    /// <summary>The total without bursts.</summary>
    public required TotalPrediction Regular { get; init; }

    /// <summary>By cell: its share of that total.</summary>
    public required double[] Shares { get; init; }

    /// <summary>By cell: the squared coefficient of variation of its long-run share.</summary>
    public required float[] SquaredCvs { get; init; }

    /// <summary>By cell: see <see cref="CellOverdispersion"/>.</summary>
    public required float[] Overdispersion { get; init; }

    public required VarianceFunction VarianceFunction { get; init; }

    /// <summary>What the shares were computed from, so that they can be computed again with some cells hidden.</summary>
    public required (double[] Weights, double DispersionIndex, double RawSum) ShareInputs { get; init; }

    /// <summary>By cell: the events expected from its earlier bursts recurring.</summary>
    public required IReadOnlyDictionary<int, PredictiveDistribution> Recurrences { get; init; }

    /// <summary>The least expected count in the busiest tenth of the observed cells.</summary>
    public double BusiestFrom { get; init; }

    /// <summary>By band: the probability that a tracked range leaves on each side.</summary>
    public required double[] CellTails { get; init; }

    public required double TotalTail { get; init; }

    public ZoneForecast[] Zones { get; init; } = [];

    public PredictiveDistribution Total => new PredictiveDistribution(Regular.Expected, Regular.Variance)
        .WithRecurrence(Recurrences.Values.Aggregate(default(PredictiveDistribution), (sum, recurrence) => sum.Plus(recurrence)));

    public BurstBaseline Baseline => new(Regular.Expected, cell => Shares[cell], GivenTotal);

    public double Expected(int cell) =>
        (Regular.Expected * Shares[cell]) + (Recurrences.Count > 0 ? Recurrences.GetValueOrDefault(cell).Mean : 0);

    public PredictiveDistribution DistributionOf(int cell)
    {
        var distribution = GivenTotal(Regular.Expected, cell).WithRandomLevel(Regular.Variance);
        return Recurrences.Count > 0 ? distribution.WithRecurrence(Recurrences.GetValueOrDefault(cell)) : distribution;
    }

    /// <summary>A cell's distribution without bursts, if the total's mean were known.</summary>
    public PredictiveDistribution GivenTotal(double total, int cell)
    {
        double mean = total * Shares[cell];
        return mean > 0
            ? new PredictiveDistribution(mean, VarianceFunction.Dispersion(mean, SquaredCvs[cell], Overdispersion[cell]))
            : default;
    }

    /// <summary>The busiest tenth has bands of its own, after those of the other cells.</summary>
    public int BandOf(double expected) =>
        QuantileTracker.BandOf(expected) + (expected >= BusiestFrom ? QuantileTracker.ExpectedBands : 0);

    /// <summary>A cell's expected count, tracked range and chance.</summary>
    public CellInterval IntervalOf(int cell, MethodRun run)
    {
        var distribution = DistributionOf(cell);
        return distribution.Describe(CellTails[BandOf(distribution.Mean)], run);
    }

    public TotalForecast DescribeTotal()
    {
        var total = Total;
        var (low, high) = total.Range(TotalTail);
        return new TotalForecast { Expected = total.Mean, Low = low, High = high < long.MaxValue ? high : null };
    }
}
