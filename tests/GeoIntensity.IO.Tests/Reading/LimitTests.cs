using System.Buffers.Binary;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class LimitTests : CleanFiles
{
    [Fact]
    public void Too_many_columns_are_refused() =>
        Refused(() => Read(Csv("x,y" + new string(',', 25_000) + "\n1,2\n")), "20,000 columns");

    [Fact]
    public void An_endless_row_is_refused()
    {
        var megabyte = Gzip(Utf8(new string('a', 1 << 20)));
        var endless = Enumerable.Repeat(megabyte, 130).SelectMany(member => member);
        Refused(() => Read(Write("e.csv.gz", [.. Gzip(Utf8(Clean + "1,2,,\"")), .. endless])), "Line 5", "128 MB");
    }

    [Fact]
    public void Deep_nesting_is_refused()
    {
        static string Times(string text) => string.Concat(Enumerable.Repeat(text, 100_000));
        Refused(() => Read(Write("e.geojson", """{"features":[{"properties":""" + Times("["))), "64 levels");
        Refused(() => Read(Write("e.kml", Kml(Times("<Folder>")))), "64 levels");
        Refused(() => LayerFile.ReadArea(Csv($"wkt\n\"{Square}\"\n{Times("GEOMETRYCOLLECTION(")}\n")), "64 levels");
        Refused(() => LayerFile.ReadArea(Csv($"wkt\n\"{Square}\"\n{Times("010700000001000000")}\n")), "64 levels");
        Refused(() => Read(Write("e.gz", Gzip(Gzip(Gzip(Gzip(Utf8(Clean))))))), "nested archives");
    }

    [Fact]
    public void A_zip_that_declares_a_huge_member_is_refused_before_it_is_unpacked()
    {
        var zip = SampleFiles.Zip(("e.csv", Utf8(Clean)));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), int.MaxValue);
        Refused(() => Read(Write("e.zip", zip)), "500 times");
    }

    [Fact]
    public void A_Parquet_list_longer_than_its_file_is_refused_before_it_is_read()
    {
        byte[] metadata = [0x29, 0xFC, 0xFF, 0xFF, 0xFF, 0x7F, 0];
        var path = Write("e.parquet", SampleFiles.Pack(Utf8("PAR1"), metadata, metadata.Length, Utf8("PAR1")));
        Refused(() => Read(path), "metadata is malformed");
    }

    [Fact]
    public void A_Snappy_block_that_claims_a_gigabyte_is_refused_before_it_is_unpacked()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        byte[] block = [0x80, 0x80, 0x80, 0x80, 4, 0, 1];
        Assert.Throws<InvalidDataException>(() => Codecs.Fill(Codecs.Snappy, block, new byte[9]));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Gzip_is_stopped_at_the_limit_on_expansion()
    {
        using var temporary = new TemporaryFiles();
        var megabyte = Gzip(new byte[1 << 20]);
        var path = Write("e.gz", [.. Enumerable.Repeat(megabyte, 300).SelectMany(member => member)]);
        using var stream = new GzipSource(FileSource.From(path, temporary, default)).Open();
        var failure = Assert.Throws<GeoIntensityException>(() => stream.CopyTo(Stream.Null));
        Assert.Contains("500 times", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_temporary_copy_is_private_and_goes_with_its_owner()
    {
        string copy;
        using (var temporary = new TemporaryFiles())
        {
            copy = temporary.Store(new MemoryStream([1]), "upload", default);
            Assert.True(File.Exists(copy));
            const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Path.GetDirectoryName(copy)!) == OwnerOnly);
        }

        Assert.False(Directory.Exists(Path.GetDirectoryName(copy)));
    }
}
