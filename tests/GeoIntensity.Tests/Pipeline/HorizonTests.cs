using GeoIntensity.Statistics;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

public class HorizonTests
{
    [Theory]
    [InlineData(1, 1, "2024-07-01", "2024-07-31")]
    [InlineData(1, 3, "2024-07-01", "2024-09-30")]
    [InlineData(2, 4, "2024-08-01", "2024-10-31")]
    public void The_predicted_dates_are_those_of_the_horizon(int first, int last, string from, string to)
    {
        var events = Daily("2023-01-01", "2024-06-30", perDay: 2);
        var intervals = Adaptive.Intervals with { Horizon = Horizon.Between(first, last) };

        var result = Predict(events, Adaptive with { Intervals = intervals });

        var span = result.Predicts!.Value;
        Assert.Equal((from, to), ($"{span.First:O}", $"{span.Last:O}"));
        Assert.InRange(result.Layers[0].Total!.Expected / span.Days, 1.9, 2.1);
    }
}
