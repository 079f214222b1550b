using GeoIntensity.Cli.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class MemoryTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("4m", "month", @"About [\d,]+ cells need at least \d")]
    [InlineData("20m", "day", @"[\d,]+ cells over 121 periods need about \d")]
    public void A_run_beyond_the_memory_limit_is_refused_with_the_size_needed(string width, string period, string words)
    {
        // 100 MB, in hexadecimal. The runtime treats a container's limit in the same way.
        var limit = new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "5F5E100" };
        string[] before = town.Files;

        var run = Tool.RunWith(
            "", limit, "predict", town.Events, "--area", town.Area, "--time", "date", "--period", period,
            "--cell-size", width, "-o", town.PathOf("out.gpkg"));

        Assert.Equal(2, run.ExitCode);
        Assert.Matches(words, run.Error);
        Assert.Contains("this process may use 0.1 GB", run.Error, StringComparison.Ordinal);
        Assert.Equal(before, town.Files);
    }

    // It runs on a thread of its own, where a failure would go unseen or end the process.
    [Theory]
    [InlineData(IntervalMethod.Adaptive)]
    [InlineData(IntervalMethod.CellMean)]
    public void The_warm_up_reaches_its_end(IntervalMethod method) =>
        Assert.All(WarmUp.Rehearse(method).Layers[0].Cells, cell => Assert.NotNull(cell.Interval));
}
