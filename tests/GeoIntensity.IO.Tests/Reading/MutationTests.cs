using GeoIntensity.IO.Reading.Detection;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Damaged files end in a result or a clear error. <see cref="Mutations"/> says how to search longer.</summary>
public sealed class MutationTests : CleanFiles
{
    private const string Parquets = "tests/GeoIntensity.IO.Tests/Reading/Parquet/";

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["messy.csv"] = "Title\nlon;lat;date;kind\n\"75°30'W\";6,25;13/02/24;\"a\"\"b\"\n"
            + "-1.234,5;6 15 N;Feb 5, 2024 10:00;café\n(1,5);1e1;45296;x\n1;2;2024-W01-5;x\n",
        ["spark.csv"] = """
            kind,lon,lat,date,note
            "5\" pipe",1.5,2.5,2024-01-05,"5\", bent"
            "C:\",1.5,2.5,2024-01-06,"a \"b\""
            """,
        ["pairs.csv"] = "location,date,kind\n\"(6.25, -75.5)\",20240105,a\n\"6°15'N 75°30'W\",20240213120000,b\n",
        ["wkt.csv"] = $"wkt,date,kind\n\"SRID=4326;{Square}\",1704499199,a\n"
            + "\"GEOMETRYCOLLECTION (MULTIPOINT Z (1 2 3, 4 5 6), POINT EMPTY)\",1704499199,b\n",
        ["wkb.csv"] = "wkb,date,kind\n"
            + Convert.ToHexString(SampleFiles.Geometry($"GEOMETRYCOLLECTION ({Square}, POINT (1 2))").AsBinary())
            + ",2024,a\n",
        ["area.geojson"] = """{"crs":{"type":"EPSG","properties":{"code":4326}},"features":[{"id":1,"""
            + """ "properties":{"k\u0069nd":"\ud83d\ude00"},"""
            + """ "geometry":{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[4,4],[0,0]]]]}}]}""",
        ["area.kml"] = Kml(
            "<Folder><name>A</name><Placemark><name>b</name><Polygon><outerBoundaryIs><LinearRing>",
            "<coordinates>0,0 4,0 4,4</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>"),
    };

    public static TheoryData<string> Targets =>
    [
        .. Texts.Keys, "area.shp", "e.csv", "e.csv.gz", "e.zip", "e.geojson", "e.geojsonl", "e.json",
        "e.shp", "e.shx", "e.dbf", "e.gpkg", "e.kml", "e.xlsx", "e.xls", "geo.parquet",
    ];

    private static byte[] PolygonWithHole => SampleFiles.ShpPolygon([0, 0, 0, 4, 4, 4, 0, 0], [1, 2, 2, 3, 1, 3, 1, 2]);

    [Theory]
    [MemberData(nameof(Targets))]
    public void Damage_ends_in_a_result_or_a_clear_error(string name)
    {
        var path = Texts.TryGetValue(name, out var text) ? Write(name, text)
            : name == "area.shp" ? Write(name, SampleFiles.Shapes(PolygonWithHole).Shp)
            : WriteClean(name is "e.shx" or "e.dbf" ? "e.shp" : name);
        Mutations.Check(
            PathOf(name),
            name == "geo.parquet" ? Mutations.MostBytesWithBlocks : Mutations.MostBytes,
            () => Read(path, Dated with { Where = ["kind!=z"] }),
            () => LayerFile.ReadExposure(path),
            () => FileReport.Inspect(path));
    }

    [Theory]
    [InlineData(Parquets + "arrow-default.parquet")]
    [InlineData(Parquets + "arrow-encodings.parquet")]
    [InlineData(Parquets + "arrow-lengths-first.parquet")]
    [InlineData(Parquets + "arrow-int96.parquet")]
    [InlineData(Parquets + "arrow-none.parquet")]
    [InlineData(Parquets + "duckdb-v2.parquet")]
    [InlineData(Parquets + "spark-v2-lz4.parquet")]
    [InlineData("tests/cases/arrow-extension-types/periods.parquet")]
    [InlineData("tests/cases/arrow-extension-types/geoarrow.parquet")]
    [InlineData("tests/cases/spherical-edges/area.parquet")]
    public void Damaged_Parquet_ends_in_a_result_or_a_clear_error(string sample)
    {
        var path = Write("e.parquet", File.ReadAllBytes(Repository.PathOf(sample)));
        Mutations.Check(path, Mutations.MostBytesWithBlocks, () =>
        {
            using var file = new OpenedFile(path, null, new ReadOptions(), CancellationToken.None);
            var data = file.Open(file.Entries[0]);
            return data.Table.Read(data.Scan with { WantsGeometry = true }).Sum(row => row.Texts(data.Columns.Count).Length);
        });
    }

    [Theory]
    [InlineData("geotiff-scale-in-z/dem.tif")]
    [InlineData("geotiff-nodata-rounded/rain.tif")]
    [InlineData("geotiff-alpha-over-nodata/shares.tif")]
    [InlineData("geotiff-user-units/clarke-feet.tif")]
    public void A_damaged_raster_ends_in_a_result_or_a_clear_error(string sample) =>
        GeoTiffTests.CheckDamage(Write("a.tif", File.ReadAllBytes(Repository.PathOf($"tests/cases/{sample}"))));

    [Theory]
    [InlineData("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0), (2 1, 3 1, 3 2, 2 1)), ((5 5, 6 5, 6 6, 5 5)))")]
    [InlineData("GEOMETRYCOLLECTION (MULTIPOINT (1 2, 3 4), LINESTRING (0 0, 1 1, 2 0), POLYGON ((0 0, 4 0, 4 4, 0 0)))")]
    public void Damaged_WKB_ends_in_a_result_or_a_clear_error(string wkt)
    {
        var path = Write("shape.wkb", SampleFiles.Geometry(wkt).AsBinary());
        string AsTable() => Csv($"wkb\n{Convert.ToHexString(File.ReadAllBytes(path))}\n");
        Mutations.Check(path, Mutations.MostBytes, () => LayerFile.ReadContext(AsTable()), () => LayerFile.ReadArea(AsTable()));
    }
}
