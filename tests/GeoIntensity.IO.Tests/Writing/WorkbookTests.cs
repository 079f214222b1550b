using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using GeoIntensity.IO.Writing.Workbook;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class WorkbookTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Target => folder.PathOf("out.xlsx");

    public void Dispose() => folder.Dispose();

    [JudgedFact(Judge.Openpyxl)]
    public void Openpyxl_reads_numbers_dates_and_names_that_stay_text()
    {
        ResultFiles.Write(SampleTown.Forecast(), [Target], new() { Title = "=1+1" });

        var book = Outside.Openpyxl(Target);

        var sheets = book["sheets"]!.AsObject();
        JsonNode? Value(string sheet, int row, string column) => sheets[sheet]![row]![column];
        Assert.Equal(["Cells", "Zones", "Totals", "About"], sheets.Select(sheet => sheet.Key));
        Assert.Empty(book["formulas"].Texts());
        Assert.Equal(Side * Side, sheets["Cells"]!.AsArray().Count);
        Assert.Equal([8, 4, 11], "expected low high".Split(' ').Select(field => (double)Value("Cells", 8, field)!));
        Assert.Null(Value("Cells", Unobserved, "count"));
        Assert.Equal("Zürich \"Ost\", 東", (string?)Value("Cells", Split, "cell_id"));
        Assert.Equal(SampleTown.Formula, (string?)Value("Cells", Busiest, "place"));
        Assert.Equal(Markup, (string?)Value("Zones", 1, "area_name"));
        Assert.Equal((480, "soon"), ((int)Value("Zones", 1, "expected")!, (string?)Value("Zones", 1, "expected_2")));
        Assert.Equal("1974-04-01T00:00:00", (string?)Value("Zones", 0, "founded"));
        Assert.Equal((734, 630), ((int)Value("Totals", 2, "actual")!, (int)Value("Totals", 3, "expected")!));
        Assert.Equal("=1+1", (string?)Value("About", 0, "value"));
    }

    [JudgedFact(Judge.Gdal)]
    public void Gdal_reads_the_sheets_with_their_headings()
    {
        ResultFiles.Write(SampleTown.Forecast(), [Target]);

        var sheets = Outside.Gdal(Target);

        var cells = sheets["Cells"]!["features"]!.AsArray();
        Assert.Equal((Side * Side, 11), (cells.Count, (int)cells[8]!["high"]!));
        Assert.Equal("High Street", (string?)cells[SampleTown.OnHighStreet]!["place"]);
        Assert.Equal(SampleTown.South, (string?)sheets["Zones"]!["features"]![0]!["area_name"]);
    }

    [Fact]
    public void Each_filter_has_the_hidden_name_that_libreoffice_needs()
    {
        WriteTwoSheets("first", "second");

        using var zip = ZipFile.OpenRead(Target);
        using var part = zip.GetEntry("xl/workbook.xml")!.Open();
        var names = XElement.Load(part).Descendants().Where(element => element.Name.LocalName == "definedName");
        Assert.Equal(
            [("_xlnm._FilterDatabase", 0, "'Hot spots'!$A$1:$A$3"), ("_xlnm._FilterDatabase", 1, "'Alerts'!$A$1:$B$1")],
            names.Select(name => ((string)name.Attribute("name")!, (int)name.Attribute("localSheetId")!, name.Value)));
        Assert.All(zip.Entries, entry => Assert.Equal(2000, entry.LastWriteTime.Year));
    }

    [JudgedFact(Judge.Openpyxl)]
    public void Text_comes_back_as_it_was_but_for_what_xml_forbids()
    {
        string[] kept = [" padded ", "two\r\nlines", "_x0041_", "<&>\"'", "\U0001F600"];
        WriteTwoSheets([.. kept, "a\u0001\uFFFFb"]);

        var book = Outside.Openpyxl(Target);

        var read = book["sheets"]!["Hot spots"]!.AsArray().Select(row => (string)row!["place"]!);
        Assert.Equal([.. kept, "a\uFFFD\uFFFDb"], read);
        Assert.Empty(book["sheets"]!["Alerts"]!.AsArray());
        Assert.Equal(["A1:A7", "A1:B1"], book["filters"].Texts());
    }

    [Fact]
    public void Text_that_no_cell_of_excel_holds_is_cut_with_a_warning()
    {
        var written = ResultFiles.Write(Groups(new string('x', 40_000)), [Target]);

        Assert.Equal("format-limit", Assert.Single(written.Diagnostics).Code);
        using var zip = ZipFile.OpenRead(Target);
        Assert.All(zip.Entries, part =>
        {
            using var reader = new StreamReader(part.Open());
            Assert.All(Regex.Matches(reader.ReadToEnd(), "x+"), run => Assert.InRange(run.Length, 1, 32_767));
        });
    }

    private void WriteTwoSheets(params string[] places)
    {
        using var stream = File.Create(Target);
        using var book = new WorkbookWriter(stream);
        book.AddSheet("Hot spots", [new("place")], places.Length, places.Select(place => new[] { place }));
        book.AddSheet("Alerts", [new("rank"), new("place")], 0, []);
        book.Finish();
    }
}
