using GeoIntensity.Grids;

namespace GeoIntensity.Tests.Grids;

public class MissingCodeTests
{
    [Theory]
    [InlineData(20_000, 120_000, -9999, 1, true)]
    [InlineData(20_000, 120_000, -1, 5, true)]
    [InlineData(20_000, 120_000, 99_999, 5, false)]
    [InlineData(-20, 40, -99.9, 5, true)]
    [InlineData(0, 100, 255, 5, true)]
    [InlineData(0, 250, 255, 5, false)]
    [InlineData(0, 1500, -1, 5, false)]
    [InlineData(0, 400, 999, 1, false)]
    [InlineData(990, 994, 999, 5, false)]
    [InlineData(0, 0, 255, 5, false)]
    [InlineData(0, 400, 54_321, 5, false)]
    [InlineData(0, 400, 1e20, 1, true)]
    public void A_code_is_a_usual_one_and_far_from_the_rest(double least, double greatest, double code, int times, bool isCode)
    {
        double[] values = [.. Enumerable.Repeat(code, times), least, (least + greatest) / 2, greatest, double.NaN];

        Assert.Equal(isCode ? [code] : [], MissingCodes.In(values, areCounts: false));
        Assert.Equal(isCode ? [code] : [], MissingCodes.In([.. Enumerable.Reverse(values)], areCounts: false));
    }

    [Fact]
    public void No_count_is_minus_one() => Assert.Equal([-1], MissingCodes.In([0, 3, -1, 40], areCounts: true));
}
