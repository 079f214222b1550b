using System.Text.Json;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>What a file says of its main geometry column.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Encoding">WKB, or a GeoArrow type such as <c>POINT</c>.</param>
/// <param name="Crs">Its system, best definition first; empty where the file declares it unknown.</param>
internal sealed record GeoParquetMetadata(string Column, string Encoding, string[] Crs)
{
    private const string DefaultCrs = "EPSG:4326";

    /// <summary>From GeoParquet's own key, or else from Parquet's geometry type; null for a plain table.</summary>
    public static GeoParquetMetadata? Of(ParquetFooter footer)
    {
        if (footer.Value("geo") is not { } json)
        {
            var first = footer.Columns.Find(column => column.IsGeometry);
            return first is null ? null : new GeoParquetMetadata(first.Name, "WKB", NativeDefinitions(first.Crs, footer));
        }

        using var document = JsonDocument.Parse(json);
        var name = document.RootElement.Member("primary_column"u8).Text();
        var described = document.RootElement.Member("columns"u8).Member(System.Text.Encoding.UTF8.GetBytes(name));
        var crs = described.Member("crs"u8);
        var typed = footer.Columns.Find(column => column.IsGeometry && column.Name == name);
        var definitions = crs.ValueKind == JsonValueKind.Undefined
            ? NativeDefinitions(typed?.Crs, footer)
            : Definitions(crs);
        return new GeoParquetMetadata(name, described.Member("encoding"u8).Text().ToUpperInvariant(), definitions);
    }

    // A code, WKT or PROJJSON; "srid:" before a number; or "projjson:" before a key of the file's metadata.
    private static string[] NativeDefinitions(string? crs, ParquetFooter footer)
    {
        var text = crs?.Split(':', 2) is ["projjson", var key] ? footer.Value(key) ?? crs : crs;
        if (text is ['{' or '"', ..])
        {
            using var document = JsonDocument.Parse(text);
            return Definitions(document.RootElement);
        }

        return text?.Split(':', 2) switch
        {
            null or [""] => [DefaultCrs],
            ["srid" or "SRID", "0"] => [],
            ["srid" or "SRID", var code] => [$"EPSG:{code}"],
            _ => [text],
        };
    }

    // Null means unknown. PROJJSON is known by its id, or else by what it says; early versions hold WKT.
    private static string[] Definitions(JsonElement crs)
    {
        if (crs.ValueKind == JsonValueKind.Null)
        {
            return [];
        }

        var id = crs.Member("id"u8);
        return id.ValueKind == JsonValueKind.Object
            ? [$"{id.Member("authority"u8).Text()}:{id.Member("code"u8).Text()}", crs.Text()]
            : [crs.Text()];
    }
}
