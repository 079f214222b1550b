using System.Globalization;
using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The account of a run for people: what was used and dropped, what was chosen, and what the intervals mean.</summary>
internal static class TextSummary
{
    private const int LabelWidth = 11;

    // The lines about cells, periods and systems give these in words.
    private static readonly string[] ToldElsewhere = ["cell_size_m", "from", "to", "input_crs", "output_crs", "datum_shift", "holdout"];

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

    public static string Percent(double share) => $"{100 * share:0.#}%";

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
            ? [$"all {Plural(rows.Read, "row")} used"]
            : [$"{rows.Used:N0} of {Plural(rows.Read, "row")} used", string.Join(", ", dropped.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Why}"))];
    }

    private static IEnumerable<string> Cells(RunSummary summary)
    {
        var cells = CellTally.Of(summary.Result.Layers);
        string kind = summary.Find("cell_size_m") is { Value: double width } size
            ? $"{Plural(cells.Total, "hexagon")} {(width >= 1000 ? $"{width / 1000:0.###} km" : $"{Amount(width, "0.#")} m")} wide{(size.Automatic ? " (chosen for you; --cell-size changes it)" : "")}"
            : summary.Find("h3_resolution") is { } h3 ? $"{Plural(cells.Total, "H3 cell")} of resolution {h3.Value}"
            : $"{Plural(cells.Total, "polygon")} of {summary.Find("grid")?.Value}";
        yield return $"{kind}, over {Amount((double)summary.Find("area_km2")!.Value, "N2")} km²";
        yield return $"in {summary.Find("output_crs")?.Value}{(summary.Find("datum_shift") is { } shift ? $"; datum shift: {shift.Value}" : "")}";
        if (cells.Observed < cells.Total)
        {
            yield return $"{cells.Total - cells.Observed:N0} unobserved, and predicted from the others";
        }

        if (cells.Capped > 0)
        {
            yield return $"{cells.Capped:N0} capped: their upper bound is only the search limit";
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
            : char.IsAsciiDigit(name[0]) ? $"{Plural(periods.Count, "period")} of {name}, {span}"
            : $"{Plural(periods.Count, name)}, {span}";
    }

    private static IEnumerable<string> Method(RunSummary summary)
    {
        var chosen = summary.Result.Settings.Where(setting => setting.Automatic && !ToldElsewhere.Contains(setting.Name)).ToList();
        yield return $"{summary.Find("method")?.Value}, with {Percent(summary.Result.Coverage!.Value)} intervals";
        if (chosen.Count > 0)
        {
            yield return "chosen for you: " + string.Join(", ", chosen.Select(setting => $"{setting.Name} {(setting.Value is double number ? Amount(number, "0.###") : setting.Value)}"));
        }

        if (summary.Find("risk_bound") is { Value: double bound } && summary.Find("risk_bound_probability") is { Value: double probability })
        {
            yield return $"Theorem 1 bounds the excess risk at an estimated {Amount(bound, "0.###")}, with probability at least {probability:0.###}";
        }
    }

    private static IEnumerable<string> Prediction(RunSummary summary)
    {
        var result = summary.Result;
        string when = result.Predicts is not { } dates ? "another span of time as long as the one recorded"
            : result.PeriodName == "period" ? $"{dates}, a span as long as the one recorded"
            : $"the next {result.PeriodName}, {dates}";
        yield return when;
        if (!summary.IsByGroup && result.Layers[0].Cells.MaxBy(cell => cell.Interval?.Expected) is { Interval: { Expected: { } most } top } busiest)
        {
            yield return $"about {Amount(Expected(result.Layers[0]), "N0")} events in all; the busiest cell ({busiest.Id}) expects {Amount(most, "N1")}, with an interval of {top.Low:N0} to {top.High:N0}";
        }

        // Only the default method is built to cover a later period, and none has a guarantee inside a gap.
        string share = Percent(result.Coverage!.Value);
        string cells = result.Layers.Any(layer => layer.Cells.Any(cell => cell.Interval is { Observed: false })) ? "observed cells" : "cells";
        yield return (summary.Find("method")?.Value as string == IntervalMethod.Adaptive.Name()
            ? $"If that period is like those before, the count should lie from low to high in about {share} of {cells} or more. That is an average, not a promise for each cell"
            : $"Low to high is meant to hold the count in {share} of cells, but this method can fall well short of that in a later period")
            + "; 'geointensity validate' tests it on your data.";
    }

    private static string[] GroupRow(CellLayer layer) => [layer.Group!, $"{layer.Events.Used:N0}", Amount(Expected(layer), "N0"), $"{CellTally.Of(layer).Capped:N0}"];

    private static double Expected(CellLayer layer) => layer.Cells.Sum(cell => cell.Interval?.Expected ?? 0);

    /// <summary>Small values keep their significant digits, where a fixed format would show 0.</summary>
    private static string Amount(double value, string format) => value.ToString(Math.Abs(value) < 1 ? "G3" : format, CultureInfo.InvariantCulture);

    private static string Plural(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
