using System.Globalization;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>
/// Damaged files end in a result or a clear error. GEOINTENSITY_MUTATIONS sets the rounds for a longer search.
/// </summary>
public sealed class MutationTests : CleanFiles
{
    private const long MostBytes = 64 << 20;

    public static int Rounds { get; } =
        int.Parse(Environment.GetEnvironmentVariable("GEOINTENSITY_MUTATIONS") ?? "150", CultureInfo.InvariantCulture);

    private static readonly byte[][] Insertions =
    [
        [0], [0xFF, 0xFF, 0xFF, 0x7F], [0xFF, 0xFF, 0xFF, 0xFF], [0, 0, 0, 0, 0, 0, 0xF8, 0x7F], [0xC3],
        .. "\" , ; \n \r { } [ ] ( ) < > & \\ \\u - . :".Split(' ').Select(Utf8),
        .. "9999999999999999999 1e400 NaN null ° / EMPTY".Split(' ').Select(Utf8),
    ];

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["messy.csv"] = "Title\nlon;lat;date;kind\n\"75°30'W\";6,25;13/02/24;\"a\"\"b\"\n"
            + "-1.234,5;6 15 N;Feb 5, 2024 10:00;café\n(1,5);1e1;45296;x\n1;2;2024-W01-5;x\n",
        ["pairs.csv"] = "location,date,kind\n\"(6.25, -75.5)\",20240105,a\n\"6°15'N 75°30'W\",20240213120000,b\n",
        ["wkt.csv"] = $"wkt,date,kind\n\"SRID=4326;{Square}\",1704499199,a\n"
            + "\"GEOMETRYCOLLECTION (MULTIPOINT Z (1 2 3, 4 5 6), POINT EMPTY)\",1704499199,b\n",
        ["wkb.csv"] = "wkb,date,kind\n"
            + Convert.ToHexString(SampleFiles.Geometry($"GEOMETRYCOLLECTION ({Square}, POINT (1 2))").AsBinary())
            + ",2024,a\n",
        ["area.geojson"] = """{"crs":{"type":"EPSG","properties":{"code":4326}},"features":[{"id":1,"""
            + """ "properties":{"k\u0069nd":"\ud83d\ude00"},"""
            + """ "geometry":{"type":"MultiPolygon","coordinates":[[[[0,0],[4,0],[4,4],[0,0]]]]}}]}""",
        ["area.kml"] = Kml(
            "<Folder><name>A</name><Placemark><name>b</name><Polygon><outerBoundaryIs><LinearRing>",
            "<coordinates>0,0 4,0 4,4</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>"),
    };

    public static TheoryData<string> Targets =>
    [
        .. Texts.Keys, "area.shp", "e.csv", "e.csv.gz", "e.zip", "e.geojson", "e.geojsonl", "e.json",
        "e.shp", "e.shx", "e.dbf", "e.gpkg", "e.kml", "e.xlsx", "e.xls", "geo.parquet",
    ];

    private static byte[] PolygonWithHole => SampleFiles.ShpPolygon([0, 0, 0, 4, 4, 4, 0, 0], [1, 2, 2, 3, 1, 3, 1, 2]);

    [Theory]
    [MemberData(nameof(Targets))]
    public void Damage_ends_in_a_result_or_a_clear_error(string name)
    {
        var path = Texts.TryGetValue(name, out var text) ? Write(name, text)
            : name == "area.shp" ? Write(name, SampleFiles.Shapes(PolygonWithHole).Shp)
            : WriteClean(name is "e.shx" or "e.dbf" ? "e.shp" : name);
        var (original, random, refusals) = (File.ReadAllBytes(PathOf(name)), new Random(name.Sum(letter => letter)), 0);
        Func<object>[] readings =
        [
            () => Read(path, Dated with { Where = ["kind!=z"] }),
            () => LayerFile.ReadExposure(path),
            () => FileReport.Inspect(path),
        ];
        for (var round = 0; round < Rounds; round++)
        {
            var damaged = Mutate(original, random);
            Write(name, damaged);
            var before = GC.GetAllocatedBytesForCurrentThread();
            var failure = Record.Exception(readings[round % readings.Length]);
            var account = $"Round {round}: {failure}\n{Convert.ToBase64String(damaged)}";
            Assert.True(failure is null or GeoIntensityException, account);
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostBytes, $"Round {round} allocated too much.");
            refusals += failure is null ? 0 : 1;
        }

        // Both outcomes occur, or the damage was too mild or too gross to show anything.
        Assert.InRange(refusals, 1, Rounds - 1);
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(random.Next(1, 20), bytes.Count - at);
            var insertion = Insertions[random.Next(Insertions.Length)];
            var (removed, added) = random.Next(6) switch
            {
                0 => (1, [(byte)random.Next(256)]),
                1 => (1, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                2 => (length, []),
                3 => (0, insertion),
                4 => (Math.Min(insertion.Length, bytes.Count - at), insertion),
                _ => (0, bytes.GetRange(at, length).ToArray()),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }

        return [.. bytes];
    }
}
