using GeoIntensity.Statistics.Alerting;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests;

public class AlertSearchTests
{
    [Fact]
    public void Steady_towns_with_a_season_and_overdispersion_alarm_about_as_often_as_was_asked()
    {
        // Twelve towns of eight years by month, of which the last six count: 72 alarms are nominal.
        int AlarmsIn(int seed)
        {
            var town = new SeasonalTown(seed, side: 8, mean: 2, months: 96);
            return AlertSearch.Run(Dated(town.Table(town.Draw())))
                .Count(period => period.Period >= 24 && period.Alerts.Any(alert => !alert.IsOngoing));
        }

        Assert.InRange(Enumerable.Range(1, 12).Sum(AlarmsIn), 36, 144);
    }

    [Fact]
    public void Without_overdispersion_a_window_s_score_is_Kulldorff_s_ratio() =>
        Assert.Equal((30 * Math.Log(3)) + (70 * Math.Log(70 / 90.0)), AlertScores.OfWindow(30, 0.1, 100, 100, 0), 0.001);

    [Fact]
    public void A_count_s_score_is_the_negative_binomial_s_likelihood_ratio()
    {
        static double LogLikelihood(double mean) => NegativeBinomial.PMFLn(4, 4 / (4 + mean), 30);

        Assert.Equal(LogLikelihood(30) - LogLikelihood(10), AlertScores.OfCount(30, 10, dispersion: 0.25), 1e-9);
    }

    [Fact]
    public void The_threshold_learns_a_record_whose_scores_run_far_above_the_model_s()
    {
        // Scores of 20 + 3 × Exp(1) pass 20 + 3 ln 52 once in 52 periods.
        var random = new Random(1);
        var threshold = new AlertThreshold(yearly: 52, recurrence: 500);
        for (int period = 0; period < 1000; period++)
        {
            threshold.Add(period, 20 + Exponential.Sample(random, 1 / 3.0), [period]);
        }

        threshold.Fit(1003, tests: 1000);

        Assert.InRange(threshold.ReturnPeriod(20 + (3 * Math.Log(52))), 35, 80);
    }

    private static CountTable Dated(CountTable table)
    {
        static DatedPeriod Month(int index)
        {
            var first = new DateOnly(2020, 1, 1).AddMonths(index);
            return new DatedPeriod { First = first, Last = first.AddMonths(1).AddDays(-1) };
        }

        var months = Enumerable.Range(0, table.Periods + AlertSearch.LongestWindow).Select(Month).ToArray();
        return table.WithDates(months[..table.Periods], months[table.Periods..]);
    }
}
