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

    public required Spread Spread { get; init; }

    /// <summary>What made the shares, for making them again without some cells.</summary>
    public required (double[] Weights, double Clumping) Recipe { get; init; }

    /// <summary>By cell: what may come back of its bursts.</summary>
    public required IReadOnlyDictionary<int, CountLaw> Echoes { get; init; }

    /// <summary>The least expected count in the busiest tenth of the observed cells.</summary>
    public double Busy { get; init; }

    public required double[] CellTails { get; init; }

    public required double TotalTail { get; init; }

    public ZoneForecast[] Zones { get; init; } = [];

    public CountLaw Total => Echoes.Values.Aggregate(new CountLaw(Regular.Expected, Regular.Variance), (sum, echo) => sum.Plus(echo));

    public double Expected(int cell) =>
        (Regular.Expected * Shares[cell]) + (Echoes.Count > 0 ? Echoes.GetValueOrDefault(cell).Mean : 0);

    public CountLaw LawOf(int cell)
    {
        var law = Given(Regular.Expected, cell).Shaken(Regular.Variance);
        return Echoes.Count > 0 ? law.Plus(Echoes.GetValueOrDefault(cell)) : law;
    }

    /// <summary>A cell's law without bursts, if the total's mean were known.</summary>
    public CountLaw Given(double total, int cell)
    {
        double mean = total * Shares[cell];
        return mean > 0 ? new CountLaw(mean, Spread.Excess(mean, Doubts[cell])) : default;
    }

    /// <summary>The busiest tenth has bands of its own, after those of the other cells.</summary>
    public int BandOf(double expected) => Tracker.BandOf(expected) + (expected >= Busy ? Tracker.ExpectedBands : 0);

    /// <summary>The probability that a cell's tracked range leaves on each side.</summary>
    public double TailOf(CountLaw cell) => CellTails[BandOf(cell.Mean)];

    public TotalForecast DescribeTotal()
    {
        var total = Total;
        var (low, high) = total.Range(TotalTail);
        return new TotalForecast { Expected = total.Mean, Low = low, High = high < long.MaxValue ? high : null };
    }
}
