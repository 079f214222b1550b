using System.IO.Compression;
using static System.FormattableString;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Files as databases, portals, cluster engines and spreadsheets hand them out.</summary>
public sealed class ExportTests : CleanFiles
{
    private const string More = "1.5,2.5,2024-03-01,fire\n";

    [Theory]
    [InlineData("lon,lat,date,kind\n")]
    [InlineData("\uFEFF\"LON\",\"LAT\",\"date\",\"kind\"\n")]
    public void A_repeated_header_is_counted_as_such(string header)
    {
        var rows = Read(Csv(Clean + header + More), Dated).Rows;

        Assert.Equal([null, null, null, "it repeats the header", null], rows.Select(row => row.Problem));
        Assert.Equal((1.5, 2.5), (rows[4].X, rows[4].Y));
    }

    [Theory]
    [InlineData("lat,lon,date,kind")]
    [InlineData("id,lon,lat,date,kind")]
    [InlineData("lat,date")]
    public void A_later_header_that_moves_the_columns_is_refused(string header)
    {
        var options = Dated with { Where = ["kind=fire"] };
        Refused(() => Read(Csv($"{Clean}{header}\n{More}"), options), "line 5 is another header", "of its own");
        var sheet = SampleFiles.Xlsx(("Calls", [.. Cells, header.Split(','), Cells[1]]));
        Refused(() => Read(Write("e.xlsx", sheet), options), "row 5 is another header");
    }

    [Theory]
    [InlineData("""
        "the \"Ship, Inn\""
        """, "the \"Ship, Inn\"")]
    [InlineData("""
        "{\"a\":\"b\",\"c\":\"\\\"}"
        """, """{"a":"b","c":"\"}""")]
    [InlineData("\"C:\\\"", "C:\\")]
    [InlineData("\"C:\\\"\"x\"", "C:\\\"x")]
    [InlineData("\"\"", "")]
    public void Quotes_may_be_escaped_as_Spark_does(string written, string meant)
    {
        var row = Read(Csv($"kind,x,y\n{written},1,2\n"), new() { GroupField = "kind" }).Rows.Single();
        Assert.Equal((meant, 1, 2), (row.Group, row.X, row.Y));
    }

    [Fact]
    public void Hive_separates_fields_with_a_control_character() => AssertClean(Csv(Clean.Replace(',', '\u0001')));

    [Fact]
    public void Zstandard_is_unpacked_alone_and_in_a_folder_and_a_cut_is_found()
    {
        using var compressor = new ZstdSharp.Compressor();
        var packed = compressor.Wrap(Utf8(Clean)).ToArray();

        AssertClean(Write("part-0.csv.zst", packed));
        AssertClean(Folder);
        Assert.Equal("damaged-file", Refused(() => Read(Write("e.csv.zst", packed[..^4]))).Diagnostic.Code);
    }

    [Fact]
    public void A_part_that_cannot_be_unpacked_is_not_left_out()
    {
        Write("part-0.csv", Clean);
        Write("part-1.csv.bz2", "BZh51AY&SY");
        Refused(() => Read(Folder), "part-1.csv.bz2", "bzip2");
    }

    [Fact]
    public void A_zip_packed_with_LZMA_is_not_called_damaged()
    {
        const int Lzma = 14;
        var zip = SampleFiles.Zip(CompressionLevel.NoCompression, ("e.csv", Utf8(Clean)));
        zip[8] = zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 10] = Lzma;

        Assert.Equal("unsupported-format", Refused(() => Read(Write("e.zip", zip)), "Deflate").Diagnostic.Code);
    }

    [Theory]
    [InlineData("\"lon,lat,date\"\n\"1,2,2024-01-01\"\n", "each row in one cell")]
    [InlineData("name,wkt\n", "has no rows")]
    [InlineData("<?xml version=\"1.0\"?><a xmlns:gml=\"http://www.opengis.net/gml/3.2\"/>", "is GML")]
    [InlineData("<?xml version=\"1.0\"?><gpx version=\"1.1\"/>", "is GPX")]
    [InlineData("<?xml version=\"1.0\"?><ows:ExceptionReport/>", "error report")]
    public void A_file_that_cannot_serve_is_named_for_what_it_is(string text, string cause) =>
        Refused(() => Read(Csv(text)), cause);

    [Theory]
    [InlineData("{\"latitude\": \"Y\", \"street\": {\"id\": 1, \"name\": \"A, B\"}, \"longitude\": \"X\"}")]
    [InlineData("{'lon': X, 'lat': Y}")]
    [InlineData("[X, Y]")]
    [InlineData("(Y, X)")]
    public void One_field_may_hold_both_coordinates(string form)
    {
        string Place(double x, double y) => form
            .Replace("X", Invariant($"{x}"), StringComparison.Ordinal)
            .Replace("Y", Invariant($"{y}"), StringComparison.Ordinal)
            .Replace("\"", "\"\"", StringComparison.Ordinal);

        var lines = Events.Select(known => Invariant($"\"{Place(known.X, known.Y)}\",{known.Date:O},{known.Kind}\n"));
        AssertClean(Csv("location,date,kind\n" + string.Concat(lines)));
    }

    [Theory]
    [InlineData("""{"total_count": 3, "results": RECORDS}""", false)]
    [InlineData("""{"result": {"fields": [{"id":"a"},{"id":"b"},{},{}], "records": RECORDS, "total": 900}}""", true)]
    public void Records_are_found_inside_a_portals_answer(string answer, bool isOnePage)
    {
        var records = File.ReadAllText(WriteClean("e.json"));
        var outcome = AssertClean(Write("answer.json", answer.Replace("RECORDS", records, StringComparison.Ordinal)));

        Assert.Equal(isOnePage, outcome.AllNotes.Contains("found 900", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void Bare_serials_count_from_the_workbooks_own_origin(string flag)
    {
        static object? Serial(object? cell) => cell is DateOnly day ? day.DayNumber - Day("1904-01-01").DayNumber : cell;
        var path = Write("e.xlsx", SampleFiles.Xlsx(("Calls", [.. Cells.Select(row => Array.ConvertAll(row, Serial))])));
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Update))
        using (var part = zip.GetEntry("xl/workbook.xml")!.Open())
        {
            var xml = new StreamReader(part).ReadToEnd();
            part.Position = 0;
            var setting = $"<workbookPr date1904=\"{flag}\"/>";
            part.Write(Utf8(xml.Insert(xml.IndexOf("<sheets>", StringComparison.Ordinal), setting)));
        }

        Assert.Contains("1904", AssertClean(path).AllNotes, StringComparison.Ordinal);
        AssertClean(path, Dated with { TimeFormat = "excel" });
    }

    [Fact]
    public void A_count_stored_as_text_among_numbers_is_in_doubt_and_no_fraction()
    {
        var path = Write("e.xlsx", SampleFiles.Xlsx(("Calls", [["x", "y", "n"], [1, 2, 7], [1, 2, "1.200"]])));

        Refused(() => Read(path, new() { CountField = "n" }), "--decimal comma");
        Assert.Equal(1200, Read(path, new() { CountField = "n", DecimalMark = ',' }).Rows[1].Count);
    }
}
