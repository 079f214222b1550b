namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The inputs in tests/cases whose fault lay in reading a format.</summary>
public sealed class FormatCaseTests : ReadingTest
{
    private static readonly EventReadOptions ByDate = new() { Time = ["date"] };

    [Theory]
    [InlineData("events_v1.parquet")]
    [InlineData("events_v2.parquet")]
    public void Parquet_booleans_are_read_in_both_page_versions(string name)
    {
        var rows = Read(Case($"parquet-v2-booleans/{name}"), new() { Where = ["arrest=false"] }).Rows;
        Assert.Equal((120, 80), (rows.Count, rows.Count(row => row.Status == RowStatus.Valid)));
    }

    [Theory]
    [InlineData("d1904.xlsx")]
    [InlineData("d1904_true.xlsx")]
    public void A_workbook_may_count_its_days_from_1904(string name)
    {
        var last = Read(Case($"xlsx-date1904-true/{name}"), ByDate).Rows.Max(row => row.Date)!.Value;
        Assert.Equal((2024, 4), (last.Year, last.Month));
    }

    [Theory]
    [InlineData("parquet-valid-called-damaged/float16_column.parquet", 120, true)]
    [InlineData("parquet-valid-called-damaged/lz4_hadoop.parquet", 120, true)]
    [InlineData("parquet-delta-dates/delta_date.parquet", 40, true)]
    [InlineData("parquet-delta-dates/delta_ts.parquet", 40, true)]
    [InlineData("parquet-delta-dates/f16.parquet", 40, true)]
    [InlineData("json-space-before-colon/events.geojson", 120, false)]
    [InlineData("xlsx-strict/strict.xlsx", 40, false)]
    [InlineData("data-row-taken-as-header/directions.csv", 120, false)]
    [InlineData("data-row-taken-as-header/korean_cp949.csv", 120, false)]
    public void Every_row_of_a_sound_file_is_valid(string name, int rows, bool isDated) =>
        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, rows), Read(Case(name), isDated ? ByDate : null).Statuses);

    [Fact]
    public void A_boundary_may_have_spaces_before_its_colons() =>
        Assert.True(LayerFile.ReadArea(Case("json-space-before-colon/area.geojson")).Shapes.Single().Geometry.Area > 0);

    [Theory]
    [InlineData("parquet-native-geometry-crs/native_ed50.parquet", 4230)]
    [InlineData("parquet-native-geometry-crs/native_utm.parquet", 32610)]
    [InlineData("geoparquet-projjson-no-id/geo_noid.parquet", 32610)]
    public void Parquet_geometry_keeps_its_system(string name, int code) =>
        Assert.Equal(code, Read(Case(name)).Crs!.EpsgCode);

    [Fact]
    public void The_time_of_a_viewpoint_is_no_date()
    {
        var rows = Read(Case("kml-camera-time/look.kml"), new() { Time = ["timestamp"] }).Rows;
        Assert.Equal(5, rows.Count(row => row.Date is null));
        Assert.Equal([2024], rows.Select(row => row.Date?.Year).OfType<int>().Distinct());
    }

    [Fact]
    public void A_Polish_prj_file_is_EPSG_2180() =>
        Assert.Equal(2180, LayerFile.ReadArea(Case("prj-epsg-2180/c2180.shp")).Crs!.EpsgCode);

    [Fact]
    public void Degrees_that_lack_their_mark_are_named() =>
        Assert.Equal("scaled-degrees", Refused(() => Read(Case("scaled-degrees/baac.csv")), "decimal mark").Diagnostic.Code);

    [JudgedTheory(Judge.Gdal)]
    [InlineData("events.mif")]
    [InlineData("events.mid")]
    [InlineData("events.tab")]
    [InlineData("events.dat")]
    public void MapInfo_is_read_through_ogr2ogr(string name)
    {
        var outcome = Read(Case($"mapinfo-not-named/{name}"));
        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, 60), outcome.Statuses);
        Assert.Contains("ogr2ogr", outcome.AllNotes, StringComparison.Ordinal);
    }

    private static string Case(string name) => Repository.PathOf($"tests/cases/{name}");
}
