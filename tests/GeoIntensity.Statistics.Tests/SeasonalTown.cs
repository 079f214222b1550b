using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests;

/// <summary>
/// Monthly counts in hexagons: uneven rates, a season whose strength varies from west to east, shocks that the whole
/// town shares, and negative binomial noise.
/// </summary>
internal sealed class SeasonalTown(int seed, int side = 16, double mean = 5, int months = 36)
{
    private const double Size = 6;

    private readonly Simulated map = new(seed, side, mean);

    public int Months => months;

    public int Cells => map.Centers.Length;

    /// <summary>The cells within so many widths of the town's middle.</summary>
    public int[] Middle(double radius)
    {
        double[] middle = map.Centers[(side * (side / 2)) + (side / 2)];
        bool IsNear(int cell) => double.Hypot(map.Centers[cell][0] - middle[0], map.Centers[cell][1] - middle[1]) <= radius;
        return [.. Enumerable.Range(0, Cells).Where(IsNear)];
    }

    /// <summary>Half of the mean is spread evenly, so that every cell has events.</summary>
    public double RateOf(int cell) => (map.Rates[cell] + mean) / 2;

    /// <param name="factor">From a cell and a month to what multiplies its rate.</param>
    public int[][] Draw(Func<int, int, double>? factor = null)
    {
        var random = new Random(seed);
        double[] shocks = [.. Enumerable.Range(0, months).Select(_ => LogNormal.Sample(random, 0, 0.08))];
        int CountAt(int cell, int month)
        {
            double strength = 0.3 + (0.3 * map.Centers[cell][0] / side);
            double season = 1 + (strength * Math.Sin(2 * Math.PI * month / 12));
            double rate = RateOf(cell) * season * shocks[month] * (factor?.Invoke(cell, month) ?? 1);
            return Poisson.Sample(random, rate * Gamma.Sample(random, Size, Size));
        }

        int[] HistoryOf(int cell) => [.. Enumerable.Range(0, months).Select(month => CountAt(cell, month))];
        return [.. Enumerable.Range(0, Cells).Select(HistoryOf)];
    }

    public CountTable Table(int[][] counts)
    {
        static DatedPeriod Month(int index)
        {
            var first = new DateOnly(2020, 1, 1).AddMonths(index);
            return new DatedPeriod { First = first, Last = first.AddMonths(1).AddDays(-1) };
        }

        var table = new CountTable([.. counts.Select((own, cell) => new CellCounts(map.Centers[cell], own) { Width = 1 })]);
        return table.WithDates([.. Enumerable.Range(0, months).Select(Month)], [Month(months)]);
    }

    public ZoneCounts Zone(int[][] counts, int[] cells) => new()
    {
        Cells = cells,
        Shares = [.. cells.Select(_ => 1.0)],
        Counts = [.. Enumerable.Range(0, months).Select(month => cells.Sum(cell => counts[cell][month]))],
    };
}
