using GeoIntensity.IO.Reading.Detection;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The files come from Scripts/make_parquet.py, which also writes the values that went into them.</summary>
public sealed class ParquetTests : ReadingTest
{
    private static readonly string Samples = Repository.PathOf("tests/GeoIntensity.IO.Tests/Reading/Parquet");

    private static readonly string[][] Expected =
        [.. File.ReadLines(Path.Combine(Samples, "expected.tsv")).Select(line => line.Split('\t'))];

    public static TheoryData<string> Files =>
        [.. new DirectoryInfo(Samples).GetFiles("*.parquet").Select(file => file.Name)];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_value_is_read_as_it_was_written(string name)
    {
        var (columns, rows) = Table(Path.Combine(Samples, name));

        Assert.NotEmpty(columns);
        Assert.All(columns, (column, at) =>
        {
            var place = Array.IndexOf(Expected[0], column);
            Assert.Equal(Expected.Skip(1).Select(row => row[place]), rows.Select(row => row[at]));
        });
    }

    [Fact]
    public void Every_column_is_offered_but_lists() =>
        Assert.Equal(Expected[0].Order(), Table(Path.Combine(Samples, "arrow-default.parquet")).Columns.Order());

    [Fact]
    public void Threads_share_out_the_row_groups()
    {
        var options = new EventReadOptions { X = "required", Y = "double" };
        var rows = Read(Path.Combine(Samples, "arrow-checksums.parquet"), options, threads: 3).Rows;

        Assert.Equal(Enumerable.Range(1, Expected.Length - 1), rows.Select(row => (int)row.Number).Order());
        Assert.All(rows.Where(row => row.Status == RowStatus.Valid), row => Assert.Equal(row.Number - 1, row.X));
    }

    [Fact]
    public void A_changed_byte_is_found_where_pages_have_checksums()
    {
        var bytes = File.ReadAllBytes(Path.Combine(Samples, "arrow-checksums.parquet"));
        bytes[bytes.AsSpan().IndexOf("café"u8)] = (byte)'k';

        Assert.Equal("damaged-file", Refused(() => Table(Write("e.parquet", bytes)), "checksum").Diagnostic.Code);
    }

    [Fact]
    public void An_encrypted_file_is_not_called_damaged()
    {
        // An encrypted page begins with its length.
        var path = Write("e.parquet", [.. "PARE"u8, 46, 0, 0, 0, 0x9C, 0x11, .. "PARE"u8]);
        Assert.Equal("unsupported-format", Refused(() => Table(path), "encrypted").Diagnostic.Code);
    }

    private static (IReadOnlyList<string> Columns, List<string[]> Rows) Table(string path)
    {
        using var file = new OpenedFile(path, null, new ReadOptions(), CancellationToken.None);
        var data = file.Open(file.Entries.Single());
        return (data.Columns, data.Sample(int.MaxValue));
    }
}
