using GeoIntensity.Statistics.Forecasting.Bursts;
using GeoIntensity.Statistics.Forecasting.Ranges;
using GeoIntensity.Statistics.Forecasting.Totals;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>The laws and tracked ranges for one horizon, as they stood after some period. Immutable.</summary>
internal sealed record Forecast
{
    /// <summary>The number of periods that it rests on.</summary>
    public required int Origin { get; init; }

    /// <summary>The total without bursts.</summary>
    public required TotalOutlook Regular { get; init; }

    /// <summary>By cell: its share of that total.</summary>
    public required double[] Shares { get; init; }

    /// <summary>By cell: the squared relative error of its usual share.</summary>
    public required float[] Doubts { get; init; }

    /// <summary>By cell: see <see cref="Ranges.Restlessness"/>.</summary>
    public required float[] Restlessness { get; init; }

    public required Spread Spread { get; init; }

    /// <summary>What made the shares, for making them again without some cells.</summary>
    public required (double[] Weights, double Clumping, double RawSum) Recipe { get; init; }

    /// <summary>By cell: what may come back of its bursts.</summary>
    public required IReadOnlyDictionary<int, CountLaw> Echoes { get; init; }

    /// <summary>The least expected count in the busiest tenth of the observed cells.</summary>
    public double Busy { get; init; }

    public required double[] CellTails { get; init; }

    public required double TotalTail { get; init; }

    public ZoneForecast[] Zones { get; init; } = [];

    public CountLaw Total => new CountLaw(Regular.Expected, Regular.Variance)
        .WithEcho(Echoes.Values.Aggregate(default(CountLaw), (sum, echo) => sum.Plus(echo)));

    public Backdrop Backdrop => new(Regular.Expected, cell => Shares[cell], Given);

    public double Expected(int cell) =>
        (Regular.Expected * Shares[cell]) + (Echoes.Count > 0 ? Echoes.GetValueOrDefault(cell).Mean : 0);

    public CountLaw LawOf(int cell)
    {
        var law = Given(Regular.Expected, cell).Shaken(Regular.Variance);
        return Echoes.Count > 0 ? law.WithEcho(Echoes.GetValueOrDefault(cell)) : law;
    }

    /// <summary>A cell's law without bursts, if the total's mean were known.</summary>
    public CountLaw Given(double total, int cell)
    {
        double mean = total * Shares[cell];
        return mean > 0 ? new CountLaw(mean, Spread.Excess(mean, Doubts[cell], Restlessness[cell])) : default;
    }

    /// <summary>The busiest tenth has bands of its own, after those of the other cells.</summary>
    public int BandOf(double expected) => Tracker.BandOf(expected) + (expected >= Busy ? Tracker.ExpectedBands : 0);

    /// <summary>A cell's expected count, tracked range and chance.</summary>
    public CellInterval IntervalOf(int cell, MethodRun run)
    {
        var law = LawOf(cell);
        return law.Describe(CellTails[BandOf(law.Mean)], run);
    }

    public TotalForecast DescribeTotal()
    {
        var total = Total;
        var (low, high) = total.Range(TotalTail);
        return new TotalForecast { Expected = total.Mean, Low = low, High = high < long.MaxValue ? high : null };
    }
}
