using System.Diagnostics;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class FailureTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData(2, "Did you mean predict?", "predcit")]
    [InlineData(2, "Did you mean --cell-size?", "predict EVENTS --cellsize 1km -o OUT")]
    [InlineData(2, "--area needs a value", "predict EVENTS --area --json -o OUT")]
    [InlineData(2, "not '1 furlong'", "predict EVENTS --cell-size 1_furlong -o OUT")]
    [InlineData(2, "0.8 or 80%", "predict EVENTS --coverage 80 -o OUT")]
    [InlineData(2, "--period needs --time", "predict EVENTS --period month -o OUT")]
    [InlineData(2, "not both", "predict EVENTS --h3 8 --cell-size 500 -o OUT")]
    [InlineData(2, "-o", "predict EVENTS --area AREA")]
    [InlineData(2, "--group-by", "predict nowhere.csv -o {group}.csv")]
    [InlineData(2, "--hide", "validate EVENTS --area AREA")]
    [InlineData(2, "--area", "grid -o OUT")]
    [InlineData(3, "nowhere.csv", "predict nowhere.csv --area AREA -o OUT")]
    [InlineData(3, "swapped", "predict EVENTS --x lat --y lon --area AREA -o OUT")]
    [InlineData(3, "--where", "predict EVENTS --where KIND=piracy --area AREA -o OUT")]
    public void A_failure_is_one_message_and_leaves_the_old_output(int exitCode, string advice, string commandLine)
    {
        string output = town.PathOf("out.csv");
        File.WriteAllText(output, "last night's result");
        string[] before = town.Files;
        var words = commandLine.Split(' ').Select(word => word switch
        {
            "EVENTS" => town.Events,
            "AREA" => town.Area,
            "OUT" => output,
            _ => word.Replace('_', ' '),
        });
        var run = Tool.Run([.. words, "--overwrite", "-q"]);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Matches("^error: [^\n]+\n$", run.Error);
        Assert.Contains(advice, run.Error);
        Assert.Equal("last night's result", File.ReadAllText(output));
        Assert.Equal(before, town.Files);
    }

    [Fact]
    public void Outputs_are_checked_before_any_input_is_read()
    {
        var taken = Tool.Run("predict", "nowhere.csv", "-o", town.Events);
        var input = Tool.Run("predict", town.Events, "-o", town.Events, "--overwrite");

        Assert.Equal((4, 4), (taken.ExitCode, input.ExitCode));
        Assert.Contains("--overwrite", taken.Error);
        Assert.StartsWith("lon,lat", File.ReadAllText(town.Events));
    }

    [UnixFact]
    public void A_signal_stops_a_blocked_run_and_leaves_no_file()
    {
        string[] before = town.Files;
        var start = new ProcessStartInfo(
            Tool.Host, [Tool.Assembly, "predict", "-", "--area", town.Area, "-o", town.PathOf("out.gpkg"), "-q"])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;

        // More than a pipe holds, so the tool is reading by the time this returns. The pipe then stays open.
        process.StandardInput.Write("lon,lat\n" + string.Concat(Enumerable.Repeat("27.12,38.41\n", 200_000)));
        ExternalProcess.Run("sh", ["-c", $"kill -TERM {process.Id}"]).Succeeded();

        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal((130, "error: Interrupted.\n"), (process.ExitCode, process.StandardError.ReadToEnd()));
        Assert.Equal(before, town.Files);
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no SIGTERM to send." : null;
    }
}
