using System.Globalization;
using GeoIntensity.Cli.Display;
using static GeoIntensity.Wording;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The account of a run for people: what was used and dropped, what was chosen, and what the intervals mean.</summary>
internal static class TextSummary
{
    private const int LabelWidth = 11;

    public static string Of(RunSummary summary)
    {
        var (result, page) = (summary.Result, new TextPage());
        void Add(string label, IEnumerable<string> lines)
        {
            foreach (string line in lines)
            {
                page.Entry(label, line, LabelWidth);
                label = "";
            }
        }

        Add("Events", summary.IsGridAlone ? [] : Events(result.Events));
        Add("Cells", Cells(summary));
        Add("Periods", summary.IsGridAlone ? [] : [Periods(summary)]);
        Add("Method", summary.IsGridAlone ? [] : Method(summary));
        Add("Notes", result.Notes);
        if (result.Layers[0].Backtest is not null)
        {
            foreach (var layer in result.Layers)
            {
                BacktestText.Add(page, layer, inDetail: !summary.IsByGroup);
            }

            page.Line();
        }
        else if (!summary.IsGridAlone)
        {
            Add("Predicts", Prediction(summary));
            if (summary.IsByGroup)
            {
                page.Line().Table([["Group", "Rows used", "Expected", "Capped cells"], .. result.Layers.Select(GroupRow)]).Line();
            }
        }

        Add("Wrote", summary.Outputs);
        return page.ToString();
    }

    private static string[] Events(RowTally rows)
    {
        (long Count, string Why)[] dropped =
        [
            (rows.Filtered, "filtered out by conditions or dates"),
            (rows.Invalid, "invalid"),
            (rows.Outside, "outside the area"),
            (rows.Unobserved, "in unobserved cells"),
        ];
        return rows.Used == rows.Read
            ? [$"{(rows.Read > 1 ? "all " : "")}{Count(rows.Read, "row")} used"]
            : [$"{rows.Used:N0} of {Count(rows.Read, "row")} used", string.Join(", ", dropped.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Why}"))];
    }

    private static IEnumerable<string> Cells(RunSummary summary)
    {
        var cells = CellTally.Of(summary.Result.Layers);
        string kind = summary.Find("cell_size_m") is { Value: double width } size
            ? $"{Count(cells.Total, "hexagon")} {Distance(width)} wide{(size.Automatic ? " (chosen for you; --cell-size changes it)" : "")}"
            : summary.Find("h3_resolution") is { } h3 ? $"{Count(cells.Total, "H3 cell")} of resolution {h3.Value}"
            : $"{Count(cells.Total, "polygon")} of {summary.Find("grid")?.Value}";
        yield return $"{kind}, over {Amount((double)summary.Find("area_km2")!.Value, "N2")} km²";
        var crs = summary.Result.Layers[0].Crs;
        bool inDegreesToo = summary.Find("output_crs")!.Automatic && crs is { IsLocal: false, EpsgCode: not 4326 }
            && summary.Outputs.Any(path => path.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase));
        yield return $"in {crs}{(inDegreesToo ? ", but GeoJSON in WGS 84" : "")}{(summary.Find("datum_shift") is { } shift ? $"; datum shift: {shift.Value}" : "")}";
        if (cells.Observed < cells.Total)
        {
            yield return $"{cells.Total - cells.Observed:N0} unobserved, and predicted from the others";
        }

        if (cells.Capped > 0)
        {
            yield return $"{cells.Capped:N0} capped, where the upper bound is only the search limit";
        }
    }

    private static string Periods(RunSummary summary)
    {
        var (periods, name) = (summary.Result.Periods, summary.Result.PeriodName);
        if (periods.Count == 0)
        {
            return "all events count as one (--time and --period split them)";
        }

        var span = new DateSpan(periods[0].First, periods[^1].Last);
        return name == "period" ? $"all events count as one: {span} (--period splits them)"
            : char.IsAsciiDigit(name[0]) ? $"{Count(periods.Count, "period")} of {name}, {span}"
            : $"{Count(periods.Count, name)}, {span}";
    }

    private static IEnumerable<string> Method(RunSummary summary)
    {
        var (shared, layers) = (summary.Result.Settings, summary.Result.Layers);
        string[] chosen = [.. shared.Where(setting => setting.Automatic).Select(InWords).OfType<string>()];
        yield return $"{summary.Find("method")?.Value}, with {Nominal(summary.Result.Coverage!.Value)} intervals";
        if (chosen.Length > 0)
        {
            yield return "chosen for you: " + string.Join("; ", chosen);
        }

        if (layers.Any(layer => layer.Settings.Any(setting => setting.Automatic && !shared.Contains(setting))))
        {
            yield return "some choices differ between groups (--json lists them)";
        }

        if (summary.Find("risk_bound") is { Value: double bound } && summary.Find("risk_bound_probability") is { Value: double probability })
        {
            yield return $"Theorem 1 bounds the excess risk at an estimated {Amount(bound, "0.###")}, with probability at least {probability:0.###}";
        }
    }

    /// <summary>Null for what other lines tell, and for fitted parameters that no option changes, which the JSON summary has.</summary>
    private static string? InWords(Setting setting) => (setting.Name, setting.Value) switch
    {
        ("max_count", var most) => $"counts are tried up to {most:N0} (--max-count)",
        ("support_m", double meters) => $"smoothing spans up to {Distance(meters)} (--support)",
        ("gamma", double gamma) => $"the penalty's exponent is {gamma:0.###} (--gamma)",
        ("matern_range_m", double meters) => $"rates are alike over about {Distance(meters)}",
        ("folds", var rounds) => $"cells are hidden in {rounds} rounds",
        _ => null,
    };

    private static IEnumerable<string> Prediction(RunSummary summary)
    {
        var result = summary.Result;
        yield return result.Predicts is not { } dates ? "another span of time as long as the one recorded"
            : result.PeriodName == "period" ? $"{dates}, a span as long as the one recorded"
            : $"the next {result.PeriodName}, {dates}";
        var layer = result.Layers[0];
        if (!summary.IsByGroup && Observed(layer).MaxBy(cell => cell.Interval?.Expected) is { Interval: { Expected: { } most } top } busiest)
        {
            string total = Amount(Expected(layer), "N0"), scope = Observed(layer).Count() < layer.Cells.Count ? "the observed cells" : "all";
            yield return $"about {total} {(total == "1" ? "event" : "events")} in {scope}; the busiest cell ({busiest.Id}) expects {Amount(most, "N1")}, "
                + $"with an interval of {top.Low:N0} to {top.High:N0}{(top.Capped ? " or more" : "")}";
        }

        yield return $"{result.Assurance} 'geointensity validate' tests it on your data.";
    }

    private static string[] GroupRow(CellLayer layer) => [layer.Group!, $"{layer.Events.Used:N0}", Amount(Expected(layer), "N0"), $"{CellTally.Of(layer).Capped:N0}"];

    /// <summary>The cells that totals speak of. Elsewhere the estimate is only an extrapolation.</summary>
    private static IEnumerable<CellResult> Observed(CellLayer layer) => layer.Cells.Where(cell => cell.Interval is { Observed: true });

    private static double Expected(CellLayer layer) => Observed(layer).Sum(cell => cell.Interval?.Expected ?? 0);

    /// <summary>Small values keep their significant digits, where a fixed format would show 0.</summary>
    private static string Amount(double value, string format) => value.ToString(Math.Abs(value) < 1 ? "G3" : format, CultureInfo.InvariantCulture);

    private static string Distance(double meters) => meters >= 1000 ? $"{meters / 1000:#,0.###} km" : $"{Amount(meters, "0.#")} m";
}
