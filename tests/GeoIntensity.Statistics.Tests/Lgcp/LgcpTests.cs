using System.Text.Json.Nodes;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Lgcp;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GeoIntensity.Statistics.Tests.Lgcp;

public class LgcpTests
{
    private static readonly IntervalOptions Lgcp = new() { Method = IntervalMethod.Lgcp };
    private static readonly JsonNode Reference = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/GeoIntensity.Statistics.Tests/Lgcp/reference.json")))!;

    [Fact]
    public void The_posterior_matches_SciPy_at_the_same_kernel()
    {
        var field = new LaplaceField(ReferenceTable());
        field.Fit(new MaternKernel((double)Reference["range"]!, (double)Reference["variance"]!), default);

        Assert.All(Reference["cells"]!.AsArray(), (cell, i) =>
        {
            var (mean, deviation) = field.PosteriorAt(i, new double[36]);
            Assert.Equal((double)cell!["expected"]!, new PoissonLogNormal(mean, deviation).Mean, 1e-4);
            Assert.Equal((double)cell["credible"]![1]!, Math.Exp(mean + (1.2815515655 * deviation)), 1e-4);
        });
    }

    [Fact]
    public void The_whole_fit_matches_SciPy()
    {
        var estimate = Intervals.Predict(ReferenceTable(), Lgcp);

        Assert.Equal(1, SettingOf(estimate, "matern_range_m") / (double)Reference["range"]!, 0.02);
        Assert.Equal(1, SettingOf(estimate, "matern_variance") / (double)Reference["variance"]!, 0.02);
        Assert.All(Reference["cells"]!.AsArray().Zip(estimate.Cells), pair =>
        {
            var (expected, actual) = (pair.First!, pair.Second);
            Assert.Equal(((int)expected["low"]!, (int)expected["high"]!), (actual.Low, actual.High));
            Assert.Equal(1, actual.CredibleLow!.Value / (double)expected["credible"]![0]!, 0.01);
            Assert.Equal(1, actual.CredibleHigh!.Value / (double)expected["credible"]![1]!, 0.01);
        });
    }

    [Theory]
    [InlineData(3, 0.4)]
    [InlineData(6, 1.5)]
    public void It_recovers_the_range_and_variance_of_simulated_fields(double range, double variance)
    {
        double[][] centers = [.. Enumerable.Range(0, 196).Select(i => new double[] { i % 14, i / 14 })];
        var root = CreateMatrix.Dense(196, 196, (i, j) =>
        {
            double scaled = Math.Sqrt(12) * MathNet.Numerics.Distance.Euclidean(centers[i], centers[j]) / range;
            return variance * (1 + scaled) * Math.Exp(-scaled);
        }).Cholesky().Factor;
        var random = new Random(2);
        var fits = Enumerable.Range(0, 10).Select(_ =>
        {
            var field = root * CreateVector.Dense(196, _ => Normal.Sample(random, 0, 1));
            return Intervals.Predict(new([.. centers.Select((center, i) => new CellCounts(center, [Poisson.Sample(random, 20 * Math.Exp(field[i]))]))]), Lgcp);
        }).ToArray();

        // One field pins the range to about 20% and the variance to about 40%; these are some two standard errors of ten.
        Assert.Equal(1, fits.Select(fit => SettingOf(fit, "matern_range_m")).GeometricMean() / range, 0.15);
        Assert.Equal(1, fits.Select(fit => SettingOf(fit, "matern_variance")).GeometricMean() / variance, 0.25);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(7, 7)]
    [InlineData(0, 2_000_000)]
    [InlineData(1_000_000, 1_001_000)]
    public void Flat_and_extreme_counts_lie_in_their_own_intervals(int most, int one)
    {
        int[] counts = [.. Enumerable.Range(0, 30).Select(i => i == 12 ? Math.Max(1, one) : most)];
        var estimate = Intervals.Predict(new([.. counts.Select((count, i) => new CellCounts([i], [count]))]), Lgcp with { Coverage = 0.99 });

        Assert.All(estimate.Cells, (cell, i) => Assert.InRange(counts[i], cell.Low, cell.High));
    }

    [Fact]
    public void Too_many_cells_are_refused_at_once() =>
        Assert.Contains("--cell-size", Assert.Throws<GeoIntensityException>(() => Intervals.Check(Lgcp, 100_000)).Message);

    private static double SettingOf(IntervalEstimate estimate, string name) => (double)estimate.Settings.Single(setting => setting.Name == name).Value;

    private static CountTable ReferenceTable() => new([.. Reference["cells"]!.AsArray().Select(cell =>
        new CellCounts([.. cell!["center"]!.AsArray().GetValues<double>()], cell["counts"]?.AsArray().GetValues<int>().ToArray()) { Exposure = (double)cell["exposure"]! })]);
}
