using GeoIntensity.Statistics.Forecasting;
using GeoIntensity.Statistics.Forecasting.Ranges;

namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>The bound of docs/method.md, and the warning that goes with a bad record.</summary>
public class TrackerTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Counts_that_miss_whenever_they_can_still_keep_to_the_bound(int delay)
    {
        const int Periods = 1000;
        const int Counts = 20;
        var tracker = new QuantileTracker(bands: 1, coverage: 0.8, fullBand: 10, ForecastParameters.Default);
        var issued = new Queue<double>();
        int missed = 0;
        for (int period = 0; period < Periods + delay - 1; period++)
        {
            issued.Enqueue(tracker.Tails()[0]);
            if (issued.Count == delay)
            {
                bool holdsAll = issued.Dequeue() == 0;
                missed += holdsAll ? 0 : 1;
                tracker.Learn([new Misses(Counts, holdsAll ? 0 : Counts)], delay);
            }
        }

        Assert.InRange(missed, 0.2 * Periods, (0.2 * Periods) + (5 * Math.Sqrt(delay) / 0.6) + delay);
    }

    [Fact]
    public void Quiet_cells_do_not_pay_for_misses_in_busy_ones()
    {
        var tracker = new QuantileTracker(bands: 2, coverage: 0.8, fullBand: 10, ForecastParameters.Default);

        tracker.Learn([new Misses(1000, 10), new Misses(50, 25)], delay: 1);

        // R: pnorm(qnorm(0.1) - 0.6 * (0.5 - 0.2)).
        Assert.Equal(0.1, tracker.Tails()[0], 1e-12);
        Assert.Equal(0.071932, tracker.Tails()[1], 1e-5);
    }

    [Fact]
    public void A_record_of_misses_draws_a_warning()
    {
        var town = new Town(1, side: 8);
        var table = town.Table(5, (_, period) => 100 * Math.Pow(6, period * period % 3) * (period + 1));

        var estimate = Intervals.Predict(table);

        Assert.True(estimate.TrackRecord!.Coverage < 0.7);
        Assert.Contains(estimate.Diagnostics, finding => finding is { Code: "bad-track-record", Severity: Severity.Warning });
    }
}
