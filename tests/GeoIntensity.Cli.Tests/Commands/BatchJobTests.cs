using GeoIntensity.IO;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>What a job that nobody watches relies on.</summary>
public sealed class BatchJobTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void An_allowed_warning_does_not_stop_the_run_and_another_still_does()
    {
        string output = town.PathOf("out.csv");
        string[] twice =
        [
            "predict", town.Events, town.Events, "--area", town.Area, "--method", "cell-mean", "--fail-on-warning", "-o", output,
        ];

        var stopped = Tool.Run([.. twice, "--allow", "stray-date"]);
        Assert.Equal(5, stopped.ExitCode);
        Assert.False(File.Exists(output));

        // The message names the codes that would let it pass.
        string codes = stopped.Error.Split("--allow ")[1].Split(' ')[0];
        Assert.Contains("repeated-file", codes, StringComparison.Ordinal);
        var allowed = Tool.Run([.. twice, "--allow", codes]);
        Assert.Equal(0, allowed.ExitCode);
        Assert.Contains("warning:", allowed.Error, StringComparison.Ordinal);
        Assert.True(File.Exists(output));
    }

    [Fact]
    public void A_group_s_name_cannot_forge_a_line()
    {
        string cases = Repository.PathOf("tests/cases");
        var run = Tool.Run(
            "predict", $"{cases}/newline-in-warning/events.csv", "--area", $"{cases}/town/area.geojson", "--cell-size", "1km",
            "--time", "date", "--period", "month", "--group-by", "g", "-o", town.PathOf("out.csv"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("warning: ", run.Error, StringComparison.Ordinal);
        Assert.All(
            run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), line => Assert.Matches("^(warning|progress): ", line));
        Assert.DoesNotContain("\nerror:", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_another_overtakes_names_the_cause_and_leaves_the_other_s_file()
    {
        string output = town.PathOf("both.gpkg");
        var grid = Analysis.Grid(LayerFile.ReadArea(town.Area), new GridOptions { CellSize = 2000 });
        byte[] winner = [];
        void Overtake()
        {
            ResultFiles.Write(grid, [output]);
            winner = File.ReadAllBytes(output);
        }

        var writing = new WriteOptions { Progress = new OnFirstReport(Overtake) };
        var refusal = Assert.Throws<GeoIntensityException>(() => ResultFiles.Write(grid, [output], writing));

        Assert.Contains("another run wrote it at the same time", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(winner, File.ReadAllBytes(output));
    }

    [Fact]
    public void A_summary_that_cannot_be_printed_says_that_the_outputs_were_written()
    {
        // Only Linux has a device that is always full.
        string output = town.PathOf("out.csv");
        string[] grid = [Tool.Host, Tool.Assembly, "grid", "--area", town.Area, "--json", "-o", output];
        if (OperatingSystem.IsLinux())
        {
            var run = ExternalProcess.Run("/bin/sh", ["-c", "exec \"$@\" > /dev/full", "sh", .. grid]);

            Assert.Equal(4, run.ExitCode);
            Assert.Contains("Only the summary is lost", run.Error, StringComparison.Ordinal);
            Assert.True(File.Exists(output));
        }
    }

    private sealed class OnFirstReport(Action act) : IProgress<ProgressUpdate>
    {
        private int reports;

        public void Report(ProgressUpdate value)
        {
            if (Interlocked.Increment(ref reports) == 1)
            {
                act();
            }
        }
    }
}
