using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Methods;

public class PaperExtrasTests
{
    private static readonly IntervalOptions Paper = new() { Method = IntervalMethod.Paper };

    [Fact]
    public void The_risk_bound_matches_arithmetic()
    {
        // Two cells with a function each, of height 2/3, and 50,000 periods: the fit has a closed form.
        const double N = 100_000, Gamma = 0.2, Y = 5;
        var table = new CountTable([new([0], [.. Enumerable.Repeat(2, 50_000)]), new([10], [.. Enumerable.Repeat(3, 50_000)])]);
        var estimate = Intervals.Predict(table, Paper with { Support = 1, Gamma = Gamma, MaxCount = (int)Y });

        double weight = 2.0 / 3 / Math.Sqrt(2), shrinkage = 3 * Math.Pow(N, -Gamma) * weight;
        double thetas = 1.5 * (Math.Log(2 - shrinkage) + Math.Log(3 - shrinkage));
        Assert.Equal(2 * Math.Pow(N, -Gamma) * weight * thetas, ValueOf(estimate, "risk_bound"), 1e-7);
        Assert.Equal(1 - (4 * Math.Exp(-weight * weight * 1000 / (2 * Y * Y))), ValueOf(estimate, "risk_bound_probability"), 1e-9);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void On_ordinary_data_the_bound_is_said_to_have_no_force()
    {
        var estimate = Intervals.Predict(Line(_ => 5, 1), Paper);

        Assert.Equal(0, ValueOf(estimate, "risk_bound_probability"));
        Assert.Contains("probability 0", Assert.Single(estimate.Warnings));
    }

    [Fact]
    public void Without_the_penalty_only_the_stated_ridge_shrinks_a_mean()
    {
        var estimate = Intervals.Predict(new([new([0], [30]), new([10], [4])]), new() { Method = IntervalMethod.Unregularized, Support = 1 });

        // At the optimum, φ × (count − mean) = ridge × θ, with φ = 2/3 and θ = ln(mean) / φ.
        double mean = estimate.Cells[0].Expected!.Value;
        Assert.Equal(2.0 / 3 * (30 - mean), ValueOf(estimate, "ridge") * 1.5 * Math.Log(mean), 1e-7);
    }

    // On one period the narrowest supports cover too little to be chosen.
    [Theory]
    [InlineData(1, 8)]
    [InlineData(3, 6)]
    public void The_search_picks_a_narrow_support_for_rough_counts_and_a_wide_one_for_smooth(int periods, double widestForRough)
    {
        var options = Paper with { AutoSupport = true };
        var rough = Intervals.Predict(Line(cell => cell / 2 % 2 == 0 ? 80 : 10, periods), options);
        var smooth = Intervals.Predict(Line(_ => 30, periods), options);

        Assert.InRange(ValueOf(rough, "support_m"), 4, widestForRough);
        Assert.InRange(ValueOf(smooth, "support_m"), 12, 24);
        Assert.True(rough.Settings.Single(setting => setting.Name == "support_m").Automatic);
    }

    [Theory]
    [InlineData(IntervalMethod.Paper)]
    [InlineData(IntervalMethod.Adaptive)]
    public void The_reported_gamma_gives_the_same_intervals_when_asked_for(IntervalMethod method)
    {
        var table = Line(cell => 3 + (cell % 7), 3);
        var searched = Intervals.Predict(table, new() { Method = method, AutoGamma = true });

        Assert.True(searched.Settings.Single(setting => setting.Name == "gamma").Automatic);
        Assert.Equal(searched.Cells, Intervals.Predict(table, new() { Method = method, Gamma = ValueOf(searched, "gamma") }).Cells);
    }

    [Fact]
    public void The_search_does_not_buy_a_better_score_with_coverage()
    {
        // Narrow functions follow these peaks best, but their intervals are then too narrow for a second period.
        var table = Line(cell => cell % 8 < 3 ? 300 : 100, 2);
        var options = Paper with { Gamma = 0.499 };
        var narrow = Backtest.Run(table, options with { Support = 4 }).Methods[0].Overall;
        var searched = Backtest.Run(table, options with { AutoSupport = true }).Methods[0].Overall;

        Assert.True(narrow.CoverageHigh < 0.8 && narrow.IntervalScore < searched.IntervalScore);
        Assert.True(searched.CoverageHigh >= 0.8);
    }

    [Fact]
    public void With_nothing_to_search_on_the_defaults_are_kept() =>
        Assert.Contains(Intervals.Predict(new([new([0], [0, 2]), new([1], [0, 1])]), Paper with { AutoGamma = true }).Warnings, warning => warning.Contains("defaults were kept"));

    [Fact]
    public void What_cannot_work_is_refused_with_a_remedy()
    {
        static string Refusal(Action action) => Assert.Throws<GeoIntensityException>(action).Message;
        var large = new CountTable([.. Enumerable.Range(0, 4000).Select(cell => new CellCounts([cell], [1]))]);

        Assert.Contains("--method paper", Refusal(() => Intervals.Check(new() { Solver = SolverKind.MajorizeMinimize }, 0)));
        Assert.Contains("--solver newton", Refusal(() => Intervals.Check(Paper with { Solver = SolverKind.MajorizeMinimize }, 4000)));
        Assert.Contains("--cell-size", Refusal(() => Intervals.Check(new() { Method = IntervalMethod.Unregularized }, 4000)));
        Assert.Contains("--support", Refusal(() => Intervals.Predict(large, Paper with { Support = 4000 })));
    }

    private static double ValueOf(IntervalEstimate estimate, string name) => (double)estimate.Settings.Single(setting => setting.Name == name).Value;

    private static CountTable Line(Func<int, double> mean, int periods)
    {
        var random = new Random(3);
        return new([.. Enumerable.Range(0, 200).Select(cell => new CellCounts([cell], [.. Poisson.Samples(random, mean(cell)).Take(periods)]))]);
    }
}
