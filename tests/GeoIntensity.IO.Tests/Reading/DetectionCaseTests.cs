using System.IO.Compression;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The inputs in tests/cases whose fault lay in detection, or in a limit.</summary>
public sealed class DetectionCaseTests : ReadingTest
{
    [Theory]
    [InlineData("space.csv", "5\" pipe")]
    [InlineData("comma.csv", "5\", bent")]
    [InlineData("ends.csv", "pipe of 5\"")]
    public void Sparks_quotes_are_read_whatever_follows_them(string name, string note)
    {
        var outcome = Read(Case($"spark-csv-backslash-quote/{name}"), new() { Time = ["date"], GroupField = "note" });

        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, 400), outcome.Statuses);
        Assert.Contains(note, outcome.Rows.Select(row => row.Group));
    }

    [Theory]
    [InlineData("header-with-blank-names/events.csv", 120, 120)]
    [InlineData("same-coordinates-twice/events.csv", 120, 120)]
    [InlineData("info-counts-impossible-point/events.csv", 120, 119)]
    [InlineData("xlsx-far-cell/events.xlsx", 120, 120)]
    public void The_points_are_counted_as_a_run_counts_them(string name, int rows, int points)
    {
        var layer = Inspect(Case(name));
        Assert.Equal((rows, points), (layer.Rows, layer.Points));
    }

    [Fact]
    public void Stand_ins_are_no_points_and_stay_out_of_the_extent()
    {
        var layer = Inspect(Csv($"{Clean}0,0,,\n-1,-1,,\n-9999,-9999,,\n"));
        Assert.Equal((3, -75.5, true), (layer.Points, layer.Extent!.MaxX, layer.LooksLikeDegrees));
    }

    [Fact]
    public void Pairs_that_differ_in_any_row_are_not_chosen_between() =>
        Refused(() => Read(Csv("x,y,e,n\n" + string.Concat(Enumerable.Repeat("5,6,5,6\n", 300)) + "5,6,5,7\n")), "several pairs");

    [Theory]
    [InlineData("info-suggests-crawl-date/occurrence.txt", "eventDate")]
    [InlineData("year-month-columns-unnamed/finnish.csv", "Vuosi,Kk")]
    [InlineData("year-month-columns-unnamed/israeli.csv", "SHNAT_TEUNA,HODESH_TEUNA,YOM_BE_HODESH")]
    public void The_events_own_date_comes_first(string name, string columns) =>
        Assert.Equal(columns, string.Join(',', Inspect(Case(name)).Dates[0].Columns));

    [Fact]
    public void A_year_beside_a_count_is_no_date()
    {
        var rows = Enumerable.Range(0, 100).Select(row => $"1.5,2.5,{1950 + row % 70},{(row % 2 == 0 ? 2 : 1 + (row % 9))}\n");
        Assert.Empty(Inspect(Csv("lon,lat,built,floors\n" + string.Concat(rows))).Dates);
    }

    [Theory]
    [InlineData("GMT+8", "Etc/GMT-8")]
    [InlineData("utc-5", "Etc/GMT+5")]
    [InlineData("+0530", "UTC+05:30")]
    public void The_zone_suggested_for_an_offset_has_that_offset(string given, string meant) => Refused(
        () => Read(Case("gmt-plus-suggestion/events.parquet"), new() { Time = ["date"], TimeZone = given }),
        $"--time-zone {meant}?");

    [JudgedTheory(Judge.Gdal)]
    [InlineData("geom-field.fgb")]
    [InlineData("[old] events.mif")]
    public void Names_that_a_GeoPackage_reserves_do_not_stop_a_conversion(string name) =>
        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, 20), Read(Case($"ogr-reserved-names/{name}")).Statuses);

    [JudgedFact(Judge.Gdal)]
    public void A_conversion_keeps_the_offsets_of_times()
    {
        var options = new EventReadOptions { Time = ["date"], TimeZone = "America/Chicago", Hours = HourRange.Parse("20-24") };
        Assert.Equal(Enumerable.Repeat(RowStatus.Valid, 400), Read(Case("flatgeobuf-zone-lost/utc.fgb"), options).Statuses);
    }

    [Fact]
    public void A_view_that_never_ends_is_refused() =>
        Refused(() => Read(Case("gpkg-endless-view/events.gpkg")), "is a view", "limit of 20,000,000");

    [Fact]
    public void A_far_cell_with_a_value_keeps_its_row()
    {
        var path = Write("e.xlsx", File.ReadAllBytes(Case("xlsx-far-cell/events.xlsx")));
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            using var sheet = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var xml = new StreamReader(sheet).ReadToEnd();
            sheet.Position = 0;
            sheet.Write(Utf8(xml.Replace("s=\"1\" t=\"n\"></c>", "t=\"n\"><v>12345</v></c>", StringComparison.Ordinal)));
        }

        var rows = Read(path).Rows;

        Assert.Equal(120, rows.Count(row => row.Status == RowStatus.Valid));
        Assert.Equal((200_000, RowStatus.Invalid), (rows[^1].Number, rows[^1].Status));
    }

    private static string Case(string name) => Repository.PathOf($"tests/cases/{name}");

    private static LayerReport Inspect(string path) => FileReport.Inspect(path).Layers.Single();
}
