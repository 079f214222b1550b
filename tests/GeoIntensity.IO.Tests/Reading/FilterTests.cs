namespace GeoIntensity.IO.Tests.Reading;

public sealed class FilterTests : ReadingTest
{
    private const string Table = "x;y;Kind;size;date;a>b\n1;0;Café ;9;13/01/2024;y\n2;0;FIRE;10,0;01/02/2024;n\n"
        + "3;0;theft;100;01/03/2024;n\n4;0;;NA;01/04/2024;n\n";

    [Theory]
    [InlineData("1", "kind=CAFÉ")]
    [InlineData("1", "kind = 'cafe\u0301'")]
    [InlineData("23", "kind=fire", "kind==theft")]
    [InlineData("3", "kind=fire", "kind=theft", "size>10")]
    [InlineData("14", "kind!=fire", "kind<>theft")]
    [InlineData("4", "kind=")]
    [InlineData("2", "size=10")]
    [InlineData("23", "size>=10")]
    [InlineData("1", "size<9.5")]
    [InlineData("134", "size!=10")]
    [InlineData("23", "date>=2024-02-01", "date<=2024-03-01")]
    [InlineData("12", "kind<g")]
    [InlineData("1", "a>b=y")]
    [InlineData("12", "kind~*F*", "kind!~th?ft")]
    [InlineData("13", "kind~caf?", "kind=theft")]
    [InlineData("23", "size~10*")]
    [InlineData("4", "kind!~?*")]
    [InlineData("2", "type|kind=fire")]
    public void Conditions_keep_these_rows(string kept, params string[] conditions)
    {
        var valid = Read(Csv(Table), new() { Where = conditions }).Rows.Where(row => row.Status == RowStatus.Valid);
        Assert.Equal(kept, string.Concat(valid.Select(row => (int)row.X)));
    }

    [Fact]
    public void A_filtered_row_keeps_its_date_and_is_never_invalid()
    {
        var rows = Read(Csv(Clean + ",,2025-06-01,other\n"), Dated with { Where = ["kind=fire"] }).Rows;
        Assert.Equal((RowStatus.Filtered, Day("2025-06-01")), (rows[3].Status, rows[3].Date));
    }

    [Theory]
    [InlineData("type=fire", FailureKind.Usage, "\"Kind\", \"size\"")]
    [InlineData("fire", FailureKind.Usage, "FIELD=VALUE")]
    [InlineData("date>=01/02/2024", FailureKind.Usage, "ISO day")]
    [InlineData("size>=1,000", FailureKind.Usage, "two ways")]
    [InlineData("kind=thefts", FailureKind.Input, "are \"theft\", \"Café\", \"FIRE\"")]
    public void A_slip_gets_what_would_work(string condition, FailureKind kind, string help) =>
        Assert.Equal(kind, Refused(() => Read(Csv(Table), new() { Where = [condition] }), help).Kind);

    [Fact]
    public void Conditions_that_exclude_each_other_are_named() =>
        Refused(() => Read(Csv(Table), new() { Where = ["kind=fire", "size=9"] }), "at once");

    [Fact]
    public void An_unmet_value_is_no_error_where_other_rows_or_files_remain()
    {
        var otherRows = Read(Csv(Table), new() { Where = ["kind=fire", "kind=thieft"] });
        var otherFiles = Read(Csv(Table), new() { Where = ["kind=thieft"], MayBeEmpty = true });
        Assert.Contains("\"kind=thieft\"", otherRows.AllNotes, StringComparison.Ordinal);
        Assert.Contains("\"kind=thieft\"", otherFiles.AllNotes, StringComparison.Ordinal);
    }
}
