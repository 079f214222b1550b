using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Cli.Running;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The object that <c>--json</c> prints. docs/commands.md describes it.</summary>
internal sealed class JsonSummary(Utf8JsonWriter json, Action<Utf8JsonWriter, CellLayer> writeAnswer)
{
    /// <summary>Rises when a member is removed or changes its meaning, and not when one is added.</summary>
    private const int SchemaVersion = 1;

    public static string Of(RunSummary summary) => Of(summary, ForecastJson.Write);

    /// <param name="summary">The run.</param>
    /// <param name="writeAnswer">Writes the command's own members for one layer.</param>
    public static string Of(RunSummary summary, Action<Utf8JsonWriter, CellLayer> writeAnswer) =>
        Print(summary.Command, json => new JsonSummary(json, writeAnswer).Write(summary));

    /// <summary>An object with the members that every command's has, and then its own.</summary>
    public static string Print(string command, Action<Utf8JsonWriter> writeMembers) => JsonObjects.Print(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("schema_version", SchemaVersion);
        json.WriteString("version", ToolVersion.Text);
        json.WriteString("command", command);
        writeMembers(json);
        json.WriteEndObject();
    });

    private void Write(RunSummary summary)
    {
        var result = summary.Result;
        Events(json, result.Events);
        Cells(CellTally.Of(result.Layers));
        json.Number("area_km2", result.Run.AreaKm2);
        json.WriteNumber("periods", summary.IsGridAlone ? 0 : Math.Max(1, result.Periods.Count));
        json.Objects("period_dates", result.Periods, json.Dates);
        json.Dates("predicts", result.Predicts);
        json.WriteString("assurance", result.Assurance);
        Settings(result.Settings);
        if (summary.IsByGroup)
        {
            json.Map("groups", result.Layers, layer => json.Object(layer.Group!, layer, Group));
        }
        else
        {
            writeAnswer(json, result.Layers[0]);
        }

        json.Strings("notes", result.Notes);
        json.Strings("warnings", result.Warnings);
        json.Diagnostics(result.Diagnostics);
        json.Strings("outputs", summary.Written.Paths);
        json.Objects("layers", summary.Written.Layers, layer =>
        {
            json.WriteString("path", layer.Path);
            json.WriteString("layer", layer.Name);
            json.WriteString("kind", layer.Kind.ToString().ToLowerInvariant());
            json.WriteString("group", layer.Group);
        });
        json.Map("seconds", summary.Seconds, stage => json.Number(stage.Key, Math.Round(stage.Value, 3)));
    }

    private void Group(CellLayer layer)
    {
        Events(json, layer.Events);
        Cells(CellTally.Of(layer));
        Settings(layer.Settings);
        writeAnswer(json, layer);
    }

    public static void Events(Utf8JsonWriter json, RowTally rows) => json.Object("events", () =>
    {
        json.WriteNumber("read", rows.Read);
        json.WriteNumber("filtered", rows.Filtered);
        json.WriteNumber("repeated", rows.Repeated);
        json.WriteNumber("invalid", rows.Invalid);
        json.WriteNumber("outside", rows.Outside);
        json.WriteNumber("off_street", rows.OffStreet);
        json.WriteNumber("unobserved", rows.Unobserved);
        json.WriteNumber("used", rows.Used);
    });

    private void Cells(CellTally cells) => json.Object("cells", () =>
    {
        json.WriteNumber("total", cells.Total);
        json.WriteNumber("observed", cells.Observed);
        json.WriteNumber("capped", cells.Capped);
    });

    private void Settings(IReadOnlyList<Setting> all)
    {
        var settings = all.DistinctBy(setting => setting.Name).ToList();
        json.Map("settings", settings, setting => json.Value(setting.Name, setting.Value));
        json.Strings("automatic", settings.Where(setting => setting.Automatic).Select(setting => setting.Name));
    }
}
