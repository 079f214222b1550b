using System.Text.Json;
using System.Text.Json.Nodes;
using GeoIntensity.Cli.Json;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The object that <c>info --json</c> prints. docs/commands.md describes it.</summary>
internal sealed class InfoJson(Utf8JsonWriter json, SuggestedCommand suggestion)
{
    public static string Of(IReadOnlyList<FileReport> reports, SuggestedCommand suggestion, Diagnostic[] findings) =>
        JsonSummary.Print("info", json => new InfoJson(json, suggestion).Write(reports, findings));

    private static JsonArray Strings(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private void Write(IReadOnlyList<FileReport> reports, Diagnostic[] findings)
    {
        var layers = reports.SelectMany(report => report.Layers, (report, layer) => (Report: report, Layer: layer));
        json.WriteString("file", reports[0].Name);
        json.Objects("layers", layers, each => Layer(each.Report, each.Layer));
        json.Strings("warnings", findings.Sentences(Severity.Warning));
        json.Diagnostics(findings);
    }

    private void Layer(FileReport report, LayerReport layer)
    {
        json.WriteString("file", report.Name);
        json.WriteString("name", layer.Name);
        json.WriteString("format", layer.Format);
        json.WriteString("encoding", layer.Encoding);
        json.WriteString("delimiter", layer.Delimiter?.ToString());
        json.WriteNumber("rows", layer.Rows);
        json.WriteNumber("points", layer.Points);
        json.WriteNumber("polygons", layer.Polygons);
        json.Strings("location_columns", layer.LocationColumns);
        json.WriteString("crs", layer.Crs?.EpsgCode is { } code ? $"EPSG:{code}" : layer.Crs?.Name);
        Node("extent", layer.Extent is { } box ? new JsonArray(box.MinX, box.MinY, box.MaxX, box.MaxY) : null);
        json.Objects("dates", layer.Dates, Dates);
        json.Strings("columns", layer.Columns);
        Node("sample_rows", new JsonArray([.. layer.SampleRows.Select(Strings)]));
        json.Strings("notes", layer.Notes);
        json.Strings("warnings", layer.Warnings);
        json.Strings("problems", layer.Problems);
        json.Diagnostics(layer.Diagnostics);
        json.WriteString("suggested_command", suggestion.For(report, layer));
    }

    private void Dates(DateReport dates)
    {
        json.Strings("columns", dates.Columns);
        json.WriteNumber("rows", dates.Rows);
        json.WriteString("from", Wording.Iso(dates.First));
        json.WriteString("to", Wording.Iso(dates.Last));
    }

    private void Node(string name, JsonNode? node)
    {
        if (node is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WritePropertyName(name);
        node.WriteTo(json);
    }
}
