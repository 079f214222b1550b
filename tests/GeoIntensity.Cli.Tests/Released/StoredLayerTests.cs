using System.Globalization;
using GeoIntensity.IO;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Tests.Released;

/// <summary>
/// The folder version-1 holds what commit 18b9448 wrote for the gorilla sample: a prediction by year on cells of 2 km
/// in each format, and a grid of H3 cells of resolution 7. Never write these files again.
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
