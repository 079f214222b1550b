namespace GeoIntensity.Statistics.Tests.Forecasting;

public class BurstTests
{
    private const int Periods = 8;
    private const int Spot = 44;
    private const int Events = 400;

    private readonly Town town = new(3, side: 10);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(Periods - 1)]
    public void A_burst_is_named_and_leaves_the_other_cells_alone(int period)
    {
        var counts = town.Draw(Periods, (_, _) => 1);
        var calm = Intervals.Predict(town.Table(counts));
        counts[Spot][period] = Events;

        var estimate = Intervals.Predict(town.Table(counts));

        double Ratio(Func<int, bool> isChosen)
        {
            var cells = Enumerable.Range(0, town.Cells).Where(isChosen).ToList();
            return cells.Sum(cell => estimate.Cells[cell].Expected!.Value) / cells.Sum(cell => calm.Cells[cell].Expected!.Value);
        }

        Assert.Empty(calm.Bursts);
        Assert.Equal([(Spot, period, Events)], estimate.Bursts.Select(burst => (burst.Cell, burst.Period, burst.Count)));
        Assert.InRange(Ratio(cell => town.Distance(cell, Spot) > 1.5), 0.95, 1.05);
        Assert.InRange(Ratio(cell => town.Distance(cell, Spot) is > 0 and < 1.5), 0.9, 1.25);
        Assert.True(estimate.Total!.Low >= 0.9 * calm.Total!.Low);
    }

    [Fact]
    public void A_burst_that_goes_on_becomes_a_hot_spot()
    {
        var table = town.Table(Periods, (cell, period) => cell == Spot && period >= 4 ? Events : 1);

        var estimate = Intervals.Predict(table);

        Assert.InRange(estimate.Cells[Spot].Expected!.Value, 0.75 * Events, 1.1 * Events);
        Assert.InRange(Events, estimate.Cells[Spot].Low, estimate.Cells[Spot].High);
        Assert.Equal(4, Assert.Single(estimate.Bursts).Period);
    }

    [Fact]
    public void A_rise_of_the_whole_map_is_no_burst() =>
        Assert.Empty(Intervals.Predict(town.Table(Periods, (_, period) => period == 5 ? 30 : 2)).Bursts);
}
