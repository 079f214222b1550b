namespace GeoIntensity.Statistics.Tests.Forecasting;

public class RareEventTests
{
    [Theory]
    [InlineData(10, 4)]
    [InlineData(120, 4)]
    [InlineData(10, 40)]
    [InlineData(120, 40)]
    public void A_cell_with_an_event_is_darker_than_every_empty_neighbour(int events, int periods)
    {
        var town = new Town(events + periods, side: 18);
        var counts = town.Draw(periods, (_, _) => 0);
        for (int i = 0; i < events; i++)
        {
            // The lesser of two draws, so that one side of the town is busier.
            counts[Math.Min(town.Random.Next(town.Cells), town.Random.Next(town.Cells))][town.Random.Next(periods)]++;
        }

        var cells = Intervals.Predict(town.Table(counts)).Cells;

        var byEvents = Enumerable.Range(0, town.Cells).ToLookup(cell => counts[cell].Sum() > 0);
        var pairs = byEvents[true].SelectMany(
            cell => byEvents[false].Where(empty => town.Distance(cell, empty) < 1.1),
            (cell, empty) => cells[cell].Expected / cells[empty].Expected).ToList();
        Assert.True(pairs.Count > events);
        Assert.All(pairs, ratio => Assert.True(ratio > 1));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Chances_come_true_as_often_as_they_say(int atLeast)
    {
        var town = new Town(9, side: 24);
        double[] rates = town.Each(_ => atLeast * town.Factor(1));
        var table = town.Table(30, (cell, _) => rates[cell] * town.Factor(0.4));

        var bands = Backtest.Run(table, new() { AtLeast = atLeast }, new() { Holdout = 20 }).Methods[0].ByChance;

        Assert.Equal(5, bands.Count);
        Assert.All(bands, band => Assert.InRange(band.Chance, band.Low, band.High));
        Assert.All(bands, band => Assert.Equal(band.Chance, band.CameTrue, 0.04));
    }
}
