using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>The one definition of a layer's styles.</summary>
internal sealed class MapStyles
{
    /// <summary>A park or a dock with under this share of the mean exposure has no say in the limits of rates.</summary>
    private const double LeastExposureShare = 0.1;

    private static readonly Measure Count = new("expected", row => row.Cell.Interval?.Expected);
    private static readonly Measure Chance = new("chance", row => row.Cell.Chance);
    private static readonly Measure Change = new("change", row => row.Cell.Change);
    private static readonly Measure Trend = new("trend", row => row.Cell.Trend);
    private static readonly Measure Rank = new("rank", row => row.Cell.Rank);
    private static readonly Measure Last = new("last", row => row.Cell.Last);
    private static readonly Measure Rate = new("rate", row => row.Cell.Rate);
    private static readonly Measure Outside = new("outside", row => CellFields.Outside(row.Cell));
    private static readonly Measure Exposure = new("exposure", row => row.Cell.Exposure);
    private static readonly Measure Area = new("cell_area", row => row.Cell.Area);

    /// <summary>The odds that people have words for. Rarer events get limits of their own.</summary>
    private static readonly double[] ChanceLimits = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9];

    private readonly ResultView view;
    private readonly CellLayer layer;
    private readonly Densities densities;
    private readonly LayerSurvey survey;
    private readonly string place;

    private MapStyles(ResultView view, LayerTable table, CellLayer layer)
    {
        this.view = view;
        this.layer = layer;
        place = table.Kind == LayerKind.Cells ? "cell" : "zone";
        densities = new Densities(table.SampleOf(layer), table.Kind, view.Result.Run);
        Measure[] measures =
        [
            densities.Expected, densities.Low, densities.High, densities.Width, densities.Actual,
            Count, Chance, Change, Trend, Rank, Last, Rate, Outside, Exposure,
        ];
        survey = new LayerSurvey(table.RowsOf(layer), measures);
    }

    private string PerArea => $"{view.Noun} per {Words.Symbol(layer.AreaUnit)} {view.During}";

    /// <summary>The styles of cells, zones or a series, with the default first.</summary>
    public static List<MapStyle> Of(ResultView view, LayerTable table, CellLayer layer)
    {
        IEnumerable<MapStyle> Forecast() => new MapStyles(view, table, layer).For(table);
        return table.Kind switch
        {
            LayerKind.Cells => [.. Forecast(), .. FieldStyles.OfCovariates(table, layer)],
            LayerKind.Zones => [Outlines(table), .. Forecast().Select(style => style with { Label = ZoneName(table) })],
            LayerKind.Series => [FieldStyles.OfSeries(view, table, layer)],
            _ => [Outlines(table)],
        };
    }

    public static MapStyle Outlines(LayerTable table) =>
        new("Outlines", "Zones", "Outlines and names, to lie over the cells.", Area) { Label = ZoneName(table) };

    /// <summary>Rates are shown per 1,000 or per 100,000 where they would otherwise be small fractions.</summary>
    public static double RateMultiplier(CellLayer layer) =>
        (layer.Cells.Sum(cell => cell.Interval?.Expected) / layer.Cells.Sum(cell => Numbers.Finite(cell.Exposure))) switch
        {
            < 0.0005 => 100_000,
            < 0.5 => 1000,
            _ => 1,
        };

    public static string RateUnit(double multiplier) =>
        multiplier == 1 ? "per unit of exposure" : $"per {Numbers.Readable(multiplier)} of exposure";

    private static string ZoneName(LayerTable table)
    {
        string? names = new PlaceNames(table.Layers[0]).Field;
        return QgisExpressions.Column(table.Fields.FirstOrDefault(field => field.IsUsers && field.Alias == names)?.Name ?? "cell_id");
    }

    private IEnumerable<MapStyle> For(LayerTable table)
    {
        if (!table.Has("dens"))
        {
            return Blank(table);
        }

        // Expected, lower and upper share one scale, so that a colour means the same in each.
        double[] shared =
            ClassBreaks.Of([.. Values(densities.Expected), .. Values(densities.Low), .. Bounded(densities.High)]);
        MapStyle?[] styles =
        [
            Density("Expected", $"Expected {PerArea}", "The best single estimate.", densities.Expected, shared),
            PerPlace(),
            table.Has("chance") && survey[Chance].Most is not null ? Chances() : null,
            table.Has("change") && survey[Change].Most is not null ? Changes() : null,
            table.Has("trend") && survey[Trend].Most is not null ? Trends() : null,
            Density(
                "Lower bound",
                $"Lower bound: {PerArea}",
                $"The low end of each {view.Coverage} interval. Dark {place}s are busy even on a cautious view, "
                + "though a count can still fall below it.",
                densities.Low,
                shared),
            Density(
                "Upper bound",
                $"Upper bound: {PerArea}",
                $"The high end of each {view.Coverage} interval. Pale {place}s are quiet even on a cautious view, "
                + "though a count can still rise above it.",
                densities.High,
                shared),
            Widths(),
            survey[Rank].Most is not null ? Ranks() : null,
            survey[Last].Most is not null ? Latest() : null,
            table.Has("rate") ? Rates() : null,
            table.Has("exposure") ? Exposures() : null,
            table.Has("actual")
                ? Density("Actual", $"Actual {PerArea}", "Recorded, and kept from the model.", densities.Actual, shared)
                : null,
            table.Has("outside") ? Outcomes() : null,
        ];
        return styles.OfType<MapStyle>();
    }

    private IEnumerable<MapStyle> Blank(LayerTable table)
    {
        yield return new MapStyle("Cells", "Cells", "The cells, clipped to the study area.", Area)
        {
            Classes = [new StyleClass("Cell", Palette.Cool[0]) { UpTo = double.MaxValue }],
            Edge = Palette.Muted,
        };
        if (table.Has("exposure"))
        {
            yield return Exposures();
        }
    }

    private MapStyle Exposures() => Graded(
        new MapStyle("Exposure", $"Exposure per {place}", $"The population, or the like, in each {place}.", Exposure),
        ClassBreaks.Of(Values(Exposure)),
        Palette.Cool);

    private MapStyle Density(string name, string heading, string meaning, Measure measure, double[] limits) => Graded(
        new MapStyle(name, heading, meaning, measure) { Unit = PerArea, WholeCell = densities.WholeCell },
        limits,
        Palette.Heat);

    private MapStyle PerPlace()
    {
        string unit = $"{view.Noun} per {place} {view.During}";
        string meaning = $"The count to expect in each {place}. A smaller {place} expects fewer.";
        var style = new MapStyle($"Expected per {place}", "Expected " + unit, meaning, Count) { Unit = unit };
        return Graded(style, ClassBreaks.Of(Values(Count)), Palette.Heat);
    }

    private MapStyle Widths()
    {
        string meaning = $"How far apart the bounds are. Busy {place}s vary more, and those without data are less certain.";
        var style = new MapStyle("Interval width", $"Upper minus lower bound: {PerArea}", meaning, densities.Width)
        {
            Unit = PerArea,
            WholeCell = densities.WholeCell,
        };
        return Graded(style, ClassBreaks.Of(Bounded(densities.Width)), Palette.Cool);
    }

    private MapStyle Chances()
    {
        string unit = $"of {view.AtLeast} {view.During}";
        string meaning = $"Of a hundred {place}s with a 30% chance, about 30 will see that many.";
        bool areRare = survey[Chance].Most <= ChanceLimits[2];
        return Graded(
            new MapStyle("Chance", "Chance " + unit, meaning, Chance) { Unit = "chance " + unit },
            areRare ? ClassBreaks.Of(Values(Chance)) : ChanceLimits,
            Palette.Violet,
            limit => StyleClasses.Limit(100 * limit) + "%");
    }

    private MapStyle Changes()
    {
        string meaning = $"{Comparison()}A shade alone may be chance; an arrow marks a clear departure from the whole map.";
        return new MapStyle("Change", $"Change in the rate of {view.Noun}", meaning, Change)
        {
            Classes = StyleClasses.OfChange(survey[Change]),
            Marks = Marks(StyleMark.Unobserved, StyleMark.Rising, StyleMark.Falling),
            Ramp = Palette.Diverging,
        };
    }

    private MapStyle Trends()
    {
        string meaning = $"{Comparison()}Only a departure too large for chance counts.";
        return new MapStyle("Trend", $"Trend of {view.Noun} against the whole map", meaning, Trend)
        {
            Classes = StyleClasses.OfSigns(
                survey[Trend], StyleMark.Falling.Label, "No clear trend", StyleMark.Rising.Label, "Not compared"),
        };
    }

    private MapStyle Ranks()
    {
        string heading = $"Rank by expected {view.Noun} {view.During}";
        return new MapStyle("Rank", heading, $"1 is the busiest {place}.", Rank)
        {
            Classes = StyleClasses.OfRanks(survey[Rank]),
            Ramp = [.. Enumerable.Reverse(Palette.Heat)],
            Unit = "by rank",
        };
    }

    private MapStyle Latest()
    {
        string unit = $"{view.Noun} per {place} in the latest {view.Result.PeriodName}";
        const string Meaning = "What was recorded. One period alone is a poor guide to the next.";
        return new MapStyle($"Latest {view.Result.PeriodName}", "Recorded " + unit, Meaning, Last)
        {
            Classes = StyleClasses.OfCounts(Values(Last), survey[Last]),
            Ramp = Palette.Heat,
            Unit = unit,
        };
    }

    private MapStyle Rates()
    {
        double multiplier = RateMultiplier(layer);
        string unit = $"{view.Noun} {RateUnit(multiplier)} {view.During}";
        string meaning = "Relative to the population, or whatever else was given as exposure. "
            + "Where there is hardly any, a rate can be very high and mean little.";
        double least = LeastExposureShare * Values(Exposure).DefaultIfEmpty().Average();
        var settled = densities.Typical.Where(row => row.Cell.Exposure >= least);
        return Graded(
            new MapStyle("Rate", "Expected " + unit, meaning, Rate) { Unit = unit },
            ClassBreaks.Of(settled.Select(Rate.Of).OfType<double>()),
            Palette.Heat,
            limit => StyleClasses.Limit(limit * multiplier));
    }

    private MapStyle Outcomes()
    {
        const string Meaning = "Where the held-out count was unusually low or high. Some misses are expected by chance.";
        return new MapStyle("Outside the interval", $"What actually happened {view.During}", Meaning, Outside)
        {
            Classes = StyleClasses.OfSigns(
                survey[Outside], "Below the interval", "Inside the interval", "Above the interval", "Not tested"),
            Marks = Marks(StyleMark.Unobserved, StyleMark.Capped),
        };
    }

    private MapStyle Graded(MapStyle style, double[] limits, string[] ramp, Func<double, string>? words = null) => style with
    {
        Classes = StyleClasses.Graded(limits, survey[style.Measure], ramp, words ?? StyleClasses.Limit),
        Marks = Marks(StyleMark.Unobserved, StyleMark.Capped),
        Ramp = ramp,
    };

    private string Comparison() => layer.Compared is { } compared ? ResultView.Comparison(compared) + " " : "";

    private StyleMark[] Marks(params StyleMark[] wanted) => Array.FindAll(wanted, survey.Has);

    private IEnumerable<double> Values(Measure measure) => densities.Typical.Select(measure.Of).OfType<double>();

    /// <summary>A capped bound is only where the search stopped, and has no say in the limits.</summary>
    private IEnumerable<double> Bounded(Measure measure) =>
        densities.Typical.Where(row => !CellFields.IsCapped(row.Cell)).Select(measure.Of).OfType<double>();
}
