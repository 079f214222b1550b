using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;
using static GeoIntensity.Wording;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The account of a run for people: what was used and dropped, what was chosen, and what came of it.</summary>
internal static class TextSummary
{
    public static string Of(RunSummary summary) => Of(summary, page =>
    {
        var layers = summary.Result.Layers;
        if (summary.Result.Kind == ResultKind.Backtest)
        {
            foreach (var layer in layers)
            {
                BacktestText.Add(page, layer, inDetail: !summary.IsByGroup);
            }

            page.Line();
        }
        else if (!summary.IsGridAlone)
        {
            PredictionText.Add(page, summary);
        }
    });

    /// <summary>The account of the inputs, then the command's own answer, then the outputs.</summary>
    public static string Of(RunSummary summary, Action<TextPage> addAnswer)
    {
        var result = summary.Result;
        var page = new TextPage()
            .Section("Events", summary.IsGridAlone ? [] : Events(result.Events))
            .Section(result.Layers[0].IsStreets ? "Streets" : "Cells", Cells(summary))
            .Section("Periods", summary.IsGridAlone ? [] : [Periods(result)])
            .Section("Method", result.Run.Intervals is { } intervals && !summary.IsImpact ? Method(result, intervals) : [])
            .Section("Covariates", CovariateText.Of(result.Layers))
            .Section("Notes", result.Notes);
        addAnswer(page);
        return page.Section("Wrote", summary.Written.Paths).ToString();
    }

    public static string[] Events(RowTally rows)
    {
        if (rows.Used == rows.Read)
        {
            return [$"{(rows.Read > 1 ? "all " : "")}{Count(rows.Read, "row")} used"];
        }

        (long Count, string Why)[] dropped =
        [
            (rows.Filtered - rows.Repeated, "filtered out by conditions or dates"),
            (rows.Repeated, "filtered out as repeats of an id"),
            (rows.Invalid, "invalid"),
            (rows.Outside - rows.OffStreet, "outside the area"),
            (rows.OffStreet, "too far from any street"),
            (rows.Unobserved, "in unobserved cells"),
        ];
        var reasons = dropped.Where(part => part.Count > 0).Select(part => $"{part.Count:N0} {part.Why}");
        return [$"{rows.Used:N0} of {Count(rows.Read, "row")} used", string.Join(", ", reasons)];
    }

    private static IEnumerable<string> Cells(RunSummary summary)
    {
        var run = summary.Result.Run;
        var cells = CellTally.Of(summary.Result.Layers);
        yield return run.StreetsKm is { } kilometers
            ? $"{KindsOfStreets(summary.Result.Layers[0])}, over {Figures.Amount(kilometers, "N1")} km of {run.StreetsName}"
            : $"{KindOfCells(run, cells.Total)}, over {Figures.Amount(run.AreaKm2 ?? 0, "N2")} km²";

        var crs = summary.Result.Layers[0].Crs;
        bool writesGeoJson =
            summary.Written.Paths.Any(path => path.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase));
        bool inDegreesToo = writesGeoJson && run.OutputCrs is { Automatic: true }
            && crs is { IsLocal: false, EpsgCode: not 4326 };
        string shifts = run.DatumShifts.Count == 0 ? "" : $"; datum shift: {string.Join("; ", run.DatumShifts)}";
        yield return $"in {crs}{(inDegreesToo ? ", but GeoJSON in WGS 84" : "")}{shifts}";
        if (cells.Observed < cells.Total)
        {
            yield return $"{cells.Total - cells.Observed:N0} unobserved, and predicted from the others";
        }

        if (cells.Capped > 0)
        {
            yield return $"{cells.Capped:N0} capped, where the upper bound is only the search limit";
        }
    }

    private static string KindsOfStreets(CellLayer layer)
    {
        int junctions = layer.Cells.Count(unit => unit.Street!.Kind == StreetKind.Junction);
        return $"{Count(layer.Cells.Count - junctions, "segment")} and {Count(junctions, "junction")}";
    }

    private static string KindOfCells(RunDescription run, int cells) => run switch
    {
        { CellSize: { Automatic: true } size } =>
            $"{Count(cells, "hexagon")} {Figures.Distance(size.Value)} wide (chosen for you; --cell-size changes it)",
        { CellSize: { } size } => $"{Count(cells, "hexagon")} {Figures.Distance(size.Value)} wide",
        { H3Resolution: { } resolution } => $"{Count(cells, "H3 cell")} of resolution {resolution}",
        _ => $"{Count(cells, "polygon")} of {run.GridName}",
    };

    private static string Periods(AnalysisResult result)
    {
        var periods = result.Periods;
        if (periods.Count == 0)
        {
            return "all events count as one (--time and --period split them)";
        }

        var span = new DateSpan(periods[0].First, periods[^1].Last);
        int count = periods.Count - (result.Layers[0].Impact is { CutsPeriod: true } ? 1 : 0);
        return result.Run.Period is null
            ? $"all events count as one: {span} (--period splits them)"
            : $"{Wording.Periods(count, result.PeriodName)}, {span}";
    }

    private static IEnumerable<string> Method(AnalysisResult result, IntervalOptions intervals)
    {
        yield return $"{intervals.Method.Name()}, with {Nominal(intervals.Coverage)} intervals";

        var shared = result.Settings;
        string[] chosen = [.. shared.Where(setting => setting.Automatic).Select(ChoiceInWords).OfType<string>()];
        if (chosen.Length > 0)
        {
            yield return "chosen for you: " + string.Join("; ", chosen);
        }

        if (result.Layers.Any(layer => layer.Settings.Any(setting => setting.Automatic && !shared.Contains(setting))))
        {
            yield return "some choices differ between groups (--json lists them)";
        }

        if (string.Concat(shared.Select(BoundInWords)) is { Length: > 0 } bound)
        {
            yield return bound;
        }
    }

    /// <summary>
    /// Null for what other lines tell, and for fitted parameters that no option changes, which the JSON has.
    /// </summary>
    private static string? ChoiceInWords(Setting setting) => (setting.Name, setting.Value) switch
    {
        ("max_count", var most) => $"counts are tried up to {most:N0} (--max-count)",
        ("support_m", double meters) => $"smoothing spans up to {Figures.Distance(meters)} (--support)",
        ("gamma", double gamma) => $"the penalty's exponent is {gamma:0.###} (--gamma)",
        ("matern_range_m", double meters) => $"rates are alike over about {Figures.Distance(meters)}",
        ("folds", var rounds) => $"cells are hidden in {rounds} rounds",
        _ => null,
    };

    private static string? BoundInWords(Setting setting) => (setting.Name, setting.Value) switch
    {
        ("risk_bound", double bound) => $"Theorem 1 bounds the excess risk at an estimated {Figures.Amount(bound, "0.###")}",
        ("risk_bound_probability", double probability) => $", with probability at least {probability:0.###}",
        _ => null,
    };
}
