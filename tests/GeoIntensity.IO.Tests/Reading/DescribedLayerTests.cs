namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Zones, context and covariates: layers whose fields matter.</summary>
public sealed class DescribedLayerTests : CleanFiles
{
    [Theory]
    [InlineData("OBJECTID,LAD23CD,LAD23NM", "1,E08000001,Bolton", "2,E08000002,Bury", "Bolton")]
    [InlineData("state_name,GEOID,NAME", "Ohio,39001,Adams", "Ohio,39003,Allen", "Adams")]
    [InlineData("city,people,ward", "York,120,7", "York,340,9", "7")]
    [InlineData("city,people,zip", "York,120,01234", "York,340,01235", "01234")]
    [InlineData("city,people,share", "York,120,0.5", "York,340,0.25", "1")]
    public void Zones_are_named_by_the_likeliest_field_with_a_note(string header, string first, string second, string id)
    {
        var zones = LayerFile.ReadZones(Polygons(header, first, second));

        Assert.Equal(id, zones.Shapes[0].Id);
        Assert.Contains(zones.Diagnostics, note => note.Options.Any(option => option.Name == "--zone-id"));
    }

    [Fact]
    public void Zones_keep_their_fields_each_with_one_type()
    {
        var path = Polygons("code,people,share,since,land", "007,12,1,2024-01-05,NA", "010,NA,0.5,,ZA");
        var zones = LayerFile.ReadZones(path, "CODE").Shapes;

        Assert.Equal(["code", "people", "share", "since", "land"], zones[0].Attributes.Select(pair => pair.Key));
        Assert.Equal(["007", 12L, 1.0, Day("2024-01-05"), "NA"], zones[0].Attributes.Select(pair => pair.Value));
        Assert.Equal(["010", null, 0.5, null, "ZA"], zones[1].Attributes.Select(pair => pair.Value));
        Refused(() => LayerFile.ReadZones(path, "since"), "line 3", "--zone-id");
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("GPKG", "z.gpkg")]
    [InlineData("ESRI Shapefile", "z.shp")]
    [InlineData("GeoJSON", "z.geojson")]
    public void Typed_formats_keep_the_types_of_fields(string driver, string name)
    {
        var source = Polygons("code,people,share,since", "12,12,0.5,2024-01-05");
        Write("events.csvt", "String,Integer64(12),Real,Date,WKT");
        string[] arguments = ["-f", driver, "-select", "code,people,share,since", PathOf(name), source];
        ExternalProcess.Run("ogr2ogr", arguments).Succeeded();

        var fields = LayerFile.ReadZones(PathOf(name)).Shapes.Single().Attributes;

        Assert.Equal(["12", 12L, 0.5, Day("2024-01-05")], fields.Select(pair => pair.Value));
    }

    [Fact]
    public void Context_takes_every_kind_of_shape_with_its_label()
    {
        var path = Csv($"name,wkt\nHall,POINT (1 2)\n,\"LINESTRING (0 0, 1 1)\"\nPark,\"{Square}\"\nLost,\n");
        var layer = LayerFile.ReadContext(path + "|field=NAME");

        Assert.Equal(["Hall", null, "Park"], layer.Shapes.Select(shape => shape.Id));
        Assert.Equal([0, 1, 2], layer.Shapes.Select(shape => (int)shape.Geometry.Dimension));
        Assert.Contains(layer.Diagnostics, note => note.Code == "skipped-features");
        Assert.All(LayerFile.ReadContext(path).Shapes, shape => Assert.Null(shape.Id));
        Refused(() => LayerFile.ReadContext(path + "|field=title"), "\"title\"", "\"name\"");
    }

    [Fact]
    public void A_missing_value_of_a_covariate_is_not_zero()
    {
        var covariate = LayerFile.ReadCovariate(Polygons("height", "-2.5", "NA", "", "0") + "|field=Height");

        Assert.Equal([-2.5, null, null, 0], covariate.Shapes!.Shapes.Select(shape => shape.Value));
        Assert.Equal(("height", 0), (covariate.Field, covariate.Categories.Count));
        Refused(() => LayerFile.ReadCovariate(Polygons("height", "NA"), "height"), "no value");
    }

    [Fact]
    public void Words_are_categories_unless_they_are_slips_among_numbers()
    {
        Assert.Equal(["park", "1", null], LayerFile.ReadCovariate(Polygons("use", "park", "1", ""), "use").Categories);
        var slip = Polygons("people", [.. Enumerable.Range(10, 20).Select(number => $"{number}"), "3O"]);
        Refused(() => LayerFile.ReadCovariate(slip, "people"), "\"3O\" (line 22)");
        Refused(() => LayerFile.ReadCovariate(Polygons("share", "0.5", "0.25", "Infinity"), "share"), "(line 4)");
    }

    [Fact]
    public void Of_several_layers_the_one_with_the_field_is_taken()
    {
        var path = Write("a.zip", SampleFiles.Zip(("bars.csv", Utf8("x,y,seats\n1,2,30\n")), ("calls.csv", Utf8(Clean))));

        Assert.Equal(30, LayerFile.ReadCovariate(path, "seats").Shapes!.Shapes.Single().Value);
        Refused(() => LayerFile.ReadCovariate(path), "\"bars.csv\", \"calls.csv\"");
    }

    private string Polygons(string header, params string[] rows) =>
        Csv($"{header},wkt\n" + string.Concat(rows.Select(row => $"{row},\"{Square}\"\n")));
}
