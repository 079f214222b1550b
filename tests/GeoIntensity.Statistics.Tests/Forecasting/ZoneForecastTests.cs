namespace GeoIntensity.Statistics.Tests.Forecasting;

public class ZoneForecastTests
{
    private const int Side = 10;

    private readonly Town town = new(2, Side);

    [Fact]
    public void Zones_that_swing_as_one_are_covered_and_add_up_to_the_total()
    {
        const int Periods = 40;
        double[][] swings = [.. Enumerable.Range(0, Periods).Select(_ => town.Each(_ => town.Factor(0.25)))];
        var counts = town.Draw(Periods, (cell, period) => 10 * swings[period][cell / Side]);
        var table = town.Table(counts).WithZones([.. Enumerable.Range(0, Side).Select(row => Row(row, counts))]);

        var backtest = Backtest.Run(table, options: new BacktestOptions { Holdout = 24 });

        // Independent cells would give a row a deviation of 13 events where it has 27, and hold it half the time.
        Assert.InRange(backtest.Methods[0].Zones!.Coverage, 0.77, 0.92);
        Assert.Equal(backtest.Last.Total!.Expected, backtest.Last.Zones.Sum(zone => zone.Expected!.Value), 1e-6);
    }

    [Fact]
    public void A_zone_goes_by_its_own_events_and_not_by_its_share_of_a_cell()
    {
        var counts = town.Draw(12, (_, _) => 40);
        var corner = new ZoneCounts { Cells = [5], Shares = [0.1], Counts = [.. counts[5].Select(count => count * 3 / 4)] };

        var zone = Intervals.Predict(town.Table(counts).WithZones([corner])).Zones[0];

        Assert.InRange(zone.Expected!.Value, 26, 34);
    }

    private static ZoneCounts Row(int row, int[][] counts) => new()
    {
        Cells = [.. Enumerable.Range(row * Side, Side)],
        Shares = [.. Enumerable.Repeat(1.0, Side)],
        Counts = [.. counts[0].Select((_, period) => counts.Skip(row * Side).Take(Side).Sum(series => series[period]))],
    };
}
