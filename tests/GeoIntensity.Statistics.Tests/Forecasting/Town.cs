using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>A made-up town of hexagons one unit wide, with dated counts that start on Monday 1 January 2018.</summary>
internal sealed class Town(int seed, int side)
{
    private static readonly DateOnly Start = new(2018, 1, 1);

    /// <summary>Dates reach this many periods past the record.</summary>
    private const int Ahead = 12;

    public Random Random { get; } = new(seed);

    public int Cells => side * side;

    public static DatedPeriod Month(int index) =>
        new() { First = Start.AddMonths(index), Last = Start.AddMonths(index + 1).AddDays(-1) };

    public static DatedPeriod Day(int index) => new() { First = Start.AddDays(index), Last = Start.AddDays(index) };

    public double[] CenterOf(int cell) => [(cell % side) + (cell / side % 2 * 0.5), cell / side * Math.Sqrt(0.75)];

    public double Distance(int a, int b) => double.Hypot(CenterOf(a)[0] - CenterOf(b)[0], CenterOf(a)[1] - CenterOf(b)[1]);

    public double[] Each(Func<int, double> valueOf) => [.. Enumerable.Range(0, Cells).Select(valueOf)];

    /// <summary>A log-normal factor with mean 1.</summary>
    public double Factor(double deviation) => LogNormal.Sample(Random, -deviation * deviation / 2, deviation);

    /// <summary>Poisson counts by cell and period. A cell's periods are drawn in order.</summary>
    public int[][] Draw(int periods, Func<int, int, double> meanOf)
    {
        int Count(double mean) => mean > 0 ? Poisson.Sample(Random, mean) : 0;
        int[] Series(int cell) => [.. Enumerable.Range(0, periods).Select(period => Count(meanOf(cell, period)))];

        return [.. Enumerable.Range(0, Cells).Select(Series)];
    }

    public CountTable Table(int periods, Func<int, int, double> meanOf) => Table(Draw(periods, meanOf));

    /// <param name="counts">By cell; null where unobserved.</param>
    /// <param name="datesOf">Default: months.</param>
    public CountTable Table(int[]?[] counts, Func<int, DatedPeriod>? datesOf = null)
    {
        var table = new CountTable([.. counts.Select((series, cell) => new CellCounts(CenterOf(cell), series) { Width = 1 })]);
        DatedPeriod[] dates = [.. Enumerable.Range(0, table.Periods + Ahead).Select(datesOf ?? Month)];
        return table.WithDates(dates[..table.Periods], dates[table.Periods..]);
    }
}
