using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;
using static GeoIntensity.Wording;

namespace GeoIntensity.Cli.Summaries;

/// <summary>A prediction for people: how many to expect, where, what has changed, and how far to trust it.</summary>
internal static class PredictionText
{
    public static void Add(TextPage page, RunSummary summary)
    {
        var result = summary.Result;
        if (summary.IsByGroup)
        {
            page.Section("Predicts", [When(result)]);
            string[] heading = ["Group", "Rows used", "Expected", "Range", "Capped cells"];
            page.Line().Table([heading, .. result.Layers.Select(GroupRow)]).Line();
        }
        else
        {
            var layer = result.Layers[0];
            page.Section("Predicts", [When(result), .. HowMany(layer, summary.Writing.Noun)]);
            AddStreets(page, layer, StreetKind.Junction);
            AddStreets(page, layer, StreetKind.Segment);
            AddZones(page, layer.Zones, summary.Writing.Top);
            page.Section("Change", layer.Compared is { } compared ? Changes(layer, compared) : []);
        }

        page.Section(
            "Trust", [$"{result.DescribeAssurance(summary.Writing.Noun)}  'geointensity validate' tests it on your data."]);
    }

    public static string When(AnalysisResult result) => (result.Predicts, result.Run.Intervals?.Horizon) switch
    {
        (null, _) => "another span of time as long as the one recorded",
        ({ } dates, _) when result.Run.Period is null => $"{dates}, a span as long as the one recorded",
        ({ } dates, { First: > 1 } ahead) => $"{dates}, which is {Wording.Periods(ahead.Periods, result.PeriodName)} further ahead",
        ({ } dates, { Last: > 1 } ahead) => $"the next {Wording.Periods(ahead.Periods, result.PeriodName)} together, {dates}",
        ({ } dates, _) => $"the next {result.PeriodName}, {dates}",
    };

    /// <summary>Totals speak of the observed cells. Elsewhere the estimate is only an extrapolation.</summary>
    private static IEnumerable<string> HowMany(CellLayer layer, string noun)
    {
        var observed = layer.Cells.Where(cell => cell.Interval is { Observed: true });
        if (layer.Total is { } total)
        {
            string amount = Figures.Amount(total.Expected, "N0");
            string scope = layer.Cells.Any(cell => cell.Interval is { Observed: false })
                ? $"the observed {UnitName(layer)}s"
                : "all";
            string range = total.Low is null ? "" : $", with a range of {Range(total)}";
            yield return $"about {amount} {(amount == "1" && noun == "events" ? "event" : noun)} in {scope}{range}";
        }

        if (layer.TotalHarm is { } harm)
        {
            yield return $"a harm of about {Amount(harm.Expected)}, with a range of {Amount(harm.Low)} to {Amount(harm.High)}";
        }

        if (!layer.IsStreets
            && observed.MaxBy(cell => cell.Interval?.Expected) is { Interval: { Expected: { } most } interval } busiest)
        {
            string name = string.Join(", ", new[] { busiest.Place, busiest.Zone, busiest.Id }.OfType<string>());
            yield return $"the busiest cell ({name}) expects {Figures.Amount(most, "N1")}, with an interval of {Range(interval)}";
        }
    }

    private static string[] HarmHeading(CellResult place) => place.Harm is null ? [] : ["Harm"];

    private static string[] HarmOf(CellResult place) => place.Harm is { } harm ? [Figures.Amount(harm.Expected, "N1")] : [];

    private static string UnitName(CellLayer layer) => layer.IsStreets ? "place" : "cell";

    /// <summary>Nearly every street's interval is 0 to 0 or 0 to 1, so the expected number and the chance lead.</summary>
    private static void AddStreets(TextPage page, CellLayer layer, StreetKind kind)
    {
        const int Listed = 5;
        var units = layer.Cells.Where(unit => unit.Street?.Kind == kind && unit.Interval is { Observed: true });
        string[][] rows = layer.IsStreets ? [.. units.OrderBy(unit => unit.Rank).Take(Listed).Select(StreetRow)] : [];
        if (rows.Length > 0)
        {
            page.Line()
                .Table([[kind.ToString(), .. HarmHeading(layer.Cells[0]), "Expected", "Chance", "Typical", "So far"], .. rows]);
        }

        if (layer.IsStreets && kind == StreetKind.Segment && layer.Zones.Count == 0)
        {
            page.Line();
        }
    }

    private static string[] StreetRow(CellResult unit) =>
    [
        OneLine(unit.Place ?? unit.Id, 50),
        .. HarmOf(unit),
        Figures.Amount(unit.Interval?.Expected ?? 0, "N2"),
        unit.Chance is { } chance ? Percent(chance, 0) : "",
        Figures.Amount(unit.Street?.Typical ?? 0, "N2"),
        $"{unit.Count:N0}",
    ];

    private static void AddZones(TextPage page, IReadOnlyList<ZoneResult> zones, int top)
    {
        if (zones.Count == 0)
        {
            return;
        }

        var busiest = zones.Select(zone => zone.Cell).OrderBy(zone => zone.Rank ?? int.MaxValue).Take(top);
        string[] headings = ["Zone", .. HarmHeading(zones[0].Cell), "Expected", "Interval", "Last", "Change", "Trend"];
        page.Line().Table([headings, .. busiest.Select(ZoneRow)]);
        if (zones.Count > top)
        {
            page.Line($"  and {zones.Count - top:N0} more");
        }

        page.Line();
    }

    private static IEnumerable<string> Changes(CellLayer layer, ComparedPeriods compared)
    {
        string season = compared.NetOfSeason ? "net of the season" : "with no season taken out";
        yield return $"{Figures.Change(compared.Change)} over the whole map in {compared.Recent}, "
            + $"against {compared.Earlier}, {season}";

        var trends = layer.Cells.CountBy(cell => cell.Trend ?? 0).ToDictionary();
        int rising = trends.GetValueOrDefault(1);
        int falling = trends.GetValueOrDefault(-1);
        yield return rising + falling == 0
            ? $"no {UnitName(layer)} is clearly rising or falling against the whole map"
            : $"against the whole map, {Count(rising, UnitName(layer))} clearly rising and {falling:N0} falling";
    }

    private static string[] ZoneRow(CellResult zone) =>
    [
        OneLine(zone.Id, 40),
        .. HarmOf(zone),
        zone.Interval?.Expected is { } expected ? Figures.Amount(expected, "N1") : "",
        zone.Interval is { } interval ? Range(interval) : "",
        $"{zone.Last:N0}",
        zone.Change is { } change ? Figures.Change(change) : "",
        zone.Trend switch { 1 => "rising", -1 => "falling", _ => "" },
    ];

    private static string[] GroupRow(CellLayer layer) =>
    [
        layer.Group!,
        $"{layer.Events.Used:N0}",
        Figures.Amount(layer.Total?.Expected ?? 0, "N0"),
        layer.Total is { Low: not null } total ? Range(total) : "",
        $"{CellTally.Of(layer).Capped:N0}",
    ];

    private static string Range(TotalForecast total) => $"{total.Low:N0} to {total.High:N0}";

    private static string Range(CellInterval interval) =>
        $"{interval.Low:N0} to {interval.High:N0}{(interval.Capped ? " or more" : "")}";
}
