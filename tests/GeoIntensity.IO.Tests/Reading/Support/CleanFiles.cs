using System.Text;
using NetTopologySuite.Geometries;
using Parquet;
using Parquet.Schema;
using static System.FormattableString;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>The three clean events in every format.</summary>
public abstract class CleanFiles : ReadingTest
{
    protected const string Square = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1))";

    protected const string OddLayerName = "it's \"calls\"; `--";

    public static TheoryData<string> Names =>
    [
        "e.csv.gz", "e.zip", "e.geojson", "e.geojsonl", "e.geojson.gz", "e.json", "e.shp", "shp.zip",
        "e.gpkg", "gpkg.zip", "e.kml", "e.kmz", "e.xlsx", "e.xls", "e.parquet", "geo.parquet",
    ];

    protected static string[] Features => Array.ConvertAll(Events, known => Invariant($$$"""
        {"type":"Feature","properties":{"date":"{{{known.Date:O}}}T23:00:00-05:00","kind":"{{{known.Kind}}}"},
        "geometry":{"type":"Point","coordinates":[{{{known.X}}},{{{known.Y}}},9]}}
        """).ReplaceLineEndings(""));

    protected static string[] Placemarks => Array.ConvertAll(Events, known => Invariant($"""
        <Placemark><ExtendedData><Data name="date"><value>{known.Date:O}</value></Data>
        <SchemaData><SimpleData name="kind"><![CDATA[{known.Kind}]]></SimpleData></SchemaData></ExtendedData>
        <Point><coordinates> {known.X}, {known.Y},0 </coordinates></Point></Placemark>
        """));

    protected static object?[][] Cells =>
    [
        ["lon", "lat", "date", "kind"],
        .. Events.Select(known => new object?[] { known.X, known.Y, known.Date, known.Kind }),
    ];

    /// <summary>What tells ogr2ogr the meaning of the clean CSV file's columns.</summary>
    protected static string[] GdalColumns =>
        ["-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-oo", "AUTODETECT_TYPE=YES"];

    protected static (string? Wkt, string Date, string Kind)[] PointRows => Array.ConvertAll(
        Events, known => ((string?)Invariant($"POINT ({known.X} {known.Y})"), Invariant($"{known.Date:O}"), known.Kind));

    private static string[] Records => Array.ConvertAll(Events, known => Invariant($$"""
        {"longitude":"{{known.X}}","latitude":{{known.Y}},"date":"{{known.Date:O}}","kind":"{{known.Kind}}"}
        """));

    protected static string Collection(IEnumerable<string> features, string moreMembers = "") =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]{{moreMembers}}}""";

    protected static string Kml(params string[] content) => $"""
        <?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2" xsi:undeclared="1">
        <Document>{string.Concat(content)}</Document></kml>
        """;

    /// <summary>Writes the format that a name from <see cref="Names"/> stands for.</summary>
    protected string WriteClean(string name) => name switch
    {
        "e.shp" => ShapefileParts().Select(part => Write(part.Name, part.Content)).ToList()[0],
        "e.gpkg" => SampleFiles.GeoPackage(PathOf(name), ("area", [(Square, "", "")]), (OddLayerName, PointRows)),
        _ => Write(name, CleanBytes(name)),
    };

    private static object Serial(object? cell) => cell is DateOnly day ? day.ToDateTime(default).ToOADate() : cell!;

    private byte[] CleanBytes(string name) => name switch
    {
        "e.csv" => Utf8(Clean),
        "e.csv.gz" or "e.geojson.gz" => Gzip(Content(name[..^3])),
        "e.zip" => SampleFiles.Zip(
            ("read me.txt", Utf8("Data, as is.\nNo warranty.\n")),
            ("__MACOSX/._e.csv", [0, 5, 22, 7]),
            ("../../e.csv", Utf8(Clean)),
            ("guide.pdf", [1])),
        "e.geojson" => Utf8(Collection(Features)),
        "e.geojsonl" => Utf8(string.Concat(Features.Select(feature => $"\u001E{feature}\n"))),
        "e.json" => Utf8($"[{string.Join(',', Records)}]"),
        "shp.zip" => SampleFiles.Zip(
            [.. ShapefileParts().Select(part => ("Data\\" + part.Name.ToUpperInvariant(), part.Content))]),
        "gpkg.zip" => SampleFiles.Zip(("e.gpkg", Content("e.gpkg"))),
        "e.kml" => Utf8(Kml(Placemarks)),
        "e.kmz" => SampleFiles.Zip(("doc.kml", Content("e.kml")), ("files/icon.png", [1])),
        "e.xlsx" => SampleFiles.Xlsx(
            ("Notes", [["About this file"]]), ("Calls", [["Calls of 2024"], [], .. Cells]), ("Empty", [])),
        "e.xls" => SampleFiles.Xls([.. Cells.Select(row => Array.ConvertAll(row, Serial))]),
        _ => Task.Run(() => ParquetBytes(name == "geo.parquet")).Result,
    };

    private static (string Name, byte[] Content)[] ShapefileParts()
    {
        var (shp, shx) = SampleFiles.Shapes([.. Events.Select(known => SampleFiles.ShpPoint(known.X, known.Y))]);
        string[][] records = [.. Events.Select(known => new[] { Invariant($"{known.Date:yyyyMMdd}"), known.Kind })];
        var dbf = SampleFiles.Dbf(Encoding.Latin1, 87, [("date", 'D'), ("kind", 'C')], records);
        return [("e.shp", shp), ("e.shx", shx), ("e.dbf", dbf), ("e.prj", Utf8(CoordinateSystem.Wgs84.EsriWkt))];
    }

    // Two row groups, so that the join between them is read too.
    private static async Task<byte[]> ParquetBytes(bool withGeometry)
    {
        const string Geo = """{"primary_column":"geometry","columns":{"geometry":{"encoding":"WKB"}}}""";
        var date = new DataField<DateTime?>("date");
        var kind = new DataField<string>("kind");
        var x = new DataField<double>("lon");
        var y = new DataField<float?>("lat");
        var geometry = new DataField<byte[]>("geometry");
        var schema = withGeometry ? new ParquetSchema(date, kind, geometry) : new ParquetSchema(date, kind, x, y);
        var stream = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(schema, stream))
        {
            writer.CustomMetadata = withGeometry ? new Dictionary<string, string> { ["geo"] = Geo } : [];
            foreach (var rows in Events.Chunk(2))
            {
                using var group = writer.CreateRowGroup();
                var times = Array.ConvertAll(rows, row => (DateTime?)row.Date.ToDateTime(new(23, 30), DateTimeKind.Utc));
                await group.WriteAsync<DateTime>(date, times.AsMemory());
                await group.WriteAsync(kind, [.. rows.Select(row => row.Kind)]);
                if (withGeometry)
                {
                    await group.WriteAsync(geometry, [.. rows.Select(row => new Point(row.X, row.Y).AsBinary())]);
                    continue;
                }

                await group.WriteAsync<double>(x, rows.Select(row => row.X).ToArray().AsMemory());
                await group.WriteAsync<float>(y, rows.Select(row => (float?)row.Y).ToArray().AsMemory());
            }
        }

        return stream.ToArray();
    }

    private byte[] Content(string name) => File.ReadAllBytes(WriteClean(name));
}
