namespace GeoIntensity.Statistics.Tests.Methods;

/// <summary>The search limit at both extremes, and what the baselines say of their options and their prior.</summary>
public class LimitAndBaselineTests
{
    private static readonly IntervalOptions CellMean = new() { Method = IntervalMethod.CellMean };

    [Theory]
    [InlineData(IntervalMethod.Adaptive, SolverKind.Newton)]
    [InlineData(IntervalMethod.Paper, SolverKind.Newton)]
    [InlineData(IntervalMethod.Paper, SolverKind.MajorizeMinimize)]
    [InlineData(IntervalMethod.Unregularized, SolverKind.Newton)]
    [InlineData(IntervalMethod.CellMean, SolverKind.Newton)]
    public void The_largest_limit_gives_the_intervals_of_an_ample_one(IntervalMethod method, SolverKind solver)
    {
        var table = new Simulated(3, side: 4, mean: 3).Table(3);
        var options = new IntervalOptions { Method = method, Solver = solver };
        (int, int, bool)[] Ends(int limit) =>
            [.. Intervals.Predict(table, options with { MaxCount = limit }).Cells.Select(cell => (cell.Low, cell.High, cell.Capped))];

        Assert.Equal(Ends(1000), Ends(int.MaxValue - 1));
    }

    [Theory]
    [InlineData(IntervalMethod.Adaptive)]
    [InlineData(IntervalMethod.Paper)]
    public void The_largest_limit_caps_a_gap_without_overflow(IntervalMethod method)
    {
        var table = new Simulated(3, side: 9, mean: 3).Table(2, cell => cell % 9 > 2);

        var cells = Intervals.Predict(table, new IntervalOptions { Method = method, MaxCount = int.MaxValue - 1 }).Cells;

        Assert.All(cells, cell => Assert.InRange(cell.Low, 0, cell.High));
        Assert.All(cells, cell => Assert.Equal(cell.High == int.MaxValue - 1, cell.Capped));
    }

    [Theory]
    [InlineData(IntervalMethod.Adaptive, false)]
    [InlineData(IntervalMethod.Adaptive, true)]
    [InlineData(IntervalMethod.Paper, false)]
    public void A_low_limit_caps_only_ends_that_equal_it_and_warns(IntervalMethod method, bool exhaustive)
    {
        var table = new Simulated(4, side: 8, mean: 5).Table(4);
        var options = new IntervalOptions { Method = method, Exhaustive = exhaustive };

        var estimate = Intervals.Predict(table, options with { MaxCount = 5 });

        Assert.Contains(estimate.Cells, cell => cell.Capped);
        Assert.Contains(estimate.Cells, cell => cell.High > 5);
        Assert.All(estimate.Cells.Where(cell => cell.Capped), cell => Assert.Equal(5, cell.High));
        Assert.Equal(Severity.Warning, Finding(estimate, "search-cut-short")?.Severity);
        Assert.Null(Finding(Intervals.Predict(table, options with { MaxCount = 200 }), "search-cut-short"));
    }

    [Theory]
    [InlineData(IntervalMethod.CellMean)]
    [InlineData(IntervalMethod.Lgcp)]
    public void A_method_without_a_basis_names_the_options_that_it_ignores(IntervalMethod method)
    {
        var table = new Simulated(5, side: 4, mean: 5).Table(2);
        var options = new IntervalOptions { Method = method };

        var plain = Intervals.Predict(table, options);
        var given = Intervals.Predict(table, options with { Gamma = 0.3, Support = 4 });

        Assert.Equal(plain.Cells, given.Cells);
        Assert.Null(Finding(plain, "ignored-option"));
        Assert.Contains("ignores --gamma and --support", Finding(given, "ignored-option")?.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cell_mean_warns_where_its_prior_makes_the_total()
    {
        static CountTable FiveCellsOf(int count) =>
            new([.. Enumerable.Range(0, 100).Select(cell => new CellCounts([cell], [cell < 5 ? count : 0]))]);

        var sparse = Intervals.Predict(FiveCellsOf(1), CellMean);

        Assert.Equal(55, sparse.Total!.Expected);
        Assert.Contains("55 events that cell-mean expects, 50 ", Finding(sparse, "mostly-prior")?.Message, StringComparison.Ordinal);
        Assert.Null(Finding(Intervals.Predict(FiveCellsOf(100), CellMean), "mostly-prior"));
    }

    [Theory]
    [InlineData(IntervalMethod.Adaptive)]
    [InlineData(IntervalMethod.CellMean)]
    public void A_hundred_million_events_in_one_month_get_a_range_around_their_mean(IntervalMethod method)
    {
        CellCounts Cell(int index) => new([index], index == 4 ? [0, 100_000_000, 0, 0] : [3, 5, 4, 6]);

        var cells = Intervals.Predict(new([.. Enumerable.Range(0, 9).Select(Cell)]), new() { Method = method }).Cells;

        Assert.All(cells, cell => Assert.InRange(cell.Low, 0, Math.Min(cell.High, cell.Expected!.Value)));
    }

    private static Diagnostic? Finding(IntervalEstimate estimate, string code) =>
        estimate.Diagnostics.SingleOrDefault(finding => finding.Code == code);
}
