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

    public static TheoryData<string> Names =>
        ["e.csv.gz", "e.zip", "e.geojson", "e.geojsonl", "e.geojson.gz", "e.json", "e.shp", "shp.zip", "e.gpkg", "gpkg.zip", "e.kml", "e.kmz", "e.xlsx", "e.xls", "e.parquet", "geo.parquet"];

    protected static string[] Features =>
        [.. Events.Select(known => Invariant($$$"""{"type":"Feature","properties":{"date":"{{{known.Date:O}}}T23:00:00-05:00","kind":"{{{known.Kind}}}"},"geometry":{"type":"Point","coordinates":[{{{known.X}}},{{{known.Y}}},9]}}"""))];

    protected static string[] Placemarks =>
        [.. Events.Select(known => Invariant($"""<Placemark><ExtendedData><Data name="date"><value>{known.Date:O}</value></Data><SchemaData><SimpleData name="kind"><![CDATA[{known.Kind}]]></SimpleData></SchemaData></ExtendedData><Point><coordinates> {known.X}, {known.Y},0 </coordinates></Point></Placemark>"""))];

    protected static object?[][] Cells => [["lon", "lat", "date", "kind"], .. Events.Select(known => new object?[] { known.X, known.Y, known.Date, known.Kind })];

    protected static (string? Wkt, string Date, string Kind)[] PointRows => [.. Events.Select(known => ((string?)Invariant($"POINT ({known.X} {known.Y})"), Invariant($"{known.Date:O}"), known.Kind))];

    protected static string Collection(IEnumerable<string> features, string moreMembers = "") => $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]{{moreMembers}}}""";

    protected static string Kml(params string[] content) => $"""<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2" xsi:undeclared="1"><Document>{string.Concat(content)}</Document></kml>""";

    /// <summary>Writes the format that a name from <see cref="Names"/> stands for.</summary>
    protected string WriteClean(string name) => name switch
    {
        "e.csv" => Write(name, Clean),
        "e.csv.gz" or "e.geojson.gz" => Write(name, Gzip(Content(name[..^3]))),
        "e.zip" => Write(name, SampleFiles.Zip(("read me.txt", Utf8("Data, as is.\nNo warranty.\n")), ("__MACOSX/._e.csv", [0, 5, 22, 7]), ("../../e.csv", Utf8(Clean)), ("guide.pdf", [1]))),
        "e.geojson" => Write(name, Collection(Features)),
        "e.geojsonl" => Write(name, string.Concat(Features.Select(feature => $"\u001E{feature}\n"))),
        "e.json" => Write(name, $"[{string.Join(',', Events.Select(known => Invariant($$"""{"longitude":"{{known.X}}","latitude":{{known.Y}},"date":"{{known.Date:O}}","kind":"{{known.Kind}}"}""")))}]"),
        "e.shp" => ShapefileParts().Select(part => Write(part.Name, part.Content)).ToList()[0],
        "shp.zip" => Write(name, SampleFiles.Zip([.. ShapefileParts().Select(part => ("Data\\" + part.Name.ToUpperInvariant(), part.Content))])),
        "e.gpkg" => SampleFiles.GeoPackage(PathOf(name), ("area", [(Square, "", "")]), ("it's \"calls\"; `--", PointRows)),
        "gpkg.zip" => Write(name, SampleFiles.Zip(("e.gpkg", Content("e.gpkg")))),
        "e.kml" => Write(name, Kml(Placemarks)),
        "e.kmz" => Write(name, SampleFiles.Zip(("doc.kml", Content("e.kml")), ("files/icon.png", [1]))),
        "e.xlsx" => Write(name, SampleFiles.Xlsx(("Notes", [["About this file"]]), ("Calls", [["Calls of 2024"], [], .. Cells]), ("Empty", []))),
        "e.xls" => Write(name, SampleFiles.Xls([.. Cells.Select(row => row.Select(cell => cell is DateOnly day ? day.ToDateTime(default).ToOADate() : cell!).ToArray())])),
        _ => Write(name, Task.Run(() => ParquetBytes(name == "geo.parquet")).Result),
    };

    private static (string Name, byte[] Content)[] ShapefileParts()
    {
        var (shp, shx) = SampleFiles.Shapes([.. Events.Select(known => SampleFiles.ShpPoint(known.X, known.Y))]);
        var dbf = SampleFiles.Dbf(Encoding.Latin1, 87, [("date", 'D'), ("kind", 'C')], [.. Events.Select(known => new[] { Invariant($"{known.Date:yyyyMMdd}"), known.Kind })]);
        return [("e.shp", shp), ("e.shx", shx), ("e.dbf", dbf), ("e.prj", Utf8(CoordinateSystem.Wgs84.EsriWkt))];
    }

    // Two row groups, so that the join between them is read too.
    private static async Task<byte[]> ParquetBytes(bool withGeometry)
    {
        var (date, kind, x, y, geometry) = (new DataField<DateTime?>("date"), new DataField<string>("kind"), new DataField<double>("lon"), new DataField<float?>("lat"), new DataField<byte[]>("geometry"));
        var stream = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(withGeometry ? new ParquetSchema(date, kind, geometry) : new ParquetSchema(date, kind, x, y), stream))
        {
            writer.CustomMetadata = withGeometry ? new Dictionary<string, string> { ["geo"] = """{"primary_column":"geometry","columns":{"geometry":{"encoding":"WKB"}}}""" } : [];
            foreach (var rows in Events.Chunk(2))
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync<DateTime>(date, rows.Select(row => (DateTime?)row.Date.ToDateTime(new TimeOnly(23, 30), DateTimeKind.Utc)).ToArray().AsMemory());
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
