namespace GeoIntensity.Statistics.Tests.Forecasting;

/// <summary>Level, trend, season and horizon, against the means that the counts were drawn from.</summary>
public class SeasonTests
{
    /// <summary>Four and a half years, so that July comes next.</summary>
    private const int UntilJuly = 54;

    private readonly Town town = new(11, side: 6);

    [Fact]
    public void A_season_is_followed_and_named()
    {
        var estimate = Intervals.Predict(Summers());

        AssertNear(TrueTotal(UntilJuly, 1), estimate.Total!.Expected, 0.1);
        Assert.Matches(@"^July runs at 2\.[3-7] times an average month", Finding(estimate, "season")!.Message);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void A_season_can_be_switched_off()
    {
        var estimate = Intervals.Predict(Summers(), new IntervalOptions { Season = SeasonChoice.None });

        Assert.True(estimate.Total!.Expected < 0.7 * TrueTotal(UntilJuly, 1));
        Assert.Null(Finding(estimate, "season"));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(1, 12)]
    [InlineData(5, 7)]
    public void A_horizon_predicts_the_sum_of_its_own_months(int first, int last)
    {
        double truth = TrueTotal(UntilJuly + first - 1, last - first + 1);

        var estimate = Intervals.Predict(Summers(), new IntervalOptions { Horizon = Horizon.Between(first, last) });

        AssertNear(truth, estimate.Total!.Expected, 0.1);
        Assert.InRange(truth, estimate.Total.Low!.Value, estimate.Total.High!.Value);
        Assert.Equal(estimate.Total.Expected, estimate.Cells.Sum(cell => cell.Expected!.Value), 1e-6);
    }

    [Fact]
    public void A_steady_town_gets_no_season_and_no_warning()
    {
        var estimate = Intervals.Predict(town.Table(UntilJuly, (_, period) => 0.2 * Town.Month(period).Days));

        AssertNear(town.Cells * 0.2 * 31, estimate.Total!.Expected, 0.05);
        Assert.Empty(estimate.Diagnostics);
    }

    [Fact]
    public void Places_keep_their_own_seasons()
    {
        bool IsCoast(int cell) => cell < town.Cells / 2;
        var table = town.Table(UntilJuly, (cell, period) => 8 + ((IsCoast(cell) ? 6 : -6) * Math.Cos(Math.PI * (period - 6) / 6)));

        var cells = Intervals.Predict(table).Cells;

        Assert.InRange(cells.Take(12).Average(cell => cell.Expected!.Value), 12, 16);
        Assert.InRange(cells.TakeLast(12).Average(cell => cell.Expected!.Value), 1, 3.5);
    }

    [Fact]
    public void A_trend_is_carried_on()
    {
        double MeanOf(int period) => Math.Pow(1.06, period) * Town.Month(period).Days;

        var total = Intervals.Predict(town.Table(20, (_, period) => MeanOf(period))).Total!;

        // The last month's level alone would be 6% short.
        AssertNear(town.Cells * MeanOf(20), total.Expected, 0.035);
    }

    [Fact]
    public void An_unrecorded_month_is_no_fall()
    {
        DatedPeriod DatesOf(int month) => month == 9 ? Town.Month(month) with { RecordedDays = 0 } : Town.Month(month);
        var counts = town.Draw(10, (_, period) => 0.5 * DatesOf(period).Length);

        AssertNear(town.Cells * 0.5 * 30, Intervals.Predict(town.Table(counts, DatesOf)).Total!.Expected, 0.07);
    }

    [Fact]
    public void A_short_record_says_what_it_cannot_know()
    {
        var estimate = Intervals.Predict(town.Table(3, (_, _) => 5));

        Assert.Equal(Severity.Note, Finding(estimate, "no-season-yet")!.Severity);
        Assert.Equal(Severity.Warning, Finding(estimate, "short-track-record")!.Severity);
    }

    [Fact]
    public void A_horizon_beyond_the_record_is_refused()
    {
        var options = new IntervalOptions { Horizon = Horizon.Next(4) };

        var refusal = Assert.Throws<GeoIntensityException>(() => Intervals.Predict(town.Table(3, (_, _) => 5), options));

        Assert.Contains("at most --horizon 3", refusal.Message, StringComparison.Ordinal);
    }

    private static double MeanIn(int month) => Town.Month(month).Days * 0.2 * ((month % 12) switch
    {
        6 => 3.5,
        5 or 7 => 2,
        _ => 1,
    });

    private static Diagnostic? Finding(IntervalEstimate estimate, string code) =>
        estimate.Diagnostics.SingleOrDefault(finding => finding.Code == code);

    private static void AssertNear(double truth, double value, double share) =>
        Assert.InRange(value, (1 - share) * truth, (1 + share) * truth);

    /// <summary>July runs at 3.5 / (16.5 / 12) = 2.5 times an average month.</summary>
    private CountTable Summers() => town.Table(UntilJuly, (_, period) => MeanIn(period));

    private double TrueTotal(int first, int months) => town.Cells * Enumerable.Range(first, months).Sum(MeanIn);
}
