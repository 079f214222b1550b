using GeoIntensity.Statistics.Interventions;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Tests.Interventions;

public class UsualRatesTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(9)]
    public void Gamma_rates_give_the_conjugate_posterior_mean(int count)
    {
        const double Shape = 0.8, Rate = 0.5;
        var random = new Random(1);
        var counts = Enumerable.Range(0, 20_000).Select(_ => (double)Poisson.Sample(random, Gamma.Sample(random, Shape, Rate)));

        double usual = count * new UsualRates(counts).Of(count).Factor;

        Assert.InRange(usual / ((Shape + count) / (Rate + 1)), 0.94, 1.06);
    }

    [Fact]
    public void Among_equal_places_a_high_count_is_luck_unless_it_is_beyond_them_all()
    {
        var random = new Random(1);
        var rates = new UsualRates(Enumerable.Range(0, 5000).Select(_ => (double)Poisson.Sample(random, 2)).Append(60));

        Assert.InRange(6 * rates.Of(6).Factor, 1.9, 2.5);
        Assert.InRange(60 * rates.Of(60).Factor, 55, 62);
    }
}
