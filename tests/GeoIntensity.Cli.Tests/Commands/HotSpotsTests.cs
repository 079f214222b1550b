using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class HotSpotsTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_towns_corridors_are_named_connected_and_within_the_budget()
    {
        string[] outputs = [scratch.PathOf("network.csv"), scratch.PathOf("network.html"), scratch.PathOf("network.xlsx")];
        string[] options = ["--streets", InTown("streets.geojson"), "--time", "date", "--period", "year", "--budget", "10km"];

        var summary =
            Tool.Json(["hotspots", InTown("crashes.csv"), .. options, .. outputs.SelectMany(path => new[] { "-o", path })]);

        JsonElement[] spots = [.. summary.At("hotspots.spots").EnumerateArray()];
        Assert.InRange(spots.Sum(spot => spot.At("length").GetDouble()), 9500, 10_000.01);
        Assert.All(spots, spot => Assert.InRange(spot.At("length").GetDouble(), 400, 10_000));
        var timed = Assert.Single(spots, spot => spot.At("peak").GetString() is not null);
        Assert.Equal(("Market Street", "Fri and Sat 22:00-03:00"), (timed.At("place").GetString(), timed.At("peak").GetString()));

        // The town's rates never change, so the promise and the record agree.
        Assert.Equal(
            summary.At("hotspots.track_record.hit_rate").GetDouble(), summary.At("hotspots.expected_share").GetDouble(), 0.03);
        var shapes = File.ReadLines(outputs[0]).Skip(1).Select(line => new WKTReader().Read(line.Split('"')[^2]));
        Assert.All(shapes, shape => Assert.IsType<Polygon>(shape.Buffer(1e-6)));
        Assert.Contains("What a budget catches", File.ReadAllText(outputs[1]), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--budget=-5", "above 0")]
    [InlineData("--budget=0.05", "such as 5%")]
    [InlineData("--junctions", "needs --streets")]
    [InlineData("--shift=nights", "fri,sat 22-6")]
    public void A_wrong_option_is_refused_before_any_work(string option, string advice)
    {
        var result = Tool.Run("hotspots", InTown("crashes.csv"), "--time", "date", option, "-o", scratch.PathOf("spots.csv"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(advice, result.Error, StringComparison.Ordinal);
    }

    private static string InTown(string file) => Repository.PathOf("sampledata/town/" + file);
}
