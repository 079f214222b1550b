namespace GeoIntensity.Statistics.Tests.Interventions;

public class ImpactTests
{
    private const int FirstAfter = 30;

    [Fact]
    public void The_range_holds_no_effect_about_as_often_as_it_says()
    {
        InterventionEstimate[] placebos = [.. Enumerable.Range(1, 100).Select(seed => Judge(seed, (_, _) => 1))];

        Assert.InRange(placebos.Count(placebo => placebo.Treated.Direction == 0), 75, 92);
        Assert.InRange(placebos.Count(placebo => placebo.AfterSpike), 0, 10);
        Assert.All(placebos, placebo => Assert.Equal(
            placebo.Treated.Direction == 0, placebo.Treated is { RatioLow: <= 1, RatioHigh: >= 1 }));
    }

    [Fact]
    public void A_cut_of_two_fifths_at_fifty_events_a_month_is_seen_nine_times_in_ten()
    {
        static double Cut(bool isTreated, int month) => isTreated && month >= FirstAfter ? 0.6 : 1;
        ImpactEstimate[] cuts = [.. Enumerable.Range(1, 30).Select(seed => Judge(seed, Cut).Treated)];

        Assert.InRange(cuts.Count(cut => cut.Direction < 0), 27, 30);
        Assert.InRange(cuts.Average(cut => cut.Ratio), 0.55, 0.65);
        Assert.InRange(cuts.Count(cut => cut is { RatioLow: <= 0.6, RatioHigh: >= 0.6 }), 20, 30);
    }

    [Fact]
    public void A_fall_on_the_whole_map_is_no_effect()
    {
        var ratios = Enumerable.Range(1, 10).Select(seed => Judge(seed, (_, month) => month >= FirstAfter ? 0.5 : 1));
        Assert.InRange(ratios.Average(estimate => estimate.Treated.Ratio), 0.9, 1.1);
    }

    [Fact]
    public void An_area_chosen_for_a_spike_draws_a_warning()
    {
        var estimate = Judge(1, (isTreated, month) => isTreated && month is >= FirstAfter - 6 and < FirstAfter ? 1.7 : 1);

        Assert.True(estimate.AfterSpike);
        Assert.Contains(estimate.Diagnostics, found => found is { Code: "chosen-for-spike", Severity: Severity.Warning });
    }

    [Fact]
    public void Nothing_that_the_treated_area_saw_later_moves_its_expectation()
    {
        var town = new SeasonalTown(1, side: 10);
        int[] cells = town.Middle(1.1);
        int[][] counts = town.Draw();
        ImpactEstimate Estimate() => Impacts.Judge(
            town.Table(counts), new Intervention { Treated = town.Zone(counts, cells), FirstAfter = FirstAfter }).Treated;

        var before = Estimate();
        counts[cells[0]][^1] += 500;
        var after = Estimate();

        Assert.Equal(before.Actual + 500, after.Actual);
        Assert.Equal((before.Expected, before.Low, before.High), (after.Expected, after.Low, after.High));
    }

    /// <summary>The treated area has 50 events a month, before the factor for it and the month.</summary>
    private static InterventionEstimate Judge(int seed, Func<bool, int, double> factor)
    {
        var town = new SeasonalTown(seed, side: 10);
        int[] cells = town.Middle(1.1);
        double scale = 50 / cells.Sum(town.RateOf);
        int[][] counts = town.Draw((cell, month) => scale * factor(cells.Contains(cell), month));
        var intervention = new Intervention { Treated = town.Zone(counts, cells), FirstAfter = FirstAfter };
        return Impacts.Judge(town.Table(counts), intervention);
    }
}
