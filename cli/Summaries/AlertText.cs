using GeoIntensity.Cli.Display;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The alerts, for people.</summary>
internal static class AlertText
{
    private const int LongestName = 80;

    public static void Add(TextPage page, RunSummary summary)
    {
        var layers = summary.Result.Layers;
        var first = layers[0].Alerts!;
        string[] lines = [.. layers.SelectMany(layer => layer.Alerts!.Current.SelectMany(alert => LinesOf(alert, layer.Group)))];
        string filling = first.IsFilling ? ", which is still filling" : "";
        int periods = layers.Max(layer => layer.Alerts!.PastPeriods) - 1;
        int earlier = layers.SelectMany(layer => layer.Alerts!.Past)
            .Count(alert => !alert.IsOngoing && alert.Dates.Last < first.Period.Last);
        string span = Wording.Periods(periods, summary.Result.PeriodName);
        string past = $"{Wording.Count(earlier, "new alert")} in the {span} before";
        page.Section("Alerts", lines.Length > 0 ? lines : [$"none in {first.Period}{filling}"])
            .Section("Earlier", periods > 0 ? [past] : [])
            .Section("Trust", [first.Assurance]);
    }

    private static string[] LinesOf(Alert alert, string? group)
    {
        string name = Wording.OneLine(group is null ? alert.Place : $"{group}: {alert.Place}", LongestName);
        string status = alert.IsOngoing ? $"ongoing since {Wording.Iso(alert.Began)}" : "new";
        return
        [
            $"{alert.Rank}. {name} ({status}{(alert.IsFilling ? "; still filling" : "")})",
            $"   {alert.Actual:N0} against {Wording.Amount(alert.Expected)} forecast, {alert.Dates}; as strong {alert.Rarity}",
        ];
    }
}
