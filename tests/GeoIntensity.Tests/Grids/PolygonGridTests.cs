using GeoIntensity.Grids;
using static GeoIntensity.Tests.Grids.Layers;

namespace GeoIntensity.Tests.Grids;

public class PolygonGridTests
{
    [Fact]
    public void Polygons_keep_their_ids_and_order_and_are_clipped()
    {
        var layer = Of(Cell("b", 10, 0, 40, 10), Cell("far", 900, 900, 910, 910), Cell("a", 0, 0, 10, 10));
        var grid = PolygonGrid.Create(Area(Rectangle(0, 0, 20, 20)), layer, 1, CancellationToken.None);
        var locator = grid.LocatorFor(Meters);

        Assert.Equal([("b", (25, 5), 100), ("a", (5, 5), 100)], grid.Cells.Select(cell => (cell.Id, cell.Center, cell.Area)));
        Assert.Equal([1, 0, 0, -1, -1], new[] { locator.Locate(0, 0), locator.Locate(10, 5), locator.Locate(20, 10), locator.Locate(30, 5), locator.Locate(5, 15) });
        Assert.Contains(grid.Diagnostics, note => note.Code == "cells-outside" && note.Message.EndsWith(": far.", StringComparison.Ordinal));
        Assert.Contains(grid.Diagnostics, note => note.Message.Contains("50% of the study area uncovered"));
    }

    [Fact]
    public void Polygons_without_ids_are_numbered() =>
        Assert.Equal(["1", "2"], Polygons(Of(new Shape(Rectangle(0, 0, 1, 1)), new Shape(Rectangle(1, 0, 2, 1)))).Cells.Select(cell => cell.Id));

    [Fact]
    public void A_missing_id_is_refused_with_its_feature()
    {
        var layer = Of(Cell("a", 0, 0, 1, 1), Cell("b", 1, 0, 2, 1), Cell(null, 2, 0, 3, 1));

        Assert.Contains("features without an id: 3", Refusal(() => Polygons(layer)).Message);
    }

    [Fact]
    public void Rows_with_one_id_are_one_cell_even_where_they_overlap_or_lie_apart()
    {
        var grid = Polygons(Of(Cell("a", 0, 0, 1, 1), Cell("b", 1, 0, 2, 1), Cell("a", 2, 0, 4, 1), Cell("a", 3, 0, 5, 1)));
        var locator = grid.LocatorFor(Meters);

        Assert.Equal([("a", 4), ("b", 1)], grid.Cells.Select(cell => (cell.Id, cell.Area)));
        Assert.Equal([0, 1, 0], new[] { locator.Locate(0.5, 0.5), locator.Locate(1.5, 0.5), locator.Locate(3.5, 0.5) });
        Assert.Equal("cells-merged", Assert.Single(grid.Diagnostics).Code);
    }

    [Theory]
    [InlineData(98, 200, "'a' and 'b' (2% of 'a')")]
    [InlineData(50, 50.5, "'a' and 'b' (100% of 'b')")]
    [InlineData(0, 100, "'a' and 'b' (100% of 'b')")]
    public void An_overlap_above_a_hundredth_of_either_polygon_is_refused(double west, double east, string message) =>
        Assert.Contains(message, Assert.Throws<GeoIntensityException>(() => Polygons(Of(Cell("a", 0, 0, 100, 100), Cell("b", west, 0, east, 100)))).Message);

    [Fact]
    public void A_small_overlap_goes_to_the_first_polygon()
    {
        var grid = Polygons(Of(Cell("east", 99.5, 0, 200, 100), Cell("west", 0, 0, 100, 100)));

        Assert.Equal([10_050, 9950], grid.Cells.Select(cell => cell.Area));
        Assert.Equal(0, grid.LocatorFor(Meters).Locate(99.75, 50));
        Assert.Contains("1 small overlap", Assert.Single(grid.Diagnostics).Message);
    }

    [Fact]
    public void Widths_follow_the_local_spacing()
    {
        var fine = Enumerable.Range(0, 100).Select(i => Cell($"fine{i}", 10 * (i % 10), 10 * (i / 10), (10 * (i % 10)) + 10, (10 * (i / 10)) + 10));
        var coarse = Enumerable.Range(0, 9).Select(i => Cell($"coarse{i}", 500 + (100 * (i % 3)), 100 * (i / 3), 600 + (100 * (i % 3)), 100 + (100 * (i / 3))));
        var grid = Polygons(Of([.. fine, .. coarse]));

        Assert.All(grid.Cells, cell => Assert.Equal(cell.Id[0] == 'f' ? 10 : 100, cell.Width, 1e-9));
        Assert.Equal(100_000 / 109.0, grid.UnitArea, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_stored_grid_gives_the_same_cells_sizes_and_counts(int seed)
    {
        var random = new Random(seed);
        var area = Archipelago(random);
        var grid = Hexagons(area, 300);
        var layer = Stored(grid, area, Meters);

        Assert.All([Polygons(layer), PolygonGrid.Create(area, layer, 2, CancellationToken.None)], again =>
        {
            Assert.Equal(grid.Cells.Select(cell => (cell.Id, cell.Center, cell.Width)), again.Cells.Select(cell => (cell.Id, cell.Center, Math.Round(cell.Width, 9))));
            Assert.All(grid.Cells.Zip(again.Cells), pair => Assert.Equal(pair.First.Area, pair.Second.Area, 1e-3));
            Assert.Equal(grid.UnitArea, again.UnitArea, 1e-6);
            Assert.Empty(again.Diagnostics);
            var (before, after) = (grid.LocatorFor(Meters), again.LocatorFor(Meters));
            Assert.All(EdgePoints(grid).Concat(Scatter(random, area.Shape.EnvelopeInternal, 2000)), at => Assert.Equal(before.Locate(at.X, at.Y), after.Locate(at.X, at.Y)));
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stored_grid_survives_a_trip_through_degrees(bool h3)
    {
        var (random, utm) = (new Random(9), CoordinateSystem.Parse("EPSG:32632"));
        var area = Area(utm, Archipelago(random).Shape);
        IGrid grid = h3 ? H3Grid.Create(area, 9, 1, CancellationToken.None) : Hexagons(area, 300);
        var again = Polygons(Stored(grid, area, CoordinateSystem.Wgs84));

        // The two planes differ by UTM's scale of 0.9996.
        Assert.Equal(grid.Cells.Select(cell => cell.Id), again.Cells.Select(cell => cell.Id));
        Assert.All(grid.Cells.Zip(again.Cells), pair => Assert.Equal(0.9996, pair.First.Width / pair.Second.Width, 1e-5));
        Assert.All(grid.Cells.Zip(again.Cells), pair => Assert.Equal(pair.First.Area / grid.UnitArea, pair.Second.Area / again.UnitArea, 1e-4));
        var (before, after) = (grid.LocatorFor(utm), again.LocatorFor(utm));
        Assert.All(Scatter(random, area.Shape.EnvelopeInternal, 5000), at => Assert.Equal(before.Locate(at.X, at.Y), after.Locate(at.X, at.Y)));
    }

    private static Shape Cell(string? id, double west, double south, double east, double north) => new(Rectangle(west, south, east, north)) { Id = id };
}
