using System.IO.Compression;
using System.Text;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class FormatTests : CleanFiles
{
    private static string CutCollection => Collection(Features)[..^30];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_format_gives_the_clean_result_and_leaves_the_folder_alone(string name)
    {
        var path = WriteClean(name);
        var before = Directory.GetFiles(Path.GetDirectoryName(Folder)!, "*", SearchOption.AllDirectories);
        var isTable = name is "e.csv.gz" or "e.zip" or "e.json" or "e.xlsx" or "e.xls" or "e.parquet";
        Assert.Equal(isTable ? null : 4326, AssertClean(path).Crs?.EpsgCode);
        Assert.Equal(before, Directory.GetFiles(Path.GetDirectoryName(Folder)!, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_truncated_file_is_an_error_and_never_a_short_count(string name)
    {
        var bytes = File.ReadAllBytes(WriteClean(name));

        // The xls sample ends in padding, and a sequence that ends between two features is whole.
        var end = name == "e.xls" ? 1800 : bytes.Length;
        var lengths = Enumerable.Range(1, 12).SelectMany(step => new[] { end * step / 13, end - 1 - step });
        bool IsBetweenFeatures(int length) => name == "e.geojsonl" && bytes.AsSpan(length - 2, 3).Contains((byte)'\n');
        foreach (var length in lengths.Where(length => !IsBetweenFeatures(length)))
        {
            Assert.Equal(FailureKind.Input, Refused(() => Read(Write(name, bytes[..length]), Dated), name).Kind);
        }
    }

    [Theory]
    [InlineData("e.dbf")]
    [InlineData("e.shx")]
    public void A_truncated_part_of_a_shapefile_is_named(string part)
    {
        var path = WriteClean("e.shp");
        Write(part, File.ReadAllBytes(PathOf(part))[..^5]);
        Refused(() => Read(path), part, "cut short");
    }

    [Fact]
    public void Gzip_members_are_joined_and_padding_is_ignored() =>
        AssertClean(Write("e.gz", [.. Gzip(Utf8(Clean[..30])), .. Gzip(Utf8(Clean[30..])), 0, 0, 0, 0]));

    [Fact]
    public void A_changed_byte_in_an_archive_is_found()
    {
        var zip = SampleFiles.Zip(CompressionLevel.NoCompression, ("e.csv", Utf8(Clean)));
        zip[zip.AsSpan().IndexOf("6.25"u8)] = (byte)'7';
        Refused(() => Read(Write("e.zip", zip)), "checksum");
    }

    [Theory]
    [InlineData("e.gpkg")]
    [InlineData("e.xlsx")]
    [InlineData("e.geojson.gz")]
    public void The_content_decides_the_format(string name) =>
        AssertClean(Write("download.csv", File.ReadAllBytes(WriteClean(name))));

    [JudgedTheory(Judge.Gdal)]
    [InlineData("GPKG", "g.gpkg", "XYZM")]
    [InlineData("ESRI Shapefile", "g.shp", "XYZM")]
    [InlineData("ESRI Shapefile", "g.shp.zip", "XYM")]
    [InlineData("GeoJSONSeq", "g.geojsons", "XYZ")]
    [InlineData("LIBKML", "g.kmz", "XYZ")]
    [InlineData("XLSX", "g.xlsx", "XY")]
    public void What_GDAL_writes_is_read(string driver, string name, string dimensions)
    {
        string[] layer = ["-f", driver, "-dim", dimensions, "-a_srs", "EPSG:4326", "-nln", "calls"];
        ExternalProcess.Run("ogr2ogr", [.. layer, .. GdalColumns, PathOf(name), Csv(Clean)]).Succeeded();
        AssertClean(PathOf(name));
    }

    [Fact]
    public void Several_layers_that_fit_are_listed_and_one_can_be_named()
    {
        var zip = SampleFiles.Zip(("2023/calls.csv", Utf8("x,y\n1,2\n")), ("2024/Events.csv", Utf8(Clean)));
        var path = Write("two.zip", zip);
        Refused(() => Read(path), "\"2023/calls.csv\", \"2024/Events.csv\"", "--layer");
        Refused(() => Read(path, new() { Layer = "2025" }), "\"2025\"", "\"2023/calls.csv\"");
        AssertClean(path, Dated with { Layer = "events" });
        AssertClean(path + "|layername=2024/Events.csv");
        Refused(() => Read(path + "|subset=a=1"), "subset", "--where");
    }

    [Fact]
    public void A_broken_member_is_not_passed_over_for_a_sound_one() =>
        Refused(
            () => Read(Write("two.zip", SampleFiles.Zip(("a.csv", Utf8(Clean)), ("b.geojson", Utf8(CutCollection))))),
            "\"a.csv\", \"b.geojson\"");

    [Fact]
    public void Sheet_rows_keep_their_numbers_and_text_cells_are_read_as_numbers()
    {
        object?[][] cells = [[], [null, "x", "y"], [null, 530.123, " 2,5 "], [], [null, "n/a", 1.0]];
        var path = Write("e.xlsx", SampleFiles.Xlsx(("S", cells)));
        Assert.Equal(
            [(3, 530.123, 2.5, RowStatus.Valid), (5, double.NaN, 1, RowStatus.Invalid)],
            Read(path).Rows.Select(row => ((int)row.Number, row.X, row.Y, row.Status)));
    }

    [Fact]
    public void Multipoints_count_each_point_and_other_geometry_is_invalid()
    {
        string[] geometries =
        [
            """{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}""",
            "null",
            """{"type":"Point","coordinates":[NaN,NaN]}""",
            """{"type":"LineString","coordinates":[[1,2],[3,4]]}""",
            """{"type":"Point","coordinates":[1]}""",
        ];
        var features = geometries.Select(geometry => $$"""{"geometry":{{geometry}},"properties":null,"type":"Feature"}""");
        var outcome = Read(Write("e.geojson", Collection(features)));
        var valid = outcome.Rows.Where(row => row.Status == RowStatus.Valid);
        Assert.Equal([(1, 1.0), (1, 3.0)], valid.Select(row => ((int)row.Number, row.X)));
        Assert.Equal([2, 3, 4, 5], outcome.Rows.Where(row => row.Status == RowStatus.Invalid).Select(row => row.Number));
        Assert.Contains("multipoint", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Fact]
    public void GeoJson_members_and_properties_may_come_late()
    {
        const string Projected = """
            {"type":"Feature","properties":{"a":"}\"\\\ud83d"},"geometry":{"type":"Point","coordinates":[500000,4000000]}}
            """;
        var features = Enumerable.Repeat(Projected, 1500).Append(Features[1]).ToList();
        const string LateCrs = ""","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::32610"}}""";
        var outcome = Read(Write("e.geojson", Collection(features, LateCrs)), new() { Where = ["kind=fire"] });
        var valid = outcome.Statuses.Count(status => status == RowStatus.Valid);
        Assert.Equal((32610, 1501, 1), (outcome.Crs!.EpsgCode, outcome.Rows.Count, valid));
        Assert.Null(Read(Write("e.geojson", Collection(features))).Crs);
    }

    [Theory]
    [InlineData("""{"type":"Topology","objects":{},"arcs":[]}""", "TopoJSON")]
    [InlineData("""{"spatialReference":{"wkid":4326},"features":[]}""", "Esri JSON")]
    [InlineData("{\"features\":[\n{\"type\":\"Feature\"},\n{\"type\":\n'Feature'}]}", "line 4")]
    [InlineData("// exported\n{\"features\":[]}", "// exported")]
    public void Other_json_is_named(string json, string cause) => Refused(() => Read(Write("e.json", json)), cause);

    [Theory]
    [InlineData("shift_jis", "表カ")]
    [InlineData("big5", "成功")]
    public void Json_whose_letters_pass_for_backslashes_asks_for_its_code_page(string codePage, string kind)
    {
        var json = $$"""[{"lon":1.5,"lat":2.5,"kind":"{{kind}}"}]""";
        var path = Write("e.json", Encoding.GetEncoding(codePage).GetBytes(json));
        Refused(() => Read(path), "not in UTF-8", "--encoding");
        Assert.Equal(kind, Read(path, new() { Encoding = codePage, GroupField = "kind" }).Rows.Single().Group);
    }

    [Theory]
    [InlineData("CP1251", 0, 1251)]
    [InlineData("ANSI 1251\r\n", 87, 1251)]
    [InlineData("88595", 0, 28595)]
    [InlineData("UTF-8", 0xC9, 65001)]
    [InlineData(null, 0xC9, 1251)]
    [InlineData(null, 87, 65001)]
    public void Shapefile_text_follows_the_cpg_file_and_then_the_language_driver(string? cpg, byte driver, int page)
    {
        var path = WriteClean("e.shp");
        string[][] records = [["кража"], ["*gone"], ["пожар"]];
        Write("e.dbf", SampleFiles.Dbf(Encoding.GetEncoding(page), driver, [("вид", 'C')], records));
        Write(cpg is null ? "other.cpg" : "e.CPG", cpg ?? "1252");
        var outcome = Read(path, new() { GroupField = "ВИД" });
        Assert.Equal([("кража", -75.5), ("пожар", -75.75)], outcome.Rows.Select(row => (row.Group!, row.X)));
        Assert.Contains("deleted", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Fact]
    public void A_shapefile_needs_only_its_shp_and_any_part_can_name_it()
    {
        var path = WriteClean("e.shp");
        AssertClean(PathOf("e.dbf"));
        Write("e.prj", "PROJCS[broken");
        Refused(() => Read(path), "e.shp", "--input-crs");
        Array.ForEach(["e.dbf", "e.shx", "e.prj"], part => File.Delete(PathOf(part)));
        Assert.Equal(Events.Select(known => known.Y), Read(path).Rows.Select(row => row.Y));
    }

    [Fact]
    public void Kml_folders_are_one_layer_unless_one_is_named()
    {
        var path = Write("e.kml", Kml(
            $"<Folder><name>A</name>{Placemarks[0]}</Folder>",
            $"<Folder><name>B</name>{Placemarks[1]}{Placemarks[2]}</Folder>"));
        Assert.Contains("\"A\", \"B\"", AssertClean(path).AllNotes, StringComparison.Ordinal);
        Assert.Equal([2, 3], Read(path, new() { Layer = "B" }).Rows.Select(row => row.Number));
    }

    [Fact]
    public void Kml_resolves_no_entity()
    {
        var outside = new Uri(Write("outside.txt", "leaked")).AbsoluteUri;
        var path = Write("e.kml", $"""
            <!DOCTYPE kml [<!ENTITY a SYSTEM "{outside}"><!ENTITY b "grown">]>
            <kml><Placemark><name>x&a;&b;</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>
            """);
        Assert.Equal("x", Read(path, new() { GroupField = "name" }).Rows.Single().Group);
    }

    [Fact]
    public void A_missing_file_or_a_folder_is_named()
    {
        Refused(() => Read(PathOf("none.csv")), "none.csv", "does not exist");
        Refused(() => Read(Folder), "is a folder");
    }
}
