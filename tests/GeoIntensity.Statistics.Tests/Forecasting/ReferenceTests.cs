using System.Text.Json;
using GeoIntensity.Statistics.Forecasting;

namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>The forecast against forecast_reference.py, a dense NumPy statement of the equations in docs/method.md.</summary>
public class ReferenceTests
{
    private const double TotalTolerance = 1e-6;

    // The product stops its Newton steps below 0.01, where the reference finds exact modes.
    private const double CellTolerance = 0.01;

    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly Answers[] Cases = JsonSerializer.Deserialize<Answers[]>(
        File.ReadAllText(Repository.PathOf("tests/GeoIntensity.Statistics.Tests/Forecasting/forecast-reference.json")),
        SnakeCase)!;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_total_and_the_last_map_are_those_of_the_equations(bool daily)
    {
        var answers = Cases.Single(one => one.Daily == daily);
        var table = answers.Table();

        var forecasts = Forecasts(table, Horizon.NextPeriod);

        Assert.Equal(answers.Totals.Length, forecasts.Length);
        Assert.All(answers.Totals.Zip(forecasts), pair => AssertTotal(pair.First, pair.Second));
        Assert.All(Enumerable.Range(0, table.Cells), cell =>
        {
            Assert.Equal(1, forecasts[^1].Shares[cell] / answers.Shares[cell], CellTolerance);
            Assert.Equal(1, forecasts[^1].DistributionOf(cell).Dispersion / answers.Dispersions[cell], CellTolerance);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_total_of_three_periods_is_that_of_the_equations(bool daily)
    {
        var answers = Cases.Single(one => one.Daily == daily);

        AssertTotal(answers.TotalOfThree, Forecasts(answers.Table(), Horizon.Next(3))[^1]);
    }

    private static void AssertTotal(Total expected, Forecast forecast)
    {
        Assert.Equal(1, forecast.Regular.Expected / expected.Expected, TotalTolerance);
        Assert.Equal(1, forecast.Regular.Variance / expected.Variance, TotalTolerance);
    }

    private static Forecast[] Forecasts(CountTable table, Horizon horizon)
    {
        var run = new MethodRun(new IntervalOptions { Horizon = horizon }, MaxCount: 100);
        var replay = new Replay(table, bandwidth: 1, run);
        return [.. Enumerable.Range(1, table.Periods).Select(periods => replay.ReadTo(table.Slice(0, periods), run)!)];
    }

    private sealed record Total(double Expected, double Variance);

    private sealed record Answers(
        bool Daily,
        double[][] Centers,
        double[] Exposure,
        int[][] Counts,
        Total[] Totals,
        Total TotalOfThree,
        double[] Shares,
        double[] Dispersions)
    {
        public CountTable Table()
        {
            CellCounts CellOf(int[] series, int cell) => new(Centers[cell], series) { Exposure = Exposure[cell], Width = 1 };
            DatedPeriod[] dates = [.. Enumerable.Range(0, Totals.Length + 3).Select(t => Daily ? Town.Day(t) : Town.Month(t))];
            return new CountTable([.. Counts.Select(CellOf)]).WithDates(dates[..^3], dates[^3..]);
        }
    }
}
