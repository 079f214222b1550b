using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>Class limits that are fixed, or taken from an earlier result.</summary>
public sealed class BreaksTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("first.gpkg")]
    [InlineData("first.geojson")]
    [InlineData("first.shp")]
    public void Given_limits_are_drawn_and_pass_on_to_the_next_run(string name)
    {
        Write(SampleTown.Forecast(), name, BreaksFile.ParseOrRead("0.5, 7,33"));

        Write(Prediction(shift: 100), "next.geojson", BreaksFile.ParseOrRead(folder.PathOf(name)));

        string style = File.ReadAllText(folder.PathOf("next.qml"));
        Assert.Contains("lower=\"0.5\" upper=\"7\" label=\"0.5 to 7\"", style, StringComparison.Ordinal);
        Assert.Contains("label=\"Over 33\"", style, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("groups.gpkg")]
    [InlineData("groups.geojson")]
    public void Each_group_keeps_its_own_and_a_new_group_draws_a_warning(string name)
    {
        var earlier = Groups("a", "b");
        Write(earlier, name);

        var breaks = BreaksFile.Read(folder.PathOf(name));

        var ofSecond = StylesOf(earlier with { Layers = [earlier.Layers[1]] })[0].Classes.Where(entry => entry.From > 0);
        Assert.Equal(ofSecond.Select(entry => entry.From), breaks.ByGroup["b"]);
        Assert.NotEqual(breaks.ByGroup["a"], breaks.ByGroup["b"]);
        var warning = Assert.Single(Write(Groups("a", "c"), "next.gpkg", breaks).Warnings);
        Assert.Contains("\"c\"", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_released_style_gives_the_limits_of_its_ranges()
    {
        const string Style = """
            <!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
            <qgis><renderer-v2><ranges>
            <range lower="0" upper="0"/><range lower="0" upper="2"/><range lower="2" upper="5"/><range lower="5" upper="50"/>
            <range lower="-2" upper="-2"/>
            </ranges></renderer-v2></qgis>
            """;
        File.WriteAllText(folder.PathOf("old.qml"), Style);

        Assert.Equal([2, 5], BreaksFile.Read(folder.PathOf("old.qml")).Limits);
    }

    [Theory]
    [InlineData("")]
    [InlineData("5,2")]
    [InlineData("1,1")]
    [InlineData("0,1")]
    [InlineData("1,,2")]
    [InlineData("1;2")]
    [InlineData("1,Infinity")]
    [InlineData("1,2,3,4,5,6,7,8,9,10,11,12,13")]
    [InlineData("no such file.gpkg")]
    public void What_is_neither_rising_numbers_nor_a_file_is_a_usage_error(string text) =>
        Assert.Equal(FailureKind.Usage, Assert.Throws<GeoIntensityException>(() => BreaksFile.ParseOrRead(text)).Kind);

    [Theory]
    [InlineData("grid.gpkg")]
    [InlineData("table.csv")]
    [InlineData("broken.qml")]
    [InlineData("broken.gpkg")]
    public void A_file_without_limits_is_named(string name)
    {
        ResultFiles.Write(Grid(), [folder.PathOf("grid.gpkg"), folder.PathOf("table.csv")]);
        File.WriteAllText(folder.PathOf("broken.qml"), "<qgis><renderer-v2>");
        File.WriteAllText(folder.PathOf("broken.gpkg"), "This is no database, though it is named like one.");

        var error = Assert.Throws<GeoIntensityException>(() => BreaksFile.Read(folder.PathOf(name)));

        Assert.Contains(name, error.Message, StringComparison.Ordinal);
    }

    private WrittenFiles Write(AnalysisResult result, string name, MapBreaks? breaks = null) =>
        ResultFiles.Write(result, [folder.PathOf(name)], new() { Breaks = breaks });
}
