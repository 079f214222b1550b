using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Text.Json.Nodes;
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
}
