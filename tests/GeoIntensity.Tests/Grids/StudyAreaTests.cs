using GeoIntensity.Grids;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Grids.Layers;

namespace GeoIntensity.Tests.Grids;

public class StudyAreaTests
{
    [Theory]
    [InlineData("POLYGON((0 0,10 10,10 0,0 10,0 0))", 50)]
    [InlineData("POLYGON((0 0,10 0,10 10,5 10,5 20,5 10,0 10,0 0))", 100)]
    [InlineData("MULTIPOLYGON(((0 0,10 0,10 10,0 10,0 0)),((5 0,15 0,15 10,5 10,5 0)))", 150)]
    public void Invalid_polygons_keep_their_area_and_are_reported(string wkt, double expected)
    {
        var area = Area(Read(wkt));

        Assert.True(area.Shape.IsValid);
        Assert.Equal(expected, area.Area, 1e-9);
        Assert.Equal("Repaired 1 invalid polygon of area.gpkg.", Assert.Single(area.Diagnostics).Message);
    }

    [Fact]
    public void Dissolving_keeps_holes_and_islands()
    {
        var area = Area(Rectangle(0, 0, 30, 10), Rectangle(0, 20, 30, 30), Rectangle(0, 10, 10, 20), Rectangle(20, 5, 30, 25), Rectangle(14, 14, 16, 16));

        Assert.Equal(804, area.Area, 1e-9);
        Assert.Equal([0, 1], ((MultiPolygon)area.Shape).Geometries.Select(part => ((Polygon)part).NumInteriorRings).Order());
    }

    [Fact]
    public void Repeated_and_nested_polygons_count_once() =>
        Assert.Equal(100, Area(Rectangle(0, 0, 10, 10), Rectangle(0, 0, 10, 10), Rectangle(2, 2, 3, 3)).Area, 1e-9);

    [Fact]
    public void A_large_mosaic_dissolves_to_one_polygon()
    {
        var area = Area([.. Enumerable.Range(0, 70 * 70).Select(i => Rectangle(i % 70, i / 70, (i % 70) + 1, (i / 70) + 1))]);

        Assert.Equal(0, Assert.IsType<Polygon>(area.Shape).NumInteriorRings);
        Assert.Equal(4900, area.Area, 1e-9);
    }

    [Theory]
    [InlineData("POINT(1 1)")]
    [InlineData("POLYGON((0 0,1 1,2 2,0 0))")]
    [InlineData("POLYGON EMPTY")]
    public void A_layer_without_area_is_refused(string wkt)
    {
        var failure = Assert.Throws<GeoIntensityException>(() => Area(Read(wkt)));

        Assert.Equal(FailureKind.Input, failure.Kind);
        Assert.Contains("area.gpkg holds no polygon", failure.Message);
    }

    [Theory]
    [InlineData("POLYGON((179 0,-179 0,-179.5 0.5,-179 1,179 1,179.5 0.5,179 0))")]
    [InlineData("POLYGON((179 0,181 0,180.5 0.5,181 1,179 1,179.5 0.5,179 0))")]
    [InlineData("MULTIPOLYGON(((179 0,180 0,180 1,179 1,179.5 0.5,179 0)),((-180 0,-179 0,-179.5 0.5,-179 1,-180 1,-180 0)))")]
    public void An_area_across_180_degrees_is_one_piece_however_it_is_written(string wkt)
    {
        var area = Area(CoordinateSystem.Wgs84, Read(wkt), Read("POLYGON((179.6 0.2,179.8 0.2,179.8 0.4,179.6 0.2))"));

        // A square degree at the equator is 111.32 km by 110.57 km.
        Assert.Equal(1.5 * 111.32e3 * 110.57e3, Assert.IsType<Polygon>(area.Shape).Area, 2e6);
    }

    [Fact]
    public void Areas_are_in_square_meters_whatever_the_unit() =>
        Assert.Equal(304.8 * 304.8, Area(CoordinateSystem.Parse("local:ft"), Rectangle(0, 0, 1000, 1000)).Area, 1e-6);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(50, 1)]
    [InlineData(20_000, 1)]
    [InlineData(1e9, 1)]
    [InlineData(20_000, 0.0005)]
    public void The_default_size_is_round_and_gives_a_readable_number_of_cells(double events, double aspect)
    {
        var area = Area(Read(FormattableString.Invariant($"POLYGON((0 0,20000 20000,20000 {20000 * (1 + aspect)},0 {20000 * aspect},0 0))")));
        double width = DefaultCellSize.For(area, events);

        Assert.Contains(width / Math.Pow(10, Math.Floor(Math.Log10(width))), new[] { 1, 1.5, 2, 2.5, 3, 4, 5, 7.5 });
        Assert.InRange(Hexagons(area, width).Cells.Count, 200, 4000);
    }

    [Fact]
    public void More_events_give_smaller_default_cells()
    {
        var area = Area(Rectangle(0, 0, 20_000, 20_000));

        Assert.True(DefaultCellSize.For(area, 20_000) < DefaultCellSize.For(area, 1000));
    }
}
