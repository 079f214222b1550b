using System.Text.Json;
using GeoIntensity.Cli.Json;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The members <c>alerts</c>, <c>past_alerts</c> and <c>alert_threshold</c> of the JSON summary.</summary>
internal static class AlertJson
{
    public static void Alerts(this Utf8JsonWriter json, AlertResult alerts)
    {
        json.Objects("alerts", alerts.Current, alert => Fields(json, alert));
        json.Objects("past_alerts", alerts.Past, alert =>
        {
            json.WriteString("as_of", Wording.Iso(alert.Dates.Last));
            Fields(json, alert);
        });
        json.Object("alert_threshold", () =>
        {
            json.WriteNumber("recurrence", alerts.Recurrence);
            json.WriteNumber("periods", alerts.ThresholdPeriods);
            json.WriteString("meaning", alerts.Assurance);
        });
    }

    private static void Fields(Utf8JsonWriter json, Alert alert)
    {
        json.WriteNumber("rank", alert.Rank);
        json.WriteString("place", alert.Place);
        json.WriteString("date_from", Wording.Iso(alert.Dates.First));
        json.WriteString("date_to", Wording.Iso(alert.Dates.Last));
        json.WriteNumber("actual", alert.Actual);
        json.Number("expected", alert.Expected);
        json.Number("ratio", alert.Ratio);
        json.Number("recurrence", alert.Recurrence);
        json.WriteString("status", alert.Status);
        json.WriteString("kind", alert.KindName);
        json.WriteString("began", Wording.Iso(alert.Began));
        json.WriteBoolean("filling", alert.IsFilling);
        json.Strings("cell_ids", alert.CellIds);
    }
}
