using GeoIntensity.Cli.Display;

namespace GeoIntensity.Cli.Tests.Display;

public class ProgressMeterTests
{
    private readonly SetClock clock = new();

    [Fact]
    public void A_log_gets_a_plain_line_now_and_then()
    {
        var meter = new ProgressMeter(interactive: false, clock);

        Assert.Null(At(0.2, meter, 10));
        Assert.Null(At(2, meter, 30));
        Assert.Equal("progress: intervals 40%, 5 s left", At(3, meter, 40));
        Assert.Null(At(3.1, meter, 60));
        Assert.Equal("progress: intervals 60%, 4 s left", At(5, meter, 59));
        Assert.Null(At(60, meter, 61));
        Assert.Equal("progress: writing", meter.Describe(new ProgressUpdate("writing", 0, 0)));
    }

    [Fact]
    public void A_terminal_gets_a_bar_with_the_time_remaining()
    {
        var meter = new ProgressMeter(interactive: true, clock);
        At(0, meter, 0);

        Assert.Equal("intervals [######........................]  20%  1 min 20 s left", At(20, meter, 20));
    }

    private string? At(double seconds, ProgressMeter meter, int percent)
    {
        clock.Seconds = seconds;
        return meter.Describe(new ProgressUpdate("intervals", percent, 100));
    }

    private sealed class SetClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => (long)(1000 * Seconds);
    }
}
