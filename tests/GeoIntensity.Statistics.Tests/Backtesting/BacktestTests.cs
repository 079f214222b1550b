using GeoIntensity.Statistics.Backtesting;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Backtesting;

public class BacktestTests
{
    private static readonly IntervalOptions CellMean = new() { Method = IntervalMethod.CellMean };

    [Theory]
    [InlineData(IntervalMethod.Adaptive, false)]
    [InlineData(IntervalMethod.Adaptive, true)]
    [InlineData(IntervalMethod.Paper, false)]
    [InlineData(IntervalMethod.Lgcp, false)]
    [InlineData(IntervalMethod.CellMean, false)]
    public void Changing_a_held_out_period_changes_no_prediction_or_setting(IntervalMethod method, bool automatic)
    {
        int[][] counts = Simulate(36, 4);
        int[][] changed = [.. counts.Select(series => (int[])[.. series[..^1], (series[^1] * 7) + 40])];
        var options = new IntervalOptions { Method = method, AutoGamma = automatic, AutoSupport = automatic };

        var before = Backtest.Run(Hexagons(counts), options, new() { Holdout = 1 });
        var after = Backtest.Run(Hexagons(changed), options, new() { Holdout = 1 });

        Assert.Equal(before.Last.Cells, after.Last.Cells);
        Assert.Equal(before.Last.Settings, after.Last.Settings);
        Assert.Equal(changed.Select(series => (int?)series[^1]), after.Actual);
        Assert.True(after.Methods[0].Overall.Coverage < before.Methods[0].Overall.Coverage - 0.5);
    }

    [Theory]
    [InlineData(HiddenPart.Cells)]
    [InlineData(HiddenPart.Blocks)]
    public void Changing_a_hidden_cell_does_not_change_its_own_prediction(HiddenPart hide)
    {
        int[][] counts = Simulate(49, 2);
        var before = Backtest.Run(Hexagons(counts), null, new() { Hide = hide });
        counts[24] = [90, 120];
        var after = Backtest.Run(Hexagons(counts), null, new() { Hide = hide });

        Assert.Equal(before.Last.Cells[24], after.Last.Cells[24]);
        Assert.NotEqual(before.Last.Cells, after.Last.Cells);
        Assert.Equal(120, after.Actual[24]);
        Assert.Equal(49, after.Methods[0].Overall.Cases);
    }

    [Fact]
    public void Each_period_is_fitted_on_the_history_just_before_it()
    {
        var folds = Folds.OfPeriods(Hexagons([[1, 2, 3, 4, 5]]), new() { Holdout = 4, History = 2 }, Horizon.NextPeriod);

        Assert.Equal([1, 2, 3, 4], folds.Select(fold => fold.Period));
        Assert.Equal([[1], [1, 2], [2, 3], [3, 4]], folds.Select(fold => fold.Training().CountsOf(0).ToArray()));
    }

    [Fact]
    public void Blocks_are_separate_discs_that_score_every_cell_once()
    {
        var table = Hexagons(Simulate(400, 1));
        var folds = Folds.OfCells(table, new() { Hide = HiddenPart.Blocks }, seed: 3);

        Assert.Equal(Enumerable.Range(0, 400), folds.SelectMany(fold => fold.Scored).Select(scored => scored.Cell).Order());
        Assert.InRange(folds.Count, 5, 10);
        foreach (var fold in folds)
        {
            int[] centers = [.. fold.Scored.Select(scored => scored.Cluster).Distinct()];
            var inDisc = Enumerable.Range(0, 400).Select(cell => centers.Any(center => table.Centers.Distance(cell, center) < 1.01));
            Assert.Equal(inDisc, fold.Training().Observed.Select(observed => !observed));
            Assert.All(centers, center => Assert.DoesNotContain(centers, other => other != center && table.Centers.Distance(center, other) < 3.1));
        }
    }

    [Fact]
    public void Scores_match_arithmetic()
    {
        static HeldOutCase Case(int cell, int actual, double expected, int low, int high) => new(cell, cell, 0, actual, new(expected, low, high, false), 1, 0);
        List<HeldOutCase> cases = [Case(0, 4, 12, 6, 16), Case(1, 10, 5, 2, 7), Case(2, 2, 2, 0, 4), Case(3, 0, 0.1, 0, 1)];

        var score = Scoring.Score(new(IntervalMethod.Paper) { Cells = cases }, new(), new() { HotspotShare = 0.375 });

        Assert.Equal((0.5, 5), (score.Overall.Coverage, score.Overall.MeanWidth));
        Assert.Equal((20 + (10 * 2) + (10 * 3)) / 4.0, score.Overall.IntervalScore, 9);
        Assert.Equal((1, 0), (score.BusiestTenth!.Cases, score.BusiestTenth.Coverage));
        Assert.Equal(["under 0.3", "1 to 3", "3 to 10", "10 to 30"], score.ByExpected.Select(band => band.Label));

        // A cell and a half: 4 + 10 / 2 of 16 events were caught, and 10 + 4 / 2 could have been.
        Assert.Equal(9.0 / 16, score.HitRate!.Value, 9);
        Assert.Equal(1.5, score.Pai!.Value, 9);
        Assert.Equal(0.75, score.Pei!.Value, 9);
    }

    [Fact]
    public void Repeating_the_same_cells_over_periods_adds_no_confidence()
    {
        static (double Low, double High) Interval(int periods) =>
            ClusteredMean.Of(Enumerable.Range(0, 101 * periods).Select(i => (i % 101, i % 101 < 81 ? 1.0 : 0))).ShareInterval();

        // Wilson's interval for a share of 81 / 101 among 100 independent cases.
        Assert.Equal(0.7134, Interval(10).Low, 3);
        Assert.Equal(0.8682, Interval(10).High, 3);
        Assert.Equal(Interval(1).Low, Interval(10).Low, 9);
    }

    [Fact]
    public void The_confidence_interval_holds_the_true_coverage_when_cells_differ()
    {
        var random = new Random(5);
        int held = Enumerable.Range(0, 600).Count(_ =>
        {
            // A fifth of the cells cover 20% of the time and the rest 95%, which is 80% in all.
            double[] chance = [.. Enumerable.Range(0, 150).Select(_ => random.NextDouble() < 0.2 ? 0.2 : 0.95)];
            var (low, high) = ClusteredMean.Of(Enumerable.Range(0, 900).Select(i => (i % 150, random.NextDouble() < chance[i % 150] ? 1.0 : 0))).ShareInterval();
            return low <= 0.8 && high >= 0.8;
        });

        Assert.InRange(held / 600.0, 0.92, 0.98);
    }

    [Fact]
    public void The_verdict_follows_the_figures()
    {
        int[][] counts = Simulate(400, 4);
        int[][] surge = [.. counts.Select(series => (int[])[.. series[..^1], (series[^1] * 3) + 5])];

        Assert.Contains("at least as often as they should", Backtest.Run(Hexagons(counts), CellMean).Verdict);
        Assert.Contains("too narrow for this data", Backtest.Run(Hexagons(surge), CellMean, new() { Holdout = 1 }).Verdict);
        Assert.Contains("too few counts", Backtest.Run(Hexagons([[3, 3], [4, 4]]), CellMean).Verdict);
        var blind = Backtest.Run(Hexagons(counts), CellMean, new() { Hide = HiddenPart.Cells });
        Assert.Contains("100% of them run up to the search limit", blind.Verdict);
        Assert.Null(blind.Methods[0].Pai);
    }

    [Fact]
    public void Refusals_name_the_remedy()
    {
        static string Refusal(int[][] counts, BacktestOptions options) => Assert.Throws<GeoIntensityException>(() => Backtest.Run(Hexagons(counts), CellMean, options)).Message;

        Assert.Contains("--hide cells", Refusal([[1], [2]], new()));
        Assert.Contains("at most 2", Refusal([[1, 2, 3]], new() { Holdout = 3 }));
        Assert.Contains("smaller --holdout", Refusal([[0, 2, 3]], new()));
        Assert.Contains("--cell-size", Refusal([[1], [2]], new() { Hide = HiddenPart.Blocks }));
        Assert.Contains("--hotspot-share", Refusal([[1, 2]], new() { HotspotShare = double.NaN }));
    }

    private static int[][] Simulate(int cells, int periods)
    {
        var random = new Random(11);
        return [.. Enumerable.Range(0, cells).Select(cell => Poisson.Samples(random, 5 + (3 * Math.Sin(cell * 0.1))).Take(periods).ToArray())];
    }

    private static CountTable Hexagons(int[][] counts)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(counts.Length));
        return new([.. counts.Select((series, i) => new CellCounts([(i % side) + (i / side % 2 * 0.5), i / side * Math.Sqrt(0.75)], series))]);
    }
}
