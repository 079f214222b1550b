using System.Text.Json;

namespace GeoIntensity.Cli.Json;

/// <summary>Notes, warnings and errors as JSON. docs/diagnostics.md describes the members.</summary>
internal static class DiagnosticsJson
{
    /// <summary>The list as a document of its own.</summary>
    public static string Of(IEnumerable<Diagnostic> diagnostics) =>
        JsonObjects.Print(json => json.Objects(diagnostics, diagnostic => Members(json, diagnostic)));

    /// <summary>The list as the member <c>diagnostics</c>.</summary>
    public static void Diagnostics(this Utf8JsonWriter json, IEnumerable<Diagnostic> diagnostics) =>
        json.Objects("diagnostics", diagnostics, diagnostic => Members(json, diagnostic));

    private static void Members(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        json.WriteString("code", diagnostic.Code);
        json.WriteString("severity", diagnostic.Severity.ToString().ToLowerInvariant());
        json.WriteString("message", diagnostic.Message);
        WhereKnown(json, "file", diagnostic.File);
        WhereKnown(json, "row", diagnostic.Row);
        WhereKnown(json, "field", diagnostic.Field);
        WhereKnown(json, "groups", diagnostic.Groups.Count > 0 ? diagnostic.Groups : null);
        if (diagnostic.Values.Count > 0)
        {
            json.Map("values", diagnostic.Values, fact => json.Value(fact.Key, fact.Value));
        }

        if (diagnostic.Options.Count > 0)
        {
            json.Strings("options", diagnostic.Options.Select(option => option.ToString()));
            json.Objects("option_parts", diagnostic.Options, option =>
            {
                json.WriteString("name", option.Name);
                json.WriteString("value", option.Value);
            });
        }

        json.WriteString("template", diagnostic.Template);
    }

    private static void WhereKnown(Utf8JsonWriter json, string name, object? value)
    {
        if (value is not null)
        {
            json.Value(name, value);
        }
    }
}
