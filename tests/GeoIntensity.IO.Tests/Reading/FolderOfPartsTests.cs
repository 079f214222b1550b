namespace GeoIntensity.IO.Tests.Reading;

public sealed class FolderOfPartsTests : CleanFiles
{
    private const string Header = "lon,lat,date\n";

    [Fact]
    public void Folder_names_are_columns_and_markers_are_ignored()
    {
        Part("kind=caf%C3%A9/part-0.csv", Header + "-75.5,6.25,2024-01-05\n");
        Part("kind=caf%C3%A9/part-1.csv.gz", Gzip(Utf8("date,lat,lon\n2024-12-31,6.125,-75.75\n")));
        Part("kind=caf%C3%A9/.part-0.csv.crc", [0, 1, 2]);
        Part("kind=fire/000000_0", Header + "-75.625,6.5,2024-02-13\n");
        Part("kind=fire/part-2.csv", Header);
        Part("kind=fire/part-3.csv", "");
        Part("kind=__HIVE_DEFAULT_PARTITION__/part-0.csv", Header + "1,2,2024-01-01\n");
        Part("_SUCCESS", "{}");
        Part("notes.md", "About");

        var outcome = Read(Folder, Dated with { Where = ["kind!="] });

        var valid = outcome.Rows.Where(row => row.Status == RowStatus.Valid).OrderBy(row => row.Date);
        Assert.Equal(Events, valid.Select(row => (row.X, row.Y, row.Date!.Value, row.Group!)));
        Assert.Equal(4, outcome.Rows.Count);
        Assert.Contains("notes.md", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("e.parquet", null)]
    [InlineData("geo.parquet", 4326)]
    public void Parquet_parts_give_the_same_rows_on_any_threads(string format, int? code)
    {
        var bytes = File.ReadAllBytes(WriteClean(format));
        foreach (var year in Enumerable.Range(2020, 5))
        {
            Part($"table/year={year}/month=1/part-0.snappy.parquet", bytes);
        }

        var options = new EventReadOptions { Time = ["year", "month"] };
        var outcome = Read(PathOf("table"), options);

        Assert.Equal(code, outcome.Crs?.EpsgCode);
        Assert.Equal([2020, 2021, 2022, 2023, 2024], outcome.Rows.Chunk(3).Select(rows => rows[2].Date!.Value.Year));
        Assert.Equal(outcome.Rows, Read(PathOf("table"), options, threads: 3).Rows.OrderBy(row => row.Number));
    }

    [Fact]
    public void A_column_that_only_later_parts_have_is_empty_before_with_a_warning()
    {
        Part("1.csv", Header + "1,2,2024-01-01\n");
        Part("2.csv", Clean);
        using var file = EventFile.Open(Folder, Dated);
        var sink = new ListSink();

        file.Read([sink], null, CancellationToken.None);

        Assert.Equal(["", "café", "fire", "café"], sink.Rows.Select(row => row.Group));
        var warning = file.Diagnostics.Single(found => found.Code == "unlike-parts");
        Assert.Equal((Severity.Warning, "kind"), (warning.Severity, warning.Field));
    }

    [Theory]
    [InlineData("2.csv", "-75.5,6.25,2024-01-05,fire\n", "with a header")]
    [InlineData("2.csv", "name,people\nYork,2\n", "\"people\"")]
    [InlineData("2.parquet", "PAR1\0\0", "2.parquet is damaged")]
    [InlineData("_delta_log/0.json", "{}", "Delta Lake")]
    [InlineData("metadata/v1.metadata.json", "{}", "Iceberg")]
    public void What_is_not_one_table_is_refused(string name, string text, string cause)
    {
        Part("1.csv", Clean);
        Part(name, text);
        Refused(() => Read(Folder), cause);
    }

    [Fact]
    public void An_unfinished_job_draws_a_warning_and_its_drafts_are_not_read()
    {
        Part("part-0.csv", Clean);
        Part("_temporary/0/part-1.csv", Clean);
        using var file = EventFile.Open(Folder);

        AssertClean(Folder);
        Assert.Contains(file.Diagnostics, found => found.Code == "unfinished-folder");
        Refused(() => Read(PathOf("_temporary/0/part-1.csv")), "did not finish");
    }

    [Fact]
    public void A_table_of_another_format_among_the_parts_draws_a_warning()
    {
        Part("2023.csv", Clean);
        Part("2024.txt", Clean);
        using var file = EventFile.Open(Folder);

        Assert.Contains(file.Diagnostics, found => found.Severity == Severity.Warning && found.Message.Contains("2024.txt"));
    }

    [Fact]
    public void Parts_that_Databricks_has_replaced_are_not_read()
    {
        Part("part-0-tid-1-a.csv", Clean);
        Part("part-0-tid-2-b.csv", Clean);
        Part("_committed_2", """{"added":["part-0-tid-2-b.csv"],"removed":["part-0-tid-1-a.csv"]}""");

        Assert.Contains("part-0-tid-1-a.csv", AssertClean(Folder).AllNotes, StringComparison.Ordinal);
    }

    [Fact]
    public void A_bad_row_is_placed_in_its_part()
    {
        Part("a.csv", $"wkt\n\"{Square}\"\n");
        Part("b.csv", $"wkt\n\"{Square}\"\n\"POLYGON ((0 0\"\n");
        Refused(() => LayerFile.ReadArea(Folder), "line 3 of b.csv");
    }

    private void Part(string name, string text) => Part(name, Utf8(text));

    private void Part(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        Write(name, bytes);
    }
}
