using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class LayerTests : CleanFiles
{
    private static readonly double[] Outline = [0, 0, 0, 4, 4, 4, 4, 0, 0, 0];
    private static readonly double[] Hole = [1, 1, 2, 1, 2, 2, 1, 2, 1, 1];

    [Theory]
    [InlineData("a.geojson", """{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4]],[[1,1],[1,2],[2,2],[2,1],[1,1]]]}""")]
    [InlineData("a.csv", $"name,wkt,x,y\na,\"{Square}\",2,2\n")]
    [InlineData("a.wkt", Square)]
    [InlineData("a.tsv", "shape\nMULTISURFACE Z (CURVEPOLYGON Z (COMPOUNDCURVE Z ((0 0 1, 4 0 1, 4 4 1), (4 4 1, 0 4 1, 0 0 1)), (1 1 1, 1 2 1, 2 2 1, 2 1 1, 1 1 1)))\n")]
    [InlineData("a.kml", "<kml><Placemark><MultiGeometry><Point><coordinates>9,9</coordinates></Point><Polygon><innerBoundaryIs><LinearRing><coordinates>1,1 1,2 2,2 2,1 1,1</coordinates></LinearRing></innerBoundaryIs><outerBoundaryIs><LinearRing><coordinates>0,0 4,0\n4,4 0,4</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></kml>")]
    public void Each_text_format_keeps_the_hole(string name, string text) => AssertSquare(Write(name, text));

    [Fact]
    public void The_polygon_layer_of_a_GeoPackage_or_workbook_is_chosen()
    {
        AssertSquare(WriteClean("e.gpkg"));
        AssertSquare(Write("a.xlsx", SampleFiles.Xlsx(("Calls", Cells), ("Area", [["geometry"], [Square]]))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Shapefile_rings_nest_whatever_their_order_and_direction(bool reversed)
    {
        double[][] rings = [Hole, [10, 10, 10, 12, 12, 12, 12, 10, 10, 10], [1.25, 1.25, 1.25, 1.75, 1.75, 1.75, 1.75, 1.25, 1.25, 1.25], Outline];
        var record = SampleFiles.ShpPolygon([.. rings.Select(ring => reversed ? [.. ring.Chunk(2).Reverse().SelectMany(point => point)] : ring)]);
        var geometry = LayerFile.ReadArea(Write("a.SHP", SampleFiles.Shapes(record).Shp)).Shapes.Single().Geometry;
        Assert.Equal((16 - 1 + 0.25 + 4, true), (geometry.Area, geometry.IsValid));
    }

    [Theory]
    [InlineData(116, 93, null)]
    [InlineData(116, 45, 4326)]
    [InlineData(45, 116, 4326)]
    public void One_outline_beyond_degrees_leaves_GeoJson_without_a_system(int x, int y, int? code)
    {
        static string Triangle(int x, int y) => $$"""{"type":"Polygon","coordinates":[[[0,0],[{{x}},0],[{{x}},{{y}}],[0,0]]]}""";
        Assert.Equal(code, LayerFile.ReadArea(Write("a.geojson", Collection(Enumerable.Repeat(Triangle(1, 1), 9).Append(Triangle(x, y))))).Crs?.EpsgCode);
    }

    [Fact]
    public void A_bow_tie_is_passed_on_as_it_is()
    {
        var layer = LayerFile.ReadArea(Write("a.shp", SampleFiles.Shapes(SampleFiles.ShpPolygon([0, 0, 2, 2, 2, 0, 0, 2, 0, 0])).Shp));
        Assert.Equal("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", layer.Shapes.Single().Geometry.AsText());
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("GPKG", "a.gpkg", "MULTISURFACEZ")]
    [InlineData("ESRI Shapefile", "a.shp", "POLYGONZM")]
    [InlineData("KML", "a.kml", "MULTIPOLYGON")]
    public void Polygons_that_GDAL_writes_are_read(string driver, string name, string type)
    {
        ExternalProcess.Run("ogr2ogr", ["-f", driver, "-nlt", type, "-a_srs", "EPSG:4326", "-select", "id", PathOf(name), Csv($"id,WKT\n1,\"{Square}\"\n")]).Succeeded();
        Assert.Equal(4326, AssertSquare(PathOf(name)).Crs!.EpsgCode);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Events_given_as_an_area_are_named_as_such(string name) =>
        Refused(() => LayerFile.ReadArea(WriteClean(name), new() { Layer = name.Contains("gpkg", StringComparison.Ordinal) ? "it's \"calls\"; `--" : null }), "holds points");

    [Fact]
    public void An_area_given_as_events_is_named_as_such()
    {
        Refused(() => Read(WriteClean("e.gpkg") + "|layername=area"), "holds polygons", "--area");
        Refused(() => Read(Csv($"cell_id,center_x,center_y,wkt\na,1,2,\"{Square}\"\n")), "holds polygons");
        Refused(() => LayerFile.ReadArea(Csv("wkt\n\"LINESTRING (0 0, 1 1)\"\n")), "holds lines");
    }

    [Fact]
    public void A_condition_picks_one_city_and_skipped_features_are_noted()
    {
        var path = SampleFiles.GeoPackage(PathOf("a.gpkg"), ("cities", [("POLYGON ((7 7, 8 7, 8 8, 7 7))", "", "York"), (Square, "", "Leeds"), (null, "", "Leeds")]));
        Assert.Contains("Skipped 1 of 3", AssertSquare(path, new() { Where = ["kind=leeds"] }).Notes.Single(), StringComparison.Ordinal);
        Refused(() => LayerFile.ReadArea(path, new() { Where = ["kind=Hull"] }), "--area-where", "\"Leeds\", \"York\"");
    }

    [Theory]
    [InlineData("POLYGON ((0 0, 1 0, 1 1", "ends too early")]
    [InlineData("POLYGON ((0 0, 1 0, 1 NaN, 0 0))", "finite")]
    [InlineData("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))", "arcs")]
    public void An_unreadable_polygon_is_an_error(string wkt, string cause) => Refused(() => LayerFile.ReadArea(Csv($"wkt\n\"{Square}\"\n\"{wkt}\"\n")), "line 3", cause);

    [Fact]
    public void A_grid_has_ids_and_stored_centres()
    {
        var path = Csv($"cell_id,center_x,center_y,code,gap,wkt\nr1c1,2.5,-1e-7,007,,\"{Square}\"\n");
        var cell = LayerFile.ReadGrid(path).Shapes.Single();
        Assert.Equal(("r1c1", (2.5, -1e-7)), (cell.Id, cell.Center));
        Assert.Equal("007", LayerFile.ReadGrid(path, "CODE").Shapes.Single().Id);
        Refused(() => LayerFile.ReadGrid(path, "gap"), "line 2", "--grid-id");
    }

    [Fact]
    public void Exposure_comes_from_points_or_polygons()
    {
        var layer = LayerFile.ReadExposure(Csv("x;y;pop\n1;2;1.200,5\n3;4;NA\n5;6;0\n"), "pop");
        Assert.Equal([(1, 1200.5), (5, 0)], layer.Shapes.Select(shape => (((Point)shape.Geometry).X, shape.Value!.Value)));
        Assert.Contains(layer.Notes, note => note.Contains("the value is missing", StringComparison.Ordinal));
        Assert.IsType<Polygon>(LayerFile.ReadExposure(Csv($"x,y,wkt\n1,2,\"{Square}\"\n")).Shapes.Single().Geometry);
        Refused(() => LayerFile.ReadExposure(Csv("x,y,pop\n1,2,-999\n"), "pop"), "\"-999\" (line 2)");
    }

    private static ShapeLayer AssertSquare(string path, ReadOptions? options = null)
    {
        var layer = LayerFile.ReadArea(path, options);
        Assert.True(SampleFiles.Geometry(Square).EqualsTopologically(layer.Shapes.Single().Geometry), layer.Shapes[0].Geometry.AsText());
        return layer;
    }
}
