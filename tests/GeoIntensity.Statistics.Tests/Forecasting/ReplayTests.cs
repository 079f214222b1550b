namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>A forecast rests on earlier periods only, and a backtest scores what a prediction would have been.</summary>
public class ReplayTests
{
    private const int Periods = 20;

    private readonly Town town = new(7, side: 6);
    private readonly int[][] counts;

    public ReplayTests()
    {
        double[] rates = town.Each(_ => 4 * town.Factor(1));
        counts = town.Draw(Periods, (cell, period) => rates[cell] * (1.5 + Math.Sin(Math.PI * period / 6)) * town.Factor(0.3));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(15)]
    public void Changing_later_periods_changes_no_earlier_forecast(int firstChanged)
    {
        int Changed(int count, int period) => period < firstChanged ? count : (5 * count) + 40;
        int[][] changed = [.. counts.Select(series => series.Select(Changed).ToArray())];

        var before = Intervals.Predict(town.Table(counts)).PastTotals;
        var after = Intervals.Predict(town.Table(changed)).PastTotals;

        Assert.Equal(Forecasts(before)[..(firstChanged + 1)], Forecasts(after)[..(firstChanged + 1)]);
        Assert.NotEqual(before[firstChanged + 1].Forecast, after[firstChanged + 1].Forecast);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(3, 4)]
    public void A_backtest_scores_what_a_record_without_the_later_periods_predicts(int first, int last)
    {
        const int Gap = 14;
        var options = new IntervalOptions { Horizon = Horizon.Between(first, last) };
        CountTable Until(int periods)
        {
            int[]?[] known = [.. counts.Select((series, cell) => cell == Gap ? null : series[..periods])];
            int[] inZone = [.. Enumerable.Range(0, periods).Select(period => counts[0][period] + counts[1][period])];
            return town.Table(known).WithZones([new ZoneCounts { Cells = [0, 1], Shares = [1, 1], Counts = inZone }]);
        }

        var backtest = Backtest.Run(Until(Periods), options, new BacktestOptions { Holdout = 4 });
        var predicted = Intervals.Predict(Until(Periods - last), options);

        Assert.Equal(predicted.Cells, backtest.Last.Cells);
        Assert.Equal(predicted.Zones, backtest.Last.Zones);
        Assert.Equal(predicted.Total, backtest.Last.Total);
        Assert.Equal(predicted.TrackRecord, backtest.Last.TrackRecord);
        Assert.Equal(counts[0][^(last - first + 1)..].Sum(), backtest.Actual[0]);
    }

    [Fact]
    public void A_past_total_is_the_forecast_that_was_made_then()
    {
        var then = Intervals.Predict(town.Table([.. counts.Select(series => series[..16])]));

        var past = Intervals.Predict(town.Table(counts)).PastTotals[16];

        Assert.Equal(then.Total, past.Forecast);
        Assert.Equal(counts.Sum(series => series[16]), past.Actual);
    }

    [Fact]
    public void The_track_record_counts_the_past_ranges_and_is_a_floor_for_the_joined_ones()
    {
        var estimate = Intervals.Predict(town.Table(counts));
        var joined = Backtest.Run(town.Table(counts), options: new BacktestOptions { Holdout = Periods - 1 }).Methods[0];

        int held = estimate.PastTotals.Count(past => past.Forecast?.Low <= past.Actual && past.Actual <= past.Forecast.High);
        Assert.Equal(Periods - 1, estimate.TrackRecord!.Periods);
        Assert.Equal(held / (Periods - 1.0), estimate.TrackRecord.TotalCoverage, 1e-12);
        Assert.InRange(estimate.TrackRecord.Coverage, joined.Overall.Coverage - 0.05, joined.Overall.Coverage + 1e-12);
    }

    [Fact]
    public void The_track_record_gives_the_busiest_tenths_share_of_the_events()
    {
        // The four busiest of 36 cells have 4 × 24 of 4 × 24 + 32 × 3 events.
        var record = Intervals.Predict(town.Table(Periods, (cell, _) => cell % 9 == 0 ? 24 : 3)).TrackRecord!;

        Assert.Equal(0.5, record.BusiestShare!.Value, 0.03);
        Assert.Equal(0.5, record.BusiestExpectedShare!.Value, 0.04);
    }

    private static TotalForecast?[] Forecasts(IReadOnlyList<PastTotal> totals) => [.. totals.Select(past => past.Forecast)];
}
