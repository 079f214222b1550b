using GeoIntensity.IO.Writing.Layers;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>The one definition of a layer's styles, classes and colours.</summary>
internal static class MapStyles
{
    /// <summary>A cell under this share of the usual size has no say in the breaks: one event would give it an absurd density.</summary>
    private const double SliverShare = 0.25;

    /// <summary>The default comes first. Expected, lower and upper share one scale, so that a colour means the same in each.</summary>
    public static List<MapStyle> Of(AnalysisResult result, CellLayer layer)
    {
        var fields = Fields.Of(result with { Layers = [layer] }).ToDictionary(field => field.Name);
        var typical = TypicalCells(layer);
        IEnumerable<double> Values(string field, Func<CellResult, bool>? keep = null) =>
            typical.Where(cell => keep?.Invoke(cell) != false).Select(fields[field].Number).OfType<double>();
        MapStyle Graded(string name, string heading, string meaning, string field, double[] breaks, string[] ramp, string unit, double multiplier = 1) =>
            new(name, heading, meaning, fields[field], Classes(layer.Cells.Select(fields[field].Number), breaks, ramp, multiplier)) { Unit = unit };

        List<MapStyle> styles = [];
        if (fields.ContainsKey("dens"))
        {
            string per = "per " + Words.Symbol(layer.AreaUnit), events = $"events {per} {Words.When(result)}";
            double[] shared = ClassBreaks.Of([.. Values("dens"), .. Values("dens_low"), .. Values("dens_high", IsBounded)]);
            styles.Add(Graded("Expected", $"Expected {events}", "The best single estimate.", "dens", shared, Palette.Heat, per));
            styles.Add(Graded("Lower bound", $"Surely at least: {events}", "The low end of each interval. Dark cells are busy even on a cautious view.", "dens_low", shared, Palette.Heat, per));
            styles.Add(Graded("Upper bound", $"Probably at most: {events}", "The high end of each interval. Pale cells are quiet even on a cautious view.", "dens_high", shared, Palette.Heat, per));
            styles.Add(Graded(
                "Interval width", $"Upper minus lower bound: events {per}", "How far apart the bounds are. Busy cells vary more, and cells without data are less certain.",
                "dens_width", ClassBreaks.Of(Values("dens_width", IsBounded)), Palette.Cool, per));
        }

        if (fields.ContainsKey("rate"))
        {
            double[] breaks = ClassBreaks.Of(Values("rate"));
            double multiplier = RateMultiplier(layer);
            string per = RateUnit(multiplier);
            styles.Add(Graded("Rate", $"Expected events {per} {Words.When(result)}", "Events relative to the population, or whatever else was given as exposure.", "rate", breaks, Palette.Heat, per, multiplier));
        }

        if (fields.TryGetValue("outside", out var outside))
        {
            styles.Add(Outcome(outside, result, layer));
        }

        if (styles.Count == 0)
        {
            styles.Add(new("Cells", "Cells", "The cells, clipped to the study area.", fields["cell_area"], [new("Cell", Palette.Cool[0])]) { Edge = Palette.Muted });
        }

        if (fields.ContainsKey("exposure") && !fields.ContainsKey("rate"))
        {
            styles.Add(Graded("Exposure", "Exposure per cell", "The population, or the like, in each cell.", "exposure", ClassBreaks.Of(Values("exposure")), Palette.Cool, ""));
        }

        return styles;
    }

    /// <summary>Rates are shown per 1,000 or per 100,000 where they would otherwise be small fractions.</summary>
    public static double RateMultiplier(CellLayer layer) => (layer.Cells.Sum(cell => cell.Interval?.Expected) / layer.Cells.Sum(cell => cell.Exposure)) switch
    {
        < 0.0005 => 100_000,
        < 0.5 => 1000,
        _ => 1,
    };

    public static string RateUnit(double multiplier) => multiplier == 1 ? "per unit of exposure" : $"per {Numbers.Readable(multiplier)} of exposure";

    public static bool IsUnobserved(CellResult cell) => cell.Interval is { Observed: false };

    public static bool IsCapped(CellResult cell) => cell.Interval is { Capped: true };

    private static bool IsBounded(CellResult cell) => !IsCapped(cell);

    private static List<CellResult> TypicalCells(CellLayer layer)
    {
        double[] areas = [.. layer.Cells.Select(cell => cell.Area)];
        Array.Sort(areas);
        return [.. layer.Cells.Where(cell => cell.Area >= SliverShare * areas[areas.Length / 2])];
    }

    private static List<StyleClass> Classes(IEnumerable<double?> values, double[] breaks, string[] ramp, double multiplier)
    {
        var (zeros, nulls) = values.Aggregate((Zeros: false, Nulls: false), (seen, value) => (seen.Zeros || value == 0, seen.Nulls || value is null));
        string Limit(int i) => Numbers.Readable(breaks[i] * multiplier, 6);
        var classes = Palette.Spread(ramp, breaks.Length + 1).Select((color, i) => new StyleClass(
            breaks.Length == 0 ? (zeros ? "Above 0" : "All cells alike") : i == 0 ? $"Under {Limit(0)}" : i == breaks.Length ? $"{Limit(i - 1)} or more" : $"{Limit(i - 1)} to {Limit(i)}",
            color)
        {
            From = i == 0 ? 0 : breaks[i - 1],
            IsOpen = i == 0 && zeros,
            Below = i == breaks.Length ? double.PositiveInfinity : breaks[i],
        }).ToList();
        classes.InsertRange(0, zeros ? [new("0", Palette.Zero) { From = 0, IsExact = true }] : []);
        classes.AddRange(nulls ? [new("No value", Palette.NoValue) { IsNull = true }] : []);
        return classes;
    }

    private static MapStyle Outcome(Field outside, AnalysisResult result, CellLayer layer)
    {
        List<StyleClass> classes =
        [
            new("Below the interval", Palette.Below) { From = -1, IsExact = true },
            new("Inside the interval", Palette.Zero) { From = 0, IsExact = true },
            new("Above the interval", Palette.Above) { From = 1, IsExact = true },
        ];
        classes.AddRange(layer.Cells.Any(cell => outside.Number(cell) is null) ? [new("Not tested", Palette.NoValue) { IsNull = true }] : []);
        return new("Outside the interval", "What actually happened " + Words.When(result), "Where the held-out count was unusually low or high. Some misses are expected by chance.", outside, classes);
    }
}
