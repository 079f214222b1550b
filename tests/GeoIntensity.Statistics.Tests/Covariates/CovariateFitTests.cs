using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Covariates;

public class CovariateFitTests
{
    private const int Side = 20;
    private const int Cells = Side * Side;

    private static readonly double[] Height = Noise(seed: 100);

    [Theory]
    [InlineData(0.8, 0, CovariateDirection.Rises)]
    [InlineData(-0.8, 0, CovariateDirection.Falls)]
    [InlineData(0, -0.5, CovariateDirection.Peaks)]
    public void The_true_curve_is_learnt_and_noise_is_dropped(double slope, double bend, CovariateDirection direction)
    {
        double RateAt(double height) => 4 * Math.Exp((slope * height) + (bend * height * height));
        var table = Table(cell => RateAt(Height[cell]))
            .WithCovariates([Column("noise", Noise(1)), Column("height", Height)]);

        var estimate = Intervals.Predict(table);

        var effects = estimate.Covariates!.Effects;
        Assert.Equal([CovariateDirection.None, direction], effects.Select(effect => effect.Direction));
        double truth = RateAt(effects[1].To!.Value) / RateAt(effects[1].From!.Value);
        Assert.InRange(effects[1].Effect, truth / 1.3, truth * 1.3);

        double Error(IntervalEstimate fit) => Enumerable.Range(0, Cells)
            .Where(IsInGap)
            .Average(cell => Math.Abs(Math.Log(fit.Cells[cell].Expected!.Value / RateAt(Height[cell]))));
        Assert.True(Error(estimate) < 0.4 * Error(Intervals.Predict(table.WithCovariates([]))));
    }

    [Fact]
    public void Ten_layers_of_noise_change_nothing()
    {
        var table = Table(cell => 1 + (cell % Side / 3.0));
        var noisy = table.WithCovariates([.. Enumerable.Range(1, 10).Select(seed => Column($"noise{seed}", Noise(seed)))]);

        var estimate = Intervals.Predict(noisy);

        Assert.DoesNotContain(estimate.Covariates!.Effects, effect => effect.Used);
        Assert.Equal(Intervals.Predict(table).Cells, estimate.Cells);
    }

    [Fact]
    public void A_backtest_learns_nothing_from_the_cells_that_it_hides()
    {
        // The covariate marks one cell. Only that cell's own count could teach what the mark means.
        const int Marked = 42;
        double[] mark = [.. Enumerable.Range(0, Cells).Select(cell => cell == Marked ? 1.0 : 0)];
        var table = Table(cell => cell == Marked ? 300 : 3).WithCovariates([Column("mark", mark)]);

        var result = Backtest.Run(table, new IntervalOptions(), new BacktestOptions { Hide = HiddenPart.Cells });

        Assert.InRange(result.Last.Cells[Marked].Expected!.Value, 1, 10);
    }

    [Theory]
    [InlineData(double.NaN, "covariate-missing-in-gap")]
    [InlineData(9, "covariate-out-of-range")]
    public void A_gap_without_values_or_beyond_them_is_warned_of_and_widened(double inGap, string code)
    {
        var table = Table(cell => 6 * Math.Exp(0.6 * Height[cell]));
        IntervalEstimate With(double value) => Intervals.Predict(
            table.WithCovariates([Column("height", [.. Height.Select((height, cell) => IsInGap(cell) ? value : height)])]));

        var doubtful = With(inGap);
        var known = With(double.IsNaN(inGap) ? 0 : Height.Where((_, cell) => !IsInGap(cell)).Max());

        static double Width(IntervalEstimate fit) =>
            fit.Cells.Where(cell => !cell.Observed).Average(cell => cell.High - cell.Low);
        Assert.Contains(doubtful.Diagnostics, finding => finding.Code == code && finding.Severity == Severity.Warning);
        Assert.DoesNotContain(known.Diagnostics, finding => finding.Code == code);
        Assert.True(Width(doubtful) > 1.3 * Width(known));
    }

    [Fact]
    public void The_threads_do_not_change_the_fit()
    {
        var table = Table(cell => 3 * Math.Exp(Height[cell])).WithCovariates([Column("a", Noise(2)), Column("b", Height)]);
        IReadOnlyList<CellInterval> On(int threads) =>
            Intervals.Predict(table, new IntervalOptions { Threads = threads }).Cells;

        Assert.Equal(On(1), On(3));
    }

    private static bool IsInGap(int cell) => cell % Side is >= 8 and < 13 && cell / Side is >= 8 and < 13;

    private static double[] Noise(int seed) => [.. Normal.Samples(new Random(seed), 0, 1).Take(Cells)];

    private static CovariateColumn Column(string name, double[] values) => new() { Name = name, Values = values };

    private static CountTable Table(Func<int, double> rateOf)
    {
        var random = new Random(7);
        int[] HistoryOf(int cell) => [.. Poisson.Samples(random, rateOf(cell)).Take(3)];
        CellCounts CellAt(int cell) => new([cell % Side, cell / Side], IsInGap(cell) ? null : HistoryOf(cell));
        return new CountTable([.. Enumerable.Range(0, Cells).Select(CellAt)]);
    }
}
