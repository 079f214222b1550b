using GeoIntensity.Grids;
using static GeoIntensity.Tests.Grids.Layers;

namespace GeoIntensity.Tests.Grids;

public class GapsAndExposureTests
{
    private static readonly StudyArea Strip = Area(Rectangle(0, 0, 30, 10));
    private static readonly IGrid Squares = Polygons(Of([.. Enumerable.Range(0, 3).Select(i => new Shape(Rectangle(10 * i, 0, (10 * i) + 10, 10)))]));

    [Fact]
    public void A_cell_over_a_tenth_inside_the_gaps_is_unobserved() =>
        Assert.Equal([false, true, true], Gaps.Unobserved(Squares, Strip, Of(new Shape(Rectangle(9, -5, 21.1, 15)))));

    [Fact]
    public void Overlapping_gaps_count_once_and_separate_ones_add_up()
    {
        var gaps = Of(new Shape(Rectangle(0, 0, 0.8, 10)), new Shape(Rectangle(0.1, 0, 0.9, 10)), new Shape(Rectangle(11, 0, 11.6, 10)), new Shape(Rectangle(13, 0, 13.6, 10)));

        Assert.Equal([false, true, false], Gaps.Unobserved(Squares, Strip, gaps));
    }

    [Fact]
    public void Points_are_summed_and_polygons_shared_by_area()
    {
        var layer = Of(
            new Shape(Read("POINT(5 5)")),
            new Shape(Read("MULTIPOINT((5 5),(25 5))")) { Value = 10 },
            new Shape(Read("POINT(50 5)")) { Value = 7 },
            new Shape(Rectangle(15, 0, 35, 10)) { Value = 100 },
            new Shape(Rectangle(9, 4, 13, 5)) { Value = 8 });
        var shares = ExposureShares.Of(Squares, Strip, layer, 1, CancellationToken.None);

        Assert.Equal([8, 31, 55], shares.PerCell.Select(share => Math.Round(share, 9)));
        Assert.Equal("Of the exposure of 126 in layer.gpkg, 32 (25.4%) lies outside the cells and was left out.", Assert.Single(shares.Diagnostics).Message);
    }

    [Fact]
    public void An_even_population_follows_the_cells_areas()
    {
        var area = Archipelago(new Random(2));
        var grid = Hexagons(area, 400);
        var tracts = Hexagons(Area(area.Shape.Envelope), 650).Cells.Select(tract => new Shape(tract.Shape) { Value = tract.Area / 100 });

        var shares = ExposureShares.Of(grid, area, Of([.. tracts]), 1, CancellationToken.None);

        Assert.All(grid.Cells.Zip(shares.PerCell), pair => Assert.Equal(pair.First.Area / 100, pair.Second, 1e-5));
    }

    [Theory]
    [InlineData("POINT(5 5)", -999, "Feature 1 of layer.gpkg has an exposure of -999")]
    [InlineData("POINT(5 5)", 0, "no exposure inside the study area")]
    [InlineData("POLYGON((900 900,901 900,901 901,900 900))", 5, "no exposure inside the study area")]
    public void Unusable_exposure_is_refused(string wkt, double value, string message) =>
        Assert.Contains(message, Assert.Throws<GeoIntensityException>(() => ExposureShares.Of(Squares, Strip, Of(new Shape(Read(wkt)) { Value = value }), 1, CancellationToken.None)).Message);
}
