using System.Text.Json;
using GeoIntensity.IO.Reading.Shapes;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>What a GeoParquet file says of its primary geometry column.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Encoding">WKB, or a GeoArrow type such as <c>point</c>.</param>
/// <param name="Crs">Its system; empty where the file declares it unknown.</param>
internal sealed record GeoParquetMetadata(string Column, string Encoding, string[] Crs)
{
    public static GeoParquetMetadata Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        var name = document.RootElement.Member("primary_column"u8).Text();
        var column = document.RootElement.Member("columns"u8).Member(System.Text.Encoding.UTF8.GetBytes(name));
        return new GeoParquetMetadata(name, column.Member("encoding"u8).Text().ToUpperInvariant(), Definitions(column.Member("crs"u8)));
    }

    // No member means longitude and latitude, and null means unknown. PROJJSON is known by its id; early versions hold WKT.
    private static string[] Definitions(JsonElement crs)
    {
        var id = crs.Member("id"u8);
        return crs.ValueKind switch
        {
            JsonValueKind.Undefined => ["EPSG:4326"],
            JsonValueKind.Null => [],
            JsonValueKind.Object when id.ValueKind == JsonValueKind.Object => [$"{id.Member("authority"u8).Text()}:{id.Member("code"u8).Text()}"],
            JsonValueKind.Object when crs.Member("source_crs"u8).ValueKind == JsonValueKind.Object => Definitions(crs.Member("source_crs"u8)),
            JsonValueKind.Object when crs.Member("components"u8) is { ValueKind: JsonValueKind.Array } parts => Definitions(parts[0]),
            _ => [crs.Text()],
        };
    }
}
