using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Tests.Conformal;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Distributions;

public class DistributionTests
{
    // From scipy.stats.nbinom.ppf.
    [Theory]
    [InlineData(0.05, 0.2, 0.8, 0, 0)]
    [InlineData(3.2, 1.5, 0.8, 0, 7)]
    [InlineData(40, 500, 0.95, 28, 53)]
    [InlineData(1200, 30, 0.9, 860, 1586)]
    [InlineData(250000, 80, 0.8, 214910, 286429)]
    [InlineData(7, 0.03, 0.99, 0, 278)]
    [InlineData(25000000.125, 100000000.5, 0.8, 24992836, 25007164)]
    [InlineData(399, 50, 0.8, 324, 477)]
    [InlineData(401, 50, 0.8, 326, 480)]
    public void Central_ranges_match_scipy(double mean, double size, double coverage, int low, int high) =>
        Assert.Equal(new CountRange(low, high), Statistics.Distributions.NegativeBinomial.CentralRange(mean, size, coverage));

    // From SciPy too. At a hundred million, the beta function's log-gamma terms leave about six digits.
    [Theory]
    [InlineData(1e8, 3, 0.8, 36735510, 177410679)]
    [InlineData(3e7, 0.2, 0.9, 30, 154578870)]
    [InlineData(5e8, 1e13, 0.95, 499956173, 500043828)]
    public void Vast_ranges_match_scipy_to_five_digits(double mean, double size, double coverage, int low, int high)
    {
        var range = Statistics.Distributions.NegativeBinomial.CentralRange(mean, size, coverage);

        Assert.Equal(low, range.Low, 1e-5 * low);
        Assert.Equal(high, range.High, 1e-5 * high);
    }

    [Theory]
    [InlineData("hexagons-adaptive-four-periods")]
    [InlineData("hexagons-adaptive-sparse")]
    public void The_reference_size_follows_from_the_counts(string name) =>
        Assert.Equal(ReferenceCase.Named(name).Size!.Value, Dispersion.PooledSize(ReferenceCase.Named(name).Table), 0.0005);

    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(3, 0.02)]
    public void Clumping_and_volatility_are_recovered(int bunch, double volatility)
    {
        var random = new Random(bunch);
        int Draw(double mean) => bunch * Poisson.Sample(random, mean / bunch * Gamma.Sample(random, 1 / volatility, 1 / volatility));
        var table = new CountTable([.. Enumerable.Range(0, 1500).Select(cell => new CellCounts([cell], [.. Enumerable.Range(0, 12).Select(_ => Draw(3 + (cell / 15.0)))]))]);

        var dispersion = Dispersion.Fit(table);

        Assert.Equal(bunch, dispersion.Clumping, 0.15 * bunch);
        Assert.Equal(volatility, dispersion.Volatility, 0.007);
    }
}
