using System.Text.Json.Nodes;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The object that <c>info --json</c> prints. docs/commands.md describes it.</summary>
internal static class InfoJson
{
    public static string Of(FileReport report, Func<LayerReport, string?> suggest) => JsonSummary.Print("info", json =>
    {
        json.WriteString("file", report.Name);
        json.WritePropertyName("layers");
        new JsonArray([.. report.Layers.Select(layer => Layer(layer, suggest(layer)))]).WriteTo(json);
    });

    private static JsonObject Layer(LayerReport layer, string? command) => new()
    {
        ["name"] = layer.Name,
        ["format"] = layer.Format,
        ["encoding"] = layer.Encoding,
        ["delimiter"] = layer.Delimiter?.ToString(),
        ["rows"] = layer.Rows,
        ["points"] = layer.Points,
        ["polygons"] = layer.Polygons,
        ["location_columns"] = Strings(layer.LocationColumns),
        ["crs"] = layer.Crs?.EpsgCode is { } code ? $"EPSG:{code}" : layer.Crs?.Name,
        ["extent"] = layer.Extent is { } box ? new JsonArray(box.MinX, box.MinY, box.MaxX, box.MaxY) : null,
        ["dates"] = new JsonArray([.. layer.Dates.Select(Dates)]),
        ["columns"] = Strings(layer.Columns),
        ["sample_rows"] = new JsonArray([.. layer.SampleRows.Select(Strings)]),
        ["notes"] = Strings(layer.Notes),
        ["problems"] = Strings(layer.Problems),
        ["suggested_command"] = command,
    };

    private static JsonObject Dates(DateReport dates) => new()
    {
        ["columns"] = Strings(dates.Columns),
        ["rows"] = dates.Rows,
        ["from"] = Wording.Iso(dates.First),
        ["to"] = Wording.Iso(dates.Last),
    };

    private static JsonArray Strings(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);
}
