using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What the JSON summary says of one layer's forecast.</summary>
internal static class ForecastJson
{
    public static void Write(Utf8JsonWriter json, CellLayer layer)
    {
        json.Object("total", layer.Total, total =>
        {
            json.Number("expected", total.Expected);
            json.Number("low", total.Low);
            json.Number("high", total.High);
            Harm(json, layer.TotalHarm);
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
            json.WriteBoolean("net_of_season", compared.NetOfSeason);
        });
        json.Objects("zones", layer.Zones, zone => Zone(json, zone.Cell));
        json.Covariates(layer);
        if (layer.Backtest is { } backtest)
        {
            new BacktestJson(json).Write(backtest);
        }
    }

    public static void Harm(Utf8JsonWriter json, HarmForecast? forecast)
    {
        if (forecast is { } harm)
        {
            json.Number("harm", harm.Expected);
            json.Number("harm_low", harm.Low);
            json.Number("harm_high", harm.High);
        }
    }

    private static void Zone(Utf8JsonWriter json, CellResult zone)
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
        Harm(json, zone.Harm);
    }
}
