using System.Text.Json;

namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>What a file says of one of its geometry columns.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Encoding">WKB, or a GeoArrow type such as <c>POINT</c>.</param>
/// <param name="Crs">Its system, best definition first; empty where the file declares it unknown.</param>
/// <param name="IsSpherical">Whether its edges are the shortest ways on the globe, and not straight in degrees.</param>
internal sealed record GeoParquetMetadata(string Column, string Encoding, string[] Crs, bool IsSpherical)
{
    private const string DefaultCrs = "EPSG:4326";
    private const string GeoArrowPrefix = "geoarrow.";

    /// <summary>
    /// The geometry columns, the primary one first. GeoParquet's own key has the first say, then Parquet's geometry
    /// types, and then GeoArrow's.
    /// </summary>
    public static List<GeoParquetMetadata> Of(ParquetFooter footer, ArrowSchema arrow)
    {
        var typed = footer.Columns
            .Where(column => column.IsGeometry)
            .Select(column => new GeoParquetMetadata(
                column.Name, "WKB", NativeDefinitions(column.Crs, footer), column.Meaning == Meaning.Geography))
            .ToList();
        var extended = arrow.Fields
            .Where(field => field.Value.Extension is GeoArrowPrefix + "wkb" or GeoArrowPrefix + "point")
            .Select(field => OfExtension(field.Key, field.Value));
        return [.. Described(footer.Value("geo"), typed).Concat(typed).Concat(extended).DistinctBy(found => found.Column)];
    }

    private static List<GeoParquetMetadata> Described(string? json, List<GeoParquetMetadata> typed)
    {
        if (json is null)
        {
            return [];
        }

        using var document = JsonDocument.Parse(json);
        var columns = document.RootElement.Member("columns"u8);
        GeoParquetMetadata Describe(string name)
        {
            var column = columns.Member(System.Text.Encoding.UTF8.GetBytes(name));
            var native = typed.Find(other => other.Column == name);
            var crs = column.Member("crs"u8);
            var definitions = crs.ValueKind == JsonValueKind.Undefined ? native?.Crs ?? [DefaultCrs] : Definitions(crs);
            var encoding = column.Member("encoding"u8).Text().ToUpperInvariant();
            return new GeoParquetMetadata(name, encoding, definitions, HasCurvedEdges(column) || native?.IsSpherical == true);
        }

        var primary = document.RootElement.Member("primary_column"u8).Text();
        return [.. columns.MemberNames().Prepend(primary).Select(Describe)];
    }

    // Unlike GeoParquet, GeoArrow takes a system that is not given to be unknown.
    private static GeoParquetMetadata OfExtension(string name, ArrowField field)
    {
        using var document = JsonDocument.Parse(field.ExtensionMetadata is [_, ..] json ? json : "{}");
        var crs = document.RootElement.Member("crs"u8);
        var definitions = crs.ValueKind == JsonValueKind.Undefined ? [] : Definitions(crs);
        var encoding = field.Extension![GeoArrowPrefix.Length..].ToUpperInvariant();
        return new GeoParquetMetadata(name, encoding, definitions, HasCurvedEdges(document.RootElement));
    }

    private static bool HasCurvedEdges(JsonElement column) => column.Member("edges"u8).Text() is not ("" or "planar");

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
