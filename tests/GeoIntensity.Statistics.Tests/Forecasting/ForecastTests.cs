namespace GeoIntensity.Statistics.Tests.Forecasting;

public class ForecastTests
{
    [Fact]
    public void Expected_counts_are_nearer_the_true_rates_than_the_raw_counts_are()
    {
        var world = new Simulated(4, side: 22, mean: 1.5);
        var table = world.Table(1);

        var cells = Intervals.Predict(table).Cells;

        double Error(Func<int, double> estimate) => world.Rates.Select((rate, cell) => Math.Pow(estimate(cell) - rate, 2) / rate).Average();
        Assert.True(Error(cell => cells[cell].Expected!.Value) < 0.6 * Error(table.TotalOf));
        Assert.Equal(table.PeriodTotals()[0], cells.Sum(cell => cell.Expected!.Value), 1e-6);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-5)]
    public void A_lone_hot_spot_is_not_smoothed_away_even_in_a_sliver(double exposure)
    {
        var table = Line(200, cell => cell == 100 ? [48, 55, 50, 47] : [0, cell % 9 == 0 ? 1 : 0, 0, 0], cell => cell == 100 ? exposure : 1);

        var hot = Intervals.Predict(table).Cells[100];

        Assert.InRange(hot.Expected!.Value, 40, 55);
        Assert.True(hot.Low is > 20 and < 47 && hot.High is > 55 and < 80, $"{hot}");
    }

    [Fact]
    public void One_event_in_a_sliver_leaves_its_neighbours_alone()
    {
        double Beside(int events) => Intervals.Predict(Line(100, cell => [cell == 50 ? events : 2 + (cell % 3)], cell => cell == 50 ? 3e-6 : 1)).Cells[51].Expected!.Value;

        Assert.InRange(Beside(1) / Beside(0), 0.9, 1.2);
    }

    [Fact]
    public void Recent_periods_weigh_more()
    {
        var cells = Intervals.Predict(Line(60, cell => cell < 20 ? [50, 50, 100, 100] : cell < 40 ? [75, 75, 75, 75] : [100, 100, 50, 50])).Cells;

        Assert.True(cells[10].Expected > 78 && cells[50].Expected < 72);
    }

    [Fact]
    public void A_shorter_period_expects_fewer_events()
    {
        CellCounts[] cells = [.. Enumerable.Range(0, 50).Select(cell => new CellCounts([cell], [310, 300, 310]))];

        Assert.All(Intervals.Predict(new CountTable(cells, [31, 30, 31, 28])).Cells, cell => Assert.Equal(280, cell.Expected!.Value, 0.5));
    }

    [Fact]
    public void Gaps_are_covered_on_average()
    {
        double covered = Enumerable.Range(0, 12).Average(seed =>
        {
            var world = new Simulated(seed, side: 20, mean: 20);
            bool InGap(int cell) => double.Hypot(world.Centers[cell][0] - 10, world.Centers[cell][1] - 8) < 3.5;
            var cells = Intervals.Predict(world.Table(3, InGap)).Cells;
            Assert.DoesNotContain(cells, cell => cell.Capped && cell.DataDistance < 1.5);
            return Enumerable.Range(0, cells.Count).Where(InGap).Average(cell => world.Draw(cell) is var count && cells[cell].Low <= count && count <= cells[cell].High ? 1.0 : 0);
        });

        Assert.InRange(covered, 0.78, 0.97);
    }

    [Fact]
    public void A_cell_further_from_data_than_any_can_be_hidden_is_capped()
    {
        var far = Intervals.Predict(Line(200, cell => cell < 40 ? [5 + (cell % 4)] : null)).Cells[^1];

        Assert.Equal((0, 26, true), (far.Low, far.High, far.Capped));
    }

    [Theory]
    [InlineData(new[] { 100, 104, 95, 108, 97, 99 }, null)]
    [InlineData(new[] { 3, 5, 2, 6, 4, 8 }, null)]
    [InlineData(new[] { 100, 120, 140, 160, 180, 200 }, "rise from 100 to 200")]
    [InlineData(new[] { 100, 300, 110, 290, 300, 90 }, "swing between 90 and 300")]
    public void A_trend_or_season_draws_a_warning_and_chance_does_not(int[] totals, string? expected)
    {
        var warnings = Intervals.Predict(Line(1, _ => totals), new IntervalOptions { Method = IntervalMethod.CellMean }).Warnings;

        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected!, warning, StringComparison.Ordinal));
    }

    private static CountTable Line(int cells, Func<int, int[]?> counts, Func<int, double>? exposure = null) =>
        new([.. Enumerable.Range(0, cells).Select(cell => new CellCounts([cell], counts(cell)) { Exposure = exposure?.Invoke(cell) ?? 1 })]);
}
