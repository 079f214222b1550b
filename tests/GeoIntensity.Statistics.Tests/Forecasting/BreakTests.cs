namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>Jumps, steps, batches and dated bursts, against the means that the counts were drawn from.</summary>
public class BreakTests
{
    private const int Side = 8;
    private const int Periods = 20;
    private const int Spot = 27;

    private readonly Town town = new(5, Side);

    [Fact]
    public void A_larger_jump_never_lowers_the_forecast()
    {
        double ExpectedAfter(double factor)
        {
            int Count(int period) => (int)Math.Round(10 * (period == Periods - 1 ? factor : 1));
            int[] series = [.. Enumerable.Range(0, Periods).Select(Count)];
            return Intervals.Predict(town.Table([.. Enumerable.Repeat(series, town.Cells)])).Total!.Expected;
        }

        double[] factors = [1, 1.5, 2, 3, 10, 100];
        double[] expected = Array.ConvertAll(factors, ExpectedAfter);

        Assert.Equal(expected.Order(), expected);
    }

    [Fact]
    public void The_ranges_allow_for_the_latest_burst_being_real()
    {
        var estimate = Intervals.Predict(town.Table(Periods, (cell, period) => (cell, period) == (Spot, Periods - 1) ? 200 : 1));

        Assert.InRange(estimate.Cells[Spot].Low, 0, 1);
        Assert.InRange(estimate.Cells[Spot].High, 200, 260);
        Assert.InRange(estimate.Total!.High!.Value, 263, 340);
    }

    [Fact]
    public void A_place_that_bursts_every_July_is_expected_to_again()
    {
        var estimate = Intervals.Predict(town.Table(42, (cell, period) => cell == Spot && period % 12 == 6 ? 200 : 1));

        Assert.InRange(estimate.Cells[Spot].Expected!.Value, 170, 230);
        Assert.Empty(estimate.Bursts);
    }

    /// <summary>Every tenth row stands for 20 to 180 events, so a month has 64 × 2 × (0.9 + 0.1 × 100) on average.</summary>
    [Fact]
    public void Heavy_rows_among_single_ones_stay_in_the_total()
    {
        int Events(int rows) => Enumerable.Range(0, rows).Sum(_ => town.Random.Next(10) == 0 ? town.Random.Next(20, 181) : 1);
        int[][] counts = [.. town.Draw(Periods, (_, _) => 2).Select(rows => Array.ConvertAll(rows, Events))];

        var estimate = Intervals.Predict(town.Table(counts));

        Assert.InRange(estimate.Total!.Expected, 0.75 * 1395, 1.25 * 1395);
        Assert.Empty(estimate.Bursts);
    }

    [Fact]
    public void Cells_that_step_up_are_followed_without_zones()
    {
        var table = town.Table(Periods, (cell, period) => cell < 2 * Side && period < Periods - 4 ? 0.2 : 3);

        var estimate = Intervals.Predict(table);

        Assert.InRange(estimate.Cells.Take(2 * Side).Average(cell => cell.Expected!.Value), 2.4, 3.6);
        Assert.InRange(estimate.Cells.Skip(2 * Side).Take(Side).Average(cell => cell.Expected!.Value), 2.6, 3.4);
        Assert.Contains(estimate.Diagnostics, finding => finding is { Code: "local-step", Severity: Severity.Warning });
    }

    [Fact]
    public void Noisy_towns_where_nothing_happened_have_no_break()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var noisy = new Town(seed, Side);
            double[] rates = noisy.Each(_ => noisy.Factor(1.2) * (1 + seed));

            var estimate = Intervals.Predict(noisy.Table(12 + seed, (cell, _) => rates[cell] * noisy.Factor(0.3)));

            Assert.DoesNotContain(estimate.Diagnostics, finding => finding.Code is "local-step" or "total-jump");
        }
    }

    [Fact]
    public void A_range_beyond_the_largest_count_is_refused()
    {
        int[] series = [.. Enumerable.Repeat(1_000_000_000, 6)];
        var options = new IntervalOptions { Horizon = Horizon.Next(3) };

        var refusal = Assert.Throws<GeoIntensityException>(
            () => Intervals.Predict(new Town(1, side: 2).Table([series, series, series, series]), options));

        Assert.Contains("2,147,483,647", refusal.Message, StringComparison.Ordinal);
    }
}
