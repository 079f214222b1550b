using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class LayerTests : CleanFiles
{
    private static readonly double[] Outline = [0, 0, 0, 4, 4, 4, 4, 0, 0, 0];
    private static readonly double[] Hole = [1, 1, 2, 1, 2, 2, 1, 2, 1, 1];

    [Theory]
    [InlineData("a.geojson", """
        {"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4]],[[1,1],[1,2],[2,2],[2,1],[1,1]]]}
        """)]
    [InlineData("a.csv", $"name,wkt,x,y\na,\"{Square}\",2,2\n")]
    [InlineData("a.wkt", Square)]
    [InlineData("a.tsv", "shape\nMULTISURFACE Z (CURVEPOLYGON Z (COMPOUNDCURVE Z ("
        + "(0 0 1, 4 0 1, 4 4 1), (4 4 1, 0 4 1, 0 0 1)), (1 1 1, 1 2 1, 2 2 1, 2 1 1, 1 1 1)))\n")]
    [InlineData("a.kml", """
        <kml><Placemark><MultiGeometry><Point><coordinates>9,9</coordinates></Point><Polygon>
        <innerBoundaryIs><LinearRing><coordinates>1,1 1,2 2,2 2,1 1,1</coordinates></LinearRing></innerBoundaryIs>
        <outerBoundaryIs><LinearRing><coordinates>0,0 4,0
        4,4 0,4</coordinates></LinearRing></outerBoundaryIs>
        </Polygon></MultiGeometry></Placemark></kml>
        """)]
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
        double[] island = [10, 10, 10, 12, 12, 12, 12, 10, 10, 10];
        double[] inHole = [1.25, 1.25, 1.25, 1.75, 1.75, 1.75, 1.75, 1.25, 1.25, 1.25];
        double[][] rings = [Hole, island, inHole, Outline];
        double[] Directed(double[] ring) => reversed ? [.. ring.Chunk(2).Reverse().SelectMany(point => point)] : ring;
        var record = SampleFiles.ShpPolygon([.. rings.Select(Directed)]);
        var geometry = LayerFile.ReadArea(Write("a.SHP", SampleFiles.Shapes(record).Shp)).Shapes.Single().Geometry;
        Assert.Equal((16 - 1 + 0.25 + 4, true), (geometry.Area, geometry.IsValid));
    }

    [Theory]
    [InlineData(116, 93, null)]
    [InlineData(116, 45, 4326)]
    [InlineData(45, 116, 4326)]
    public void One_outline_beyond_degrees_leaves_GeoJson_without_a_system(int x, int y, int? code)
    {
        static string Triangle(int x, int y) =>
            $$"""{"type":"Polygon","coordinates":[[[0,0],[{{x}},0],[{{x}},{{y}}],[0,0]]]}""";
        var path = Write("a.geojson", Collection(Enumerable.Repeat(Triangle(1, 1), 9).Append(Triangle(x, y))));
        Assert.Equal(code, LayerFile.ReadArea(path).Crs?.EpsgCode);
    }

    [Fact]
    public void A_bow_tie_is_passed_on_as_it_is()
    {
        var bowTie = SampleFiles.ShpPolygon([0, 0, 2, 2, 2, 0, 0, 2, 0, 0]);
        var layer = LayerFile.ReadArea(Write("a.shp", SampleFiles.Shapes(bowTie).Shp));
        Assert.Equal("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", layer.Shapes.Single().Geometry.AsText());
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("GPKG", "a.gpkg", "MULTISURFACEZ")]
    [InlineData("ESRI Shapefile", "a.shp", "POLYGONZM")]
    [InlineData("KML", "a.kml", "MULTIPOLYGON")]
    public void Polygons_that_GDAL_writes_are_read(string driver, string name, string type)
    {
        string[] choices = ["-f", driver, "-nlt", type, "-a_srs", "EPSG:4326", "-select", "id"];
        ExternalProcess.Run("ogr2ogr", [.. choices, PathOf(name), Csv($"id,WKT\n1,\"{Square}\"\n")]).Succeeded();
        Assert.Equal(4326, AssertSquare(PathOf(name)).Crs!.EpsgCode);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Events_given_as_an_area_are_named_as_such(string name)
    {
        var layer = name.Contains("gpkg", StringComparison.Ordinal) ? OddLayerName : null;
        Refused(() => LayerFile.ReadArea(WriteClean(name), new() { Layer = layer }), "holds points");
    }

    [Fact]
    public void An_area_given_as_events_is_named_as_such()
    {
        Refused(() => Read(WriteClean("e.gpkg") + "|layername=area"), "holds polygons", "--area");
        Refused(() => Read(Csv($"cell_id,center_x,center_y,wkt\na,1,2,\"{Square}\"\n")), "holds polygons");
        Refused(() => LayerFile.ReadGrid(Csv("wkt\n\"LINESTRING (0 0, 1 1)\"\n")), "holds lines");
    }

    [Fact]
    public void Lines_serve_as_an_area_only_where_there_is_no_polygon()
    {
        const string Ring = "LINESTRING (0 0, 9 0, 9 9, 0 0)";
        var lines = SampleFiles.GeoPackage(PathOf("a.gpkg"), ("calls", PointRows), ("limit", [(Ring, "", "")]));
        Assert.Equal(Ring, LayerFile.ReadArea(lines).Shapes.Single().Geometry.AsText());
        AssertSquare(SampleFiles.GeoPackage(PathOf("b.gpkg"), ("limit", [(Ring, "", "")]), ("area", [(Square, "", "")])));
        AssertSquare(Csv($"wkt\n\"{Ring}\"\n\"{Square}\"\n"));
    }

    [Theory]
    [InlineData("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))", Math.PI)]
    [InlineData("CURVEPOLYGON (CIRCULARSTRING (2 0, 0 2, -2 0, 0 -2, 2 0))", 4 * Math.PI)]
    [InlineData("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1 0, -1 0, 0 1), (0 1, 0 0, 1 0)))", 0.75 * Math.PI)]
    [InlineData("CURVEPOLYGON (COMPOUNDCURVE ((0 1, 0 0, 1 0), CIRCULARSTRING (1 0, 0.6 0.8, 0 1)))", 0.25 * Math.PI)]
    [InlineData("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 0, 2 0), (2 0, 2 2, 0 0)))", 2)]
    public void Arcs_enclose_the_area_of_their_circle(string wkt, double area)
    {
        var shape = LayerFile.ReadArea(Csv($"wkt\n\"{wkt}\"\n")).Shapes.Single().Geometry;
        Assert.Equal(area, shape.Area, tolerance: 1e-4 * area);
        Assert.True(shape.IsValid);
    }

    [Fact]
    public void Neighbours_that_share_an_arc_still_meet()
    {
        var shapes = LayerFile.ReadArea(Csv("""
            wkt
            "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1.3 2, 0 5), (0 5, -3 2, 0 0)))"
            "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 5, 1.3 2, 0 0), (0 0, 4 0, 4 5, 0 5)))"
            """)).Shapes;
        Assert.True(shapes[0].Geometry.Touches(shapes[1].Geometry));
    }

    [Fact]
    public void A_condition_picks_one_city_and_skipped_features_are_noted()
    {
        (string?, string, string)[] cities =
            [("POLYGON ((7 7, 8 7, 8 8, 7 7))", "", "York"), (Square, "", "Leeds"), (null, "", "Leeds")];
        var path = SampleFiles.GeoPackage(PathOf("a.gpkg"), ("cities", cities));
        var note = AssertSquare(path, new() { Where = ["kind=leeds"] }).Diagnostics.Single();
        Assert.Equal(("skipped-features", 3L, 1L), (note.Code, note.Row, note.Values["skipped"]));
        Refused(() => LayerFile.ReadArea(path, new() { Where = ["kind=Hull"] }), "--area-where", "\"Leeds\", \"York\"");
    }

    [Theory]
    [InlineData("POLYGON ((0 0, 1 0, 1 1", "ends too early")]
    [InlineData("POLYGON ((0 0, 1 0, 1 NaN, 0 0))", "finite")]
    [InlineData("CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 1 1, 0 0))", "three points")]
    public void An_unreadable_polygon_is_an_error(string wkt, string cause) =>
        Refused(() => LayerFile.ReadArea(Csv($"wkt\n\"{Square}\"\n\"{wkt}\"\n")), "line 3", cause);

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
        Assert.Equal([1200.5, double.NaN, 0], layer.Shapes.Select(shape => shape.Value));
        Refused(() => LayerFile.ReadExposure(Csv("x,y,pop\n1,2,NA\n"), "pop"), "no value");
        Assert.IsType<Polygon>(LayerFile.ReadExposure(Csv($"x,y,wkt\n1,2,\"{Square}\"\n")).Shapes.Single().Geometry);
        Refused(() => LayerFile.ReadExposure(Csv("x,y,pop\n1,2,-999\n"), "pop"), "\"-999\" (line 2)");
    }

    private static ShapeLayer AssertSquare(string path, ReadOptions? options = null)
    {
        var layer = LayerFile.ReadArea(path, options);
        var shape = layer.Shapes.Single().Geometry;
        Assert.True(SampleFiles.Geometry(Square).EqualsTopologically(shape), shape.AsText());
        return layer;
    }
}
