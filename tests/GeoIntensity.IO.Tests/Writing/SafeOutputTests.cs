using GeoIntensity.IO.Writing.Safety;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class SafeOutputTests : IDisposable
{
    private static readonly WriteOptions Overwrite = new() { Overwrite = true };
    private readonly ScratchFolder folder = new();

    private string[] AllFormats =>
        [.. "csv gpkg geojson shp xlsx html svg".Split(' ').Select(extension => folder.PathOf("out." + extension))];

    private WriteOptions WithRejects => Overwrite with { Rejects = folder.PathOf("rejects.csv") };

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(FailureKind.Usage, "out.kml")]
    [InlineData(FailureKind.Usage, "out")]
    [InlineData(FailureKind.Usage, ".csv")]
    [InlineData(FailureKind.Usage, "out.csv", "./out.csv")]
    [InlineData(FailureKind.Usage, "{group}/out.csv")]
    [InlineData(FailureKind.Output, "nowhere/out.csv")]
    [InlineData(FailureKind.Output, "taken.geojson")]
    [InlineData(FailureKind.Output, "table.shp")]
    [InlineData(FailureKind.Output, "folder.gpkg")]
    public void Bad_paths_are_refused_before_the_work(FailureKind kind, params string[] names)
    {
        folder.Write("taken.geojson", "old");
        folder.Write("table.dbf", "old");
        Directory.CreateDirectory(folder.PathOf("folder.gpkg"));

        AssertRefused(kind, () => ResultFiles.Check([.. names.Select(folder.PathOf)]));
    }

    [Fact]
    public void A_group_in_the_name_needs_groups() =>
        AssertRefused(FailureKind.Usage, () => ResultFiles.Write(Prediction(), [folder.PathOf("{group}.csv")]));

    [Fact]
    public void An_existing_file_of_one_group_stops_them_all()
    {
        folder.Write("b.csv", "old");
        ResultFiles.Check([folder.PathOf("{group}.csv")], groups: ["a", "c"]);
        AssertRefused(FailureKind.Output, () => ResultFiles.Check([folder.PathOf("{group}.csv")], groups: ["a", "b"]));
        AssertRefused(FailureKind.Output, () => ResultFiles.Write(Groups("a", "b"), [folder.PathOf("{group}.csv")]));
    }

    [Theory]
    [InlineData("events.csv", "sub/../events.csv")]
    [InlineData("city.gpkg|layername=area", "city.gpkg")]
    [InlineData("area.SHP", "area.shp")]
    [InlineData("events.csv", "events.shp")]
    public void An_input_is_never_overwritten(string input, string output)
    {
        string[] inputs = ["events.csv", "events.prj", "city.gpkg", "area.SHP", "area.DBF"];
        Array.ForEach(inputs, name => folder.Write(name, "input"));
        Directory.CreateDirectory(folder.PathOf("sub"));

        var options = Overwrite with { Inputs = [folder.PathOf(input)] };

        AssertRefused(FailureKind.Output, () => ResultFiles.Write(Prediction(), [folder.PathOf(output)], options));
    }

    [Fact]
    public void Links_to_an_input_are_seen_through_but_a_copy_is_not_an_input()
    {
        var options = Overwrite with { Inputs = [folder.Write("events.csv", "input")] };
        File.Copy(options.Inputs[0], folder.PathOf("copy.csv"));
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(folder.PathOf("soft.csv"), "events.csv");
            Directory.CreateSymbolicLink(folder.PathOf("here"), ".");
            ExternalProcess.Run("ln", [options.Inputs[0], folder.PathOf("hard.csv")]).Succeeded();
            foreach (string link in new[] { "soft.csv", "here/events.csv", "hard.csv" }.Select(folder.PathOf))
            {
                AssertRefused(FailureKind.Output, () => ResultFiles.Check([], options with { Rejects = link }));
            }
        }

        ResultFiles.Write(Prediction(), [folder.PathOf("copy.csv")], options);
        Assert.Equal("input", File.ReadAllText(options.Inputs[0]));
    }

    [Fact]
    public void A_full_disk_during_the_last_file_keeps_every_old_one()
    {
        ResultFiles.Write(Prediction(), AllFormats);
        var failing = Prediction(shift: 5) with { ListRejects = (_, _) => throw new IOException("No space left on device") };

        AssertRefused(FailureKind.Output, () => ResultFiles.Write(failing, AllFormats, WithRejects));
    }

    [Fact]
    public void A_cancel_at_the_last_moment_keeps_every_old_file()
    {
        ResultFiles.Write(Prediction(), AllFormats);
        var before = Snapshot();
        using var stop = new CancellationTokenSource();
        var result = Prediction(shift: 5) with { ListRejects = (_, _) => stop.Cancel() };

        Assert.Throws<OperationCanceledException>(() => ResultFiles.Write(result, AllFormats, WithRejects, stop.Token));
        Assert.Equal(before, Snapshot());
    }

    [Fact]
    public void A_rename_that_fails_undoes_those_before_it()
    {
        string[] paths = [folder.PathOf("out.shp"), folder.PathOf("out.svg")];
        ResultFiles.Write(Prediction(), paths);
        folder.Write("out.qix", "index");
        string rejects = folder.PathOf("rejects.csv");
        var blocked = Prediction(shift: 5) with { ListRejects = (_, _) => Directory.CreateDirectory(rejects) };

        AssertRefused(
            FailureKind.Output, () => ResultFiles.Write(blocked, [.. paths, folder.PathOf("new.html")], WithRejects));
    }

    [Fact]
    public void Replacing_a_shapefile_leaves_no_stale_side_file_and_no_debris_of_a_killed_run()
    {
        string[] old = ["out.shp", "out.DBF", "out.qix", "out.sbn", "out.SBX", "out.shp.xml", "out.qml", "other.qix"];
        Array.ForEach(old, name => folder.Write(name, "old"));
        File.WriteAllText(Staging.TemporaryBeside(folder.PathOf("out.dbf")), "half a table");

        ResultFiles.Write(Prediction(), [folder.PathOf("out.shp")], Overwrite);

        Assert.Equal("other.qix out.cpg out.dbf out.prj out.qmd out.qml out.shp out.shx".Split(' '), Snapshot().Keys);
        Assert.StartsWith("<!DOCTYPE qgis", File.ReadAllText(folder.PathOf("out.qml")), StringComparison.Ordinal);
    }

    [Fact]
    public void Formats_of_one_name_can_be_written_one_after_another() =>
        Assert.All(AllFormats, path => Assert.Empty(ResultFiles.Write(Prediction(), [path]).Warnings));

    [Theory]
    [InlineData("area.csv")]
    [InlineData("area.geojson")]
    public void The_side_files_of_a_shapefile_with_the_same_name_are_left_alone(string output)
    {
        string[] own = [.. "area.shp area.prj area.qml".Split(' ').Select(name => folder.Write(name, "mine"))];

        Assert.Single(ResultFiles.Write(Grid(), [folder.PathOf(output)], Overwrite).Warnings);
        Assert.All(own, path => Assert.Equal("mine", File.ReadAllText(path)));
    }

    [Fact]
    public void A_csv_does_not_lend_its_system_to_an_input_of_the_same_name()
    {
        var options = new WriteOptions { Inputs = [folder.Write("calls.csv.gz", "input")] };

        var written = ResultFiles.Write(Prediction(), [folder.PathOf("calls.csv")], options);

        Assert.Single(written.Warnings);
        Assert.False(File.Exists(folder.PathOf("calls.prj")));
    }

    [Theory]
    [InlineData("out.xlsx", "out.xlsx", "~$out.xlsx", "out.xlsx': it is open in Excel")]
    [InlineData("out.shp", "out.dbf", "other", "out.dbf': it is open in another program, such as Excel or QGIS")]
    [InlineData("out.csv", "out_zones.csv", ".~lock.out_zones.csv#", "out_zones.csv': it is open in LibreOffice")]
    public void An_output_that_is_held_open_is_named_before_the_work(string output, string held, string marker, string words)
    {
        string[] paths = [folder.PathOf(output)];
        ResultFiles.Write(SampleTown.Forecast(), paths);
        folder.Write(marker, "");
        void Check() => ResultFiles.Check(paths, Overwrite with { WithZones = true });

        using (File.Open(folder.PathOf(held), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            var refusal = Assert.Throws<GeoIntensityException>(Check);
            Assert.Equal(FailureKind.Output, refusal.Kind);
            Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
        }

        Assert.Null(Record.Exception(Check));
    }

    private void AssertRefused(FailureKind kind, Action write)
    {
        var before = Snapshot();
        Assert.Equal(kind, Assert.Throws<GeoIntensityException>(write).Kind);
        Assert.Equal(before, Snapshot());
    }

    private SortedDictionary<string, byte[]> Snapshot() => new(
        Directory.GetFiles(folder.Root).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes),
        StringComparer.Ordinal);
}
