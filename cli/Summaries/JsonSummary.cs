using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The object that <c>--json</c> prints. docs/commands.md describes it.</summary>
internal sealed class JsonSummary(Utf8JsonWriter json)
{
    /// <summary>Rises when a member is removed or changes its meaning, and not when one is added.</summary>
    private const int SchemaVersion = 1;

    public static string Of(RunSummary summary) => Print(summary.Command, json => new JsonSummary(json).Write(summary));

    /// <summary>An object with the members that every command's has, and then its own.</summary>
    public static string Print(string command, Action<Utf8JsonWriter> writeMembers)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber("schema_version", SchemaVersion);
            json.WriteString("version", Program.Version);
            json.WriteString("command", command);
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private void Write(RunSummary summary)
    {
        var result = summary.Result;
        Events(result.Events);
        Cells(CellTally.Of(result.Layers));
        Number("area_km2", summary.Find("area_km2")?.Value as double?);
        json.WriteNumber("periods", summary.IsGridAlone ? 0 : Math.Max(1, result.Periods.Count));
        Objects("period_dates", result.Periods, Dates);
        Object("predicts", result.Predicts, span => Dates(span!.Value));
        json.WriteString("assurance", result.Assurance);
        Settings(result.Settings);
        if (summary.IsByGroup)
        {
            Object("groups", result.Layers, layers => Members(layers, layer => layer.Group!, Group));
        }
        else
        {
            Backtest(result.Layers[0].Backtest);
        }

        Strings("notes", result.Notes);
        Strings("warnings", result.Warnings);
        Strings("outputs", summary.Outputs);
        Object("seconds", summary.Seconds, stages => stages.ToList().ForEach(stage => Number(stage.Key, Math.Round(stage.Value, 3))));
    }

    private void Group(CellLayer layer)
    {
        Events(layer.Events);
        Cells(CellTally.Of(layer));
        Settings(layer.Settings);
        Backtest(layer.Backtest);
    }

    private void Events(RowTally tally) => Object("events", tally, rows =>
    {
        json.WriteNumber("read", rows.Read);
        json.WriteNumber("filtered", rows.Filtered);
        json.WriteNumber("invalid", rows.Invalid);
        json.WriteNumber("outside", rows.Outside);
        json.WriteNumber("unobserved", rows.Unobserved);
        json.WriteNumber("used", rows.Used);
    });

    private void Cells(CellTally tally) => Object("cells", tally, cells =>
    {
        json.WriteNumber("total", cells.Total);
        json.WriteNumber("observed", cells.Observed);
        json.WriteNumber("capped", cells.Capped);
    });

    private void Dates(DateSpan span)
    {
        json.WriteString("from", Wording.Iso(span.First));
        json.WriteString("to", Wording.Iso(span.Last));
    }

    private void Settings(IReadOnlyList<Setting> all)
    {
        var settings = all.DistinctBy(setting => setting.Name).ToList();
        Object("settings", settings, _ => settings.ForEach(setting =>
        {
            switch (setting.Value)
            {
                case string text:
                    json.WriteString(setting.Name, text);
                    break;
                case bool flag:
                    json.WriteBoolean(setting.Name, flag);
                    break;
                default:
                    Number(setting.Name, Convert.ToDouble(setting.Value, CultureInfo.InvariantCulture));
                    break;
            }
        }));
        Strings("automatic", settings.Where(setting => setting.Automatic).Select(setting => setting.Name));
    }

    private void Backtest(BacktestResult? backtest)
    {
        if (backtest is null)
        {
            return;
        }

        json.WriteString("held_out", backtest.Hidden switch { HiddenPart.Periods => "periods", HiddenPart.Cells => "cells", _ => "blocks" });
        Object("methods", backtest.Methods, methods => Members(methods, score => score.Method.Name(), score =>
        {
            Scores(score.Overall);
            Number("hit_rate", score.HitRate);
            Number("pai", score.Pai);
            Number("pei", score.Pei);
            Object("busiest_tenth", score.BusiestTenth, band => Scores(band!));
            Objects("by_expected", score.ByExpected, Band);
            Objects("by_distance", score.ByDistance, Band);
            Objects("by_period", score.ByPeriod, Band);
        }));
        json.WriteString("verdict", backtest.Verdict);
    }

    private void Band(CoverageBand band)
    {
        json.WriteString("label", band.Label);
        Scores(band);
    }

    private void Scores(CoverageBand band)
    {
        json.WriteNumber("cases", band.Cases);
        Number("coverage", band.Coverage);
        Number("coverage_low", band.CoverageLow);
        Number("coverage_high", band.CoverageHigh);
        Number("mean_width", band.MeanWidth);
        Number("interval_score", band.IntervalScore);
    }

    private void Number(string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    private void Object<T>(string name, T value, Action<T> members)
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        members(value);
        json.WriteEndObject();
    }

    private void Members<T>(IEnumerable<T> items, Func<T, string> nameOf, Action<T> members)
    {
        foreach (var item in items)
        {
            Object(nameOf(item), item, members);
        }
    }

    private void Objects<T>(string name, IEnumerable<T> items, Action<T> members) => Array(name, items, item =>
    {
        json.WriteStartObject();
        members(item);
        json.WriteEndObject();
    });

    private void Strings(string name, IEnumerable<string> items) => Array(name, items, json.WriteStringValue);

    private void Array<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
