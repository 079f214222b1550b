using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Cli.Running;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The object that <c>--json</c> prints. docs/commands.md describes it.</summary>
internal sealed class JsonSummary(Utf8JsonWriter json)
{
    /// <summary>Rises when a member is removed or changes its meaning, and not when one is added.</summary>
    private const int SchemaVersion = 1;

    public static string Of(RunSummary summary) => Print(summary.Command, json => new JsonSummary(json).Write(summary));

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
        Events(result.Events);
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
            Forecast(result.Layers[0]);
        }

        json.Strings("notes", result.Notes);
        json.Strings("warnings", result.Warnings);
        json.Diagnostics(result.Diagnostics);
        json.Strings("outputs", summary.Outputs);
        json.Map("seconds", summary.Seconds, stage => json.Number(stage.Key, Math.Round(stage.Value, 3)));
    }

    private void Group(CellLayer layer)
    {
        Events(layer.Events);
        Cells(CellTally.Of(layer));
        Settings(layer.Settings);
        Forecast(layer);
    }

    private void Events(RowTally rows) => json.Object("events", () =>
    {
        json.WriteNumber("read", rows.Read);
        json.WriteNumber("filtered", rows.Filtered);
        json.WriteNumber("repeated", rows.Repeated);
        json.WriteNumber("invalid", rows.Invalid);
        json.WriteNumber("outside", rows.Outside);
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

    private void Forecast(CellLayer layer)
    {
        json.Object("total", layer.Total, total =>
        {
            json.Number("expected", total.Expected);
            json.Number("low", total.Low);
            json.Number("high", total.High);
        });
        json.Object("track_record", layer.TrackRecord, record =>
        {
            json.WriteNumber("periods", record.Periods);
            json.Number("coverage", record.Coverage);
            json.Number("busiest_coverage", record.BusiestCoverage);
            json.Number("total_coverage", record.TotalCoverage);
        });
        json.Object("compared", layer.Compared, compared =>
        {
            json.Dates("earlier", compared.Earlier);
            json.Dates("recent", compared.Recent);
            json.Number("change", compared.Change);
        });
        json.Objects("zones", layer.Zones, zone => Zone(zone.Cell));
        if (layer.Backtest is { } backtest)
        {
            new BacktestJson(json).Write(backtest);
        }
    }

    private void Zone(CellResult zone)
    {
        json.WriteString("id", zone.Id);
        json.Number("expected", zone.Interval?.Expected);
        json.Number("low", zone.Interval?.Low);
        json.Number("high", zone.Interval?.High);
        json.Number("chance", zone.Chance);
        json.Number("rank", zone.Rank);
        json.Number("last", zone.Last);
        json.Number("change", zone.Change);
        json.Number("trend", zone.Trend);
        json.Number("actual", zone.Actual);
    }
}
