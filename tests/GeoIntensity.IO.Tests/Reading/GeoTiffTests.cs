using System.Globalization;
using System.Runtime.InteropServices;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Rasters that GDAL writes, once for all tests, with what it reads from them.</summary>
public sealed class GdalRasters : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Lazy<string> written;

    public GdalRasters() => written = new(() =>
    {
        var script = Repository.PathOf("tests/GeoIntensity.IO.Tests/Reading/Scripts/make_rasters.py");
        ExternalProcess.Run(Judges.Python, [script, scratch.Root]).Succeeded();
        return scratch.Root;
    });

    public string[] All => [.. Directory.GetFiles(written.Value, "*.tif").Order(StringComparer.Ordinal)];

    public string PathOf(string name) => Path.Combine(written.Value, name + ".tif");

    public void Dispose() => scratch.Dispose();
}

public sealed class GeoTiffTests(GdalRasters rasters) : ReadingTest, IClassFixture<GdalRasters>
{
    [JudgedFact(Judge.Gdal)]
    public void Every_layout_gives_the_pixels_that_GDAL_reads_in_any_window()
    {
        Assert.True(rasters.All.Length > 200);
        Assert.All(rasters.All, path =>
        {
            var raster = Open(path, band: (int)Place(path)[0]);
            var expected = Pixels(path);
            Assert.Equal(expected, Whole(raster));

            // Upwards, so that no block can be left over from the window before.
            using var reader = raster.Open();
            foreach (var (column, row) in new[] { (40, 33), (31, 15), (0, 1) })
            {
                var window = new double[35 * 20];
                reader.Read(column, row, 35, 20, window);
                var rows = expected.Chunk(raster.Width).Skip(row).Take(20);
                Assert.Equal(rows.SelectMany(values => values[column..(column + 35)]).ToArray(), window);
            }
        });
    }

    [JudgedFact(Judge.Gdal)]
    public void Every_raster_lies_where_GDAL_puts_it() => Assert.All(rasters.All, path =>
    {
        var raster = Open(path);
        var place = Place(path);
        Assert.Equal(place[1..7], raster.GeoTransform, (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));

        // About a metre.
        var (longitude, latitude) = raster.Crs!.ToDegrees(raster.GeoTransform[0], raster.GeoTransform[3])!.Value;
        Assert.Equal(place[7], longitude, tolerance: 1e-5);
        Assert.Equal(place[8], latitude, tolerance: 1e-5);
    });

    [JudgedFact(Judge.Gdal)]
    public void A_photograph_is_read_as_GDAL_reads_it_but_for_rounding()
    {
        string[] colours = ["-b", "1", "-b", "1", "-b", "1", "-co", "COMPRESS=JPEG", "-co", "PHOTOMETRIC=YCBCR"];
        Translate(rasters.PathOf("rotated"), "photo.tif", [.. colours, "-co", "TILED=YES"]);
        Translate(PathOf("photo.tif"), "plain.tif");

        Assert.Equal(Whole(Open(PathOf("plain.tif"))), Whole(Open(PathOf("photo.tif"))), (a, b) => Math.Abs(a - b) <= 2);
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("LZW")]
    [InlineData("DEFLATE")]
    [InlineData("NONE")]
    public void A_raster_in_one_large_strip_is_read_by_rows_in_any_order(string compression)
    {
        const int Times = 12;
        var source = rasters.PathOf("long-runs");
        string[] options = ["-outsize", "1200%", "1200%", "-co", "BLOCKYSIZE=9999", "-co", $"COMPRESS={compression}"];
        var raster = Open(Translate(source, "large.tif", options));
        var expected = Pixels(source).Chunk(raster.Width / Times).ToList();
        using var reader = raster.Open();
        var values = new double[raster.Width];

        Assert.Equal(1, raster.BlockSize.Height);
        foreach (var row in new[] { 300, 301, 635, 0, 360 })
        {
            reader.Read(0, row, raster.Width, 1, values);
            Assert.Equal(expected[row / Times].SelectMany(value => Enumerable.Repeat(value, Times)), values);
        }
    }

    [JudgedFact(Judge.Gdal)]
    public void A_raster_may_lie_in_an_archive()
    {
        var path = rasters.PathOf("cog");
        var bytes = File.ReadAllBytes(path);
        Assert.Equal(Pixels(path), Whole(Open(Write("a.tif.gz", Gzip(bytes)))));
        var zip = Write("a.zip", SampleFiles.Zip(("height.tif", bytes), ("slope.TIF", [1])));
        Assert.Equal(Pixels(path), Whole(Open(zip + "|layername=height")));
        Refused(() => Open(zip), "height.tif", "slope.TIF");
    }

    [JudgedFact(Judge.Gdal)]
    public void Bands_are_chosen_and_counted_from_one()
    {
        var path = rasters.PathOf("planes-tiles");
        Assert.Equal("raster-band", Open(path).Diagnostics.Single().Code);
        Assert.Empty(Open(path, band: 1).Diagnostics);
        Refused(() => Open(path, band: 4), "3 bands");
        Refused(() => Open(path + "|field=height"), "is a raster");
        Refused(() => Open(Csv(Clean), band: 1), "is no raster");
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("-co COMPRESS=LERC", "unsupported-format")]
    [InlineData("-co COMPRESS=LZMA", "unsupported-format")]
    [InlineData("-ot CInt16", "unsupported-format")]
    [InlineData("-co PROFILE=BASELINE --config GDAL_PAM_ENABLED NO", "raster-without-place")]
    public void A_sound_file_that_cannot_serve_is_not_called_damaged(string options, string code)
    {
        var path = Translate(rasters.PathOf("scaled"), "a.tif", options.Split(' '));
        Assert.Equal(code, Refused(() => Whole(Open(path)), "a.tif").Diagnostic.Code);
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("cog")]
    [InlineData("plain-strips")]
    [InlineData("plain-one-strip")]
    [InlineData("bigtiff-tiles")]
    [InlineData("packbits-one-strip")]
    public void A_truncated_raster_is_an_error(string name)
    {
        var bytes = File.ReadAllBytes(rasters.PathOf(name));
        foreach (var length in Enumerable.Range(1, 12).Select(step => bytes.Length * step / 13).Append(bytes.Length - 5))
        {
            var failure = Refused(() => Whole(Open(Write("a.tif", bytes[..length]))), "a.tif");
            Assert.Equal("damaged-file", failure.Diagnostic.Code);
        }
    }

    [JudgedTheory(Judge.Gdal)]
    [InlineData("cog")]
    [InlineData("mask")]
    [InlineData("scaled")]
    [InlineData("bigtiff-strips")]
    [InlineData("crs-shifted")]
    [InlineData("Int16-ZSTD-2-bands")]
    [InlineData("packbits-tiles")]
    [InlineData("Float32-LZW-3")]
    [InlineData("bits-12")]
    [InlineData("fax")]
    public void Damage_ends_in_a_result_or_a_clear_error(string name) =>
        CheckDamage(Write("a.tif", File.ReadAllBytes(rasters.PathOf(name))));

    internal static void CheckDamage(string path) => Mutations.Check(path, Mutations.MostBytesWithBlocks, () =>
    {
        var covariate = LayerFile.ReadCovariate(path);
        if (covariate.Raster is { } raster)
        {
            using var reader = raster.Open();
            reader.Read(0, 0, Math.Min(raster.Width, 75), Math.Min(raster.Height, 53), new double[75 * 53]);
        }

        return covariate;
    });

    private string Translate(string source, string name, params string[] options)
    {
        ExternalProcess.Run("gdal_translate", [.. options, source, PathOf(name)]).Succeeded();
        return PathOf(name);
    }

    private static IRaster Open(string path, int? band = null) => LayerFile.ReadCovariate(path, band: band).Raster!;

    private static double[] Whole(IRaster raster)
    {
        var values = new double[raster.Width * raster.Height];
        using var reader = raster.Open();
        reader.Read(0, 0, raster.Width, raster.Height, values);
        return values;
    }

    private static double[] Pixels(string path) =>
        MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(Path.ChangeExtension(path, ".band"))).ToArray();

    private static double[] Place(string path) => Array.ConvertAll(
        File.ReadAllText(Path.ChangeExtension(path, ".place")).Split(' '),
        text => double.Parse(text, CultureInfo.InvariantCulture));
}
