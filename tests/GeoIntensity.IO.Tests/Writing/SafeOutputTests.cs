using GeoIntensity.IO.Writing.Safety;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class SafeOutputTests : IDisposable
{
    private static readonly WriteOptions Overwrite = new() { Overwrite = true };
    private readonly ScratchFolder folder = new();

    private string[] AllFormats => [.. "csv gpkg geojson shp html svg".Split(' ').Select(extension => folder.PathOf("out." + extension))];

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
    public void A_group_in_the_name_needs_groups() => AssertRefused(FailureKind.Usage, () => ResultFiles.Write(Prediction(), [folder.PathOf("{group}.csv")]));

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
        Array.ForEach(["events.csv", "events.prj", "city.gpkg", "area.SHP", "area.DBF"], name => folder.Write(name, "input"));
        Directory.CreateDirectory(folder.PathOf("sub"));

        AssertRefused(FailureKind.Output, () => ResultFiles.Write(Prediction(), [folder.PathOf(output)], Overwrite with { Inputs = [folder.PathOf(input)] }));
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
            Assert.All(["soft.csv", "here/events.csv", "hard.csv"], name => AssertRefused(FailureKind.Output, () => ResultFiles.Check([], options with { Rejects = folder.PathOf(name) })));
        }

        ResultFiles.Write(Prediction(), [folder.PathOf("copy.csv")], options);
        Assert.Equal("input", File.ReadAllText(options.Inputs[0]));
    }

    [Fact]
    public void A_full_disk_during_the_last_file_keeps_every_old_one()
    {
        ResultFiles.Write(Prediction(), AllFormats);
        var failing = Prediction(shift: 5) with { ListRejects = (_, _) => throw new IOException("No space left on device") };

        AssertRefused(FailureKind.Output, () => ResultFiles.Write(failing, AllFormats, Overwrite with { Rejects = folder.PathOf("rejects.csv") }));
    }

    [Fact]
    public void A_cancel_at_the_last_moment_keeps_every_old_file()
    {
        ResultFiles.Write(Prediction(), AllFormats);
        var before = Snapshot();
        using var stop = new CancellationTokenSource();
        var result = Prediction(shift: 5) with { ListRejects = (_, _) => stop.Cancel() };

        Assert.Throws<OperationCanceledException>(() => ResultFiles.Write(result, AllFormats, Overwrite with { Rejects = folder.PathOf("rejects.csv") }, stop.Token));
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

        AssertRefused(FailureKind.Output, () => ResultFiles.Write(blocked, [.. paths, folder.PathOf("new.html")], Overwrite with { Rejects = rejects }));
    }

    [Fact]
    public void Replacing_a_shapefile_leaves_no_stale_side_file_and_no_debris_of_a_killed_run()
    {
        Array.ForEach(["out.shp", "out.DBF", "out.qix", "out.sbn", "out.SBX", "out.shp.xml", "out.qml", "other.qix"], name => folder.Write(name, "old"));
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
        string[] own = [folder.Write("area.shp", "mine"), folder.Write("area.prj", "mine"), folder.Write("area.qml", "mine")];

        Assert.Single(ResultFiles.Write(Grid(), [folder.PathOf(output)], Overwrite).Warnings);
        Assert.All(own, path => Assert.Equal("mine", File.ReadAllText(path)));
    }

    [Fact]
    public void A_csv_does_not_lend_its_system_to_an_input_of_the_same_name()
    {
        var written = ResultFiles.Write(Prediction(), [folder.PathOf("calls.csv")], new() { Inputs = [folder.Write("calls.csv.gz", "input")] });

        Assert.Single(written.Warnings);
        Assert.False(File.Exists(folder.PathOf("calls.prj")));
    }

    private void AssertRefused(FailureKind kind, Action write)
    {
        var before = Snapshot();
        Assert.Equal(kind, Assert.Throws<GeoIntensityException>(write).Kind);
        Assert.Equal(before, Snapshot());
    }

    private SortedDictionary<string, byte[]> Snapshot() =>
        new(Directory.GetFiles(folder.Root).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes), StringComparer.Ordinal);
}
