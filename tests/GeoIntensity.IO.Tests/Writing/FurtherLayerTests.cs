using NetTopologySuite.Geometries;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>The tables beside the cells: zones, series and an impact's areas.</summary>
public sealed class FurtherLayerTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [JudgedTheory(Judge.Gdal)]
    [InlineData("out.gpkg", "out.gpkg")]
    [InlineData("out.shp", "out_zones.shp")]
    public void Zones_have_the_fields_of_cells_and_keep_their_own(string output, string file)
    {
        ResultFiles.Write(SampleTown.Forecast(), [folder.PathOf(output)]);

        var north = Outside.Gdal(folder.PathOf(file))["out_zones"]!["features"]![1]!;

        Assert.Equal([480, 460, 505, 1], "expected low high rank".Split(' ').Select(field => (double)north[field]!));
        Assert.Equal(
            ["E02", Markup, "soon"], "cell_id area_name expected_2".Split(' ').Select(field => (string?)north[field]));
    }

    [Fact]
    public void A_group_keeps_its_name_where_zones_would_take_it()
    {
        var town = SampleTown.Forecast();
        var result = town with { Layers = [town.Layers[0] with { Group = "a" }, town.Layers[0] with { Group = "a_zones" }] };

        var written = ResultFiles.Write(result, [folder.PathOf("out.gpkg"), folder.PathOf("{group}.csv")]);

        IEnumerable<string> NamesOf(LayerKind kind) => written.Layers
            .Where(layer => layer.Kind == kind)
            .Select(layer => layer.Name ?? Path.GetFileName(layer.Path));
        Assert.Equal(["out_a", "out_a_zones", "a.csv", "a_zones.csv"], NamesOf(LayerKind.Cells));
        Assert.Equal(["out_a_zones_2", "out_a_zones_zones", "a_zones_2.csv", "a_zones_zones.csv"], NamesOf(LayerKind.Zones));
    }

    [Fact]
    public void A_series_leaves_a_blank_where_nothing_was_recorded()
    {
        var result = Prediction() with { RecordedDays = [31, 0, 31] };

        ResultFiles.Write(result, [], new() { Series = folder.PathOf("series.csv") });

        string[] lines = File.ReadAllLines(folder.PathOf("series.csv"));
        Assert.Equal(("cell_id,date_from,date_to,count,dens,days", 1 + (3 * Side * Side)), (lines[0], lines.Length));
        Assert.Equal(
            ["c8,2017-03-01,2017-03-31,8,8,31", "c8,2017-04-01,2017-04-30,,,0", "c8,2017-05-01,2017-05-31,10,10,31"],
            lines.Where(line => line.StartsWith("c8,", StringComparison.Ordinal)));
        Assert.Contains($"c{Unobserved},2017-03-01,2017-03-31,,,31", lines);
    }

    [Fact]
    public void The_table_of_an_impact_holds_its_areas()
    {
        var written = ResultFiles.Write(SampleTown.Impact(), [folder.PathOf("out.csv")]);

        string[] lines = File.ReadAllLines(Assert.Single(written.Paths));
        Assert.Equal(
            "cell_id,center_x,center_y,cell_area,actual,expected,low,high,ratio,ratio_low,ratio_high,wkt", lines[0]);
        Assert.StartsWith("treated,503000,5501500,18,60,100,80,120,0.6,0.5,0.75,", lines[1], StringComparison.Ordinal);
        Assert.Equal(3, lines.Length);
    }

    [Fact]
    public void A_shape_too_long_for_excel_points_to_the_workbook()
    {
        var layer = Grid().Layers[0];
        var round = layer.Cells[0] with { Geometry = new Point(500_500, 5_500_500).Buffer(400, quadrantSegments: 300) };
        var result = Grid() with { Layers = [layer with { Cells = [round, .. layer.Cells.Skip(1)] }] };

        var warning = Assert.Single(ResultFiles.Write(result, [folder.PathOf("out.csv")]).Diagnostics);

        Assert.Equal("wkt-too-long", warning.Code);
        Assert.Contains(".xlsx", warning.Message, StringComparison.Ordinal);
        Assert.True(File.ReadLines(folder.PathOf("out.csv")).ElementAt(1).Length > 32_767);
    }
}
