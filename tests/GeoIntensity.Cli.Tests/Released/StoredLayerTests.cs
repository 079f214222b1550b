using System.Globalization;
using GeoIntensity.IO;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Tests.Released;

/// <summary>
/// The folder version-1 holds what commit 18b9448 wrote for the gorilla sample: a prediction by year on cells of 2 km
/// in each format, and a grid of H3 cells of resolution 7. The folder version-1-with-zones holds what commit 41378d7
/// wrote for tests/cases/town, by month on cells of 3 km with its zones. Never write these files again.
/// </summary>
public class StoredLayerTests
{
    private const int Nests = 647;

    private static readonly string Folder = Repository.PathOf("tests/GeoIntensity.Cli.Tests/Released/version-1");

    [Theory]
    [InlineData("layer.gpkg")]
    [InlineData("layer.geojson")]
    [InlineData("layer.shp")]
    [InlineData("layer.csv")]
    public void A_stored_layer_reopens_as_a_grid_with_its_cells_and_counts(string name)
    {
        // The columns before the quoted geometry hold no comma.
        string[][] stored = [.. File.ReadLines(Path.Combine(Folder, "layer.csv")).Select(line => line.Split(','))];
        IEnumerable<string> Column(string field) => stored.Skip(1).Select(row => row[Array.IndexOf(stored[0], field)]);

        var cells = CountOn(name);

        Assert.Equal(Column("cell_id"), cells.Select(cell => cell.Id));
        Assert.Equal(Column("count").Select(Number), cells.Select(cell => (double)cell.Count!));
        Assert.Equal(Column("cell_area").Select(Number), cells.Select(cell => cell.Area), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(
            Column("center_x").Select(Number), cells.Select(cell => cell.CenterX), (a, b) => Math.Abs(a - b) < 0.05);
    }

    [Fact]
    public void A_stored_grid_of_h3_cells_reopens()
    {
        var cells = CountOn("h3-grid.gpkg");

        Assert.All(cells, cell => Assert.Matches("^87[0-9a-f]{13}$", cell.Id));
        Assert.Equal(Nests, cells.Sum(cell => cell.Count));
    }

    [Theory]
    [InlineData("layer.gpkg|layername=layer", "layer.gpkg|layername=layer_zones")]
    [InlineData("layer.geojson", "layer_zones.geojson")]
    [InlineData("layer.csv", "layer_zones.csv")]
    public void A_stored_layer_with_zones_reopens_with_its_cells_zones_and_counts(string cells, string zones)
    {
        string folder = Folder + "-with-zones";
        using var events =
            EventFile.Open(Repository.PathOf("tests/cases/town/events.csv"), new EventReadOptions { Time = ["date"] });
        var options = new AnalysisOptions
        {
            Cells = LayerFile.ReadGrid(Path.Combine(folder, cells)),
            Zones = LayerFile.ReadZones(Path.Combine(folder, zones), "zone"),
            Period = Period.Month,
        };

        var layer = Analysis.Predict([events], null, options).Layers[0];

        IEnumerable<(string, double)> Stored(string name) =>
            Commands.InProcess.Rows(Path.Combine(folder, name)).Select(row => (row["cell_id"], Number(row["count"])));
        Assert.Equal(Stored("layer.csv"), layer.Cells.Select(cell => (cell.Id, (double)cell.Count!)));
        Assert.Equal(Stored("layer_zones.csv"), layer.Zones.Select(zone => (zone.Cell.Id, (double)zone.Cell.Count!)));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IReadOnlyList<CellResult> CountOn(string grid)
    {
        var reading = new EventReadOptions { Crs = CoordinateSystem.Parse("EPSG:32632"), Time = ["date"] };
        using var nests = EventFile.Open(Repository.PathOf("sampledata/gorillas/nests.csv"), reading);
        var options = new AnalysisOptions
        {
            Cells = LayerFile.ReadGrid(Path.Combine(Folder, grid)),
            Period = grid.StartsWith("layer", StringComparison.Ordinal) ? Period.Year : null,
            Intervals = new IntervalOptions { Method = IntervalMethod.CellMean },
        };
        return Analysis.Predict([nests], null, options).Layers[0].Cells;
    }
}
