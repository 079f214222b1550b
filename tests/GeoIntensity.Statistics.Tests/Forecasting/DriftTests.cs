namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>Towns whose periods are not exchangeable, so that the conformal interval alone would fail.</summary>
public class DriftTests
{
    private const int Side = 14;

    [Theory]
    [InlineData(12, 6)]
    [InlineData(30, 12)]
    public void Cells_that_cycle_out_of_step_are_covered(int periods, int holdout)
    {
        var town = new Town(1, Side);
        double[] phases = town.Each(_ => 2 * Math.PI * town.Random.NextDouble());

        AssertCovered(holdout, town.Table(periods, (cell, period) =>
            30 * (1 + (0.9 * Math.Sin((2 * Math.PI * period / 12) + phases[cell])))));
    }

    [Fact]
    public void Cells_that_jump_are_covered()
    {
        var town = new Town(2, Side);
        double[] rates = town.Each(_ => 20 * town.Factor(0.8));

        AssertCovered(12, town.Table(24, (cell, _) =>
            rates[cell] = town.Random.NextDouble() < 0.15 ? 20 * town.Factor(0.8) : rates[cell]));
    }

    [Fact]
    public void A_town_that_doubles_is_covered()
    {
        var town = new Town(3, Side);
        double[] rates = town.Each(_ => 20 * town.Factor(0.8));

        AssertCovered(12, town.Table(30, (cell, period) => rates[cell] * (period < 18 ? 1 : 2)));
    }

    [Fact]
    public void Steady_cells_that_turn_volatile_are_covered()
    {
        var town = new Town(4, Side);
        double[] rates = town.Each(_ => 30 * town.Factor(0.5));

        AssertCovered(12, town.Table(36, (cell, period) => rates[cell] * (period < 24 ? 1 : town.Factor(0.5))));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Volatile_hot_spots_among_steady_cells_are_covered(int horizon)
    {
        var town = new Town(5, Side);

        AssertCovered(12, town.Table(24, (cell, _) => cell % 10 == 0 ? 60 * town.Factor(0.6) : 8), horizon);
    }

    private static void AssertCovered(int holdout, CountTable table, int horizon = 1)
    {
        var options = new IntervalOptions { Horizon = Horizon.Next(horizon) };

        var score = Backtest.Run(table, options, new BacktestOptions { Holdout = holdout }).Methods[0];

        // Intervals that held everything would say nothing.
        Assert.InRange(score.Overall.Coverage, 0.78, 0.97);
        Assert.InRange(score.BusiestTenth!.Coverage, 0.75, 1);
    }
}
