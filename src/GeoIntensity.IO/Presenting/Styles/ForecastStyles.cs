using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>
/// The styles of a forecast's cells, streets or zones. Where events are rare, bounds are mapped as counts: as densities,
/// one event would dwarf every expected value.
/// </summary>
internal sealed class ForecastStyles
{
    /// <summary>A park or a dock with under this share of the mean exposure has no say in the limits of rates.</summary>
    private const double LeastExposureShare = 0.1;

    /// <summary>Where events are rare, about this share of the places shares the lowest class.</summary>
    private const double QuietShare = 0.6;

    /// <summary>The odds that people have words for. Rarer events get limits of their own.</summary>
    private static readonly double[] ChanceLimits = [0.05, 0.1, 0.25, 0.5, 0.75, 0.9];

    private readonly ResultView view;
    private readonly LayerTable table;
    private readonly CellLayer layer;
    private readonly Densities densities;
    private readonly LayerSurvey survey;
    private readonly string place;
    private readonly bool areRare;

    public ForecastStyles(ResultView view, LayerTable table, CellLayer layer)
    {
        this.view = view;
        this.table = table;
        this.layer = layer;
        place = table.Kind == LayerKind.Cells ? view.Place : "zone";
        areRare = table.Kind == LayerKind.Cells && RareEvents.AreIn(layer);
        densities = new Densities(table, layer, view.Result.Run);
        Measure[] bounds = areRare
            ? [Measures.Low, Measures.High, Measures.Width, Measures.Actual, Measures.Recorded, Measures.Excess]
            : [densities.Low, densities.High, densities.Width, densities.Actual];
        Measure[] measures =
        [
            .. bounds, densities.Expected, densities.Harm, Measures.Expected, Measures.Chance, Measures.Change,
            Measures.Trend, Measures.Rank, Measures.Last, Measures.Rate, Measures.Outside, Measures.Exposure,
        ];
        survey = new LayerSurvey(table.RowsOf(layer), measures);
    }

    private string DensityUnit => $"{view.Noun} per {view.DensityUnit} {view.During}";

    private string CountUnit => $"{view.Noun} per {place} {view.During}";

    /// <summary>The default comes first.</summary>
    public IEnumerable<MapStyle> All()
    {
        bool hasHarm = Has(densities.Harm);

        // Expected, lower and upper share one scale, so that a colour means the same in each.
        double[] limits = (hasHarm ? null : view.Breaks?.For(layer)) ?? (areRare
            ? LimitsOf(densities.Expected)
            : ClassBreaks.Of([.. Values(densities.Expected), .. Values(densities.Low), .. Uncapped(densities.High)]));
        MapStyle Bound(string name, string meaning, Measure count, Measure density) =>
            areRare ? Counts(name, meaning, count) : Densities(name, meaning, density, limits);

        string low = $"The low end of each {view.Coverage} interval. Dark {place}s are busy even on a cautious view, "
            + "though a count can still fall below it.";
        string high = $"The high end of each {view.Coverage} interval. Pale {place}s are quiet even on a cautious view, "
            + "though a count can still rise above it.";
        MapStyle?[] styles =
        [
            hasHarm ? Harm() : null,
            Densities("Expected", "The best single estimate.", densities.Expected, limits) with
            {
                Heading = $"Expected {DensityUnit}",
                TakesBreaks = !hasHarm,
            },
            PerPlace(),
            Has(Measures.Chance) ? Chances() : null,
            areRare && Has(Measures.Excess) ? Excess() : null,
            areRare ? Recorded() : null,
            Has(Measures.Change) ? OutcomeStyles.OfChange(view, layer, survey) : null,
            Has(Measures.Trend) ? OutcomeStyles.OfTrend(view, layer, survey) : null,
            Bound("Lower bound", low, Measures.Low, densities.Low),
            Bound("Upper bound", high, Measures.High, densities.High),
            Widths(),
            Has(Measures.Rank) ? Ranks(hasHarm ? "harm" : view.Noun) : null,
            Has(Measures.Last) ? Latest() : null,
            table.Has("rate") ? Rates() : null,
            table.Has("exposure") && !view.IsStreets ? Exposures() : null,
            table.Has("actual") ? Bound("Actual", "Recorded, and kept from the model.", Measures.Actual, densities.Actual) : null,
            table.Has("outside") ? OutcomeStyles.OfMisses(view, survey) : null,
        ];
        return styles.OfType<MapStyle>();
    }

    public MapStyle Exposures() => Graded(
        new MapStyle("Exposure", $"Exposure per {place}", $"The population, or the like, in each {place}.", Measures.Exposure),
        ClassBreaks.Of(Values(Measures.Exposure)),
        Palette.Cool);

    private MapStyle Harm()
    {
        string unit = $"per {(densities.Harm == Measures.Harm ? place : view.DensityUnit)} {view.During}";
        string meaning = $"The expected {view.Noun}, each weighted by its severity.";
        var style = new MapStyle("Harm", "Expected harm " + unit, meaning, densities.Harm)
        {
            Subject = "Expected harm",
            Unit = unit,
            WholeCell = densities.WholeCell,
            TakesBreaks = true,
        };
        return Graded(style, view.Breaks?.For(layer) ?? LimitsOf(densities.Harm), Palette.Heat);
    }

    private MapStyle Densities(string name, string meaning, Measure measure, double[] limits) => Graded(
        new MapStyle(name, $"{name}: {DensityUnit}", meaning, measure) { Unit = DensityUnit, WholeCell = densities.WholeCell },
        limits,
        Palette.Heat);

    private MapStyle Counts(string name, string meaning, Measure count, string[]? ramp = null) =>
        new(name, $"{name}: {CountUnit}", meaning, count)
        {
            Classes = StyleClasses.OfCounts(Uncapped(count), survey[count], ramp),
            Marks = survey.Marks(StyleMark.Unobserved, StyleMark.Capped),
            Ramp = ramp ?? Palette.Heat,
            Unit = CountUnit,
        };

    private MapStyle PerPlace()
    {
        string meaning = $"The count to expect in each {place}. A smaller {place} expects fewer.";
        var style = new MapStyle($"Expected per {place}", "Expected " + CountUnit, meaning, Measures.Expected)
        {
            Subject = "Expected count",
            Unit = CountUnit,
        };
        return Graded(style, LimitsOf(Measures.Expected), Palette.Heat);
    }

    private MapStyle Excess()
    {
        string unit = $"{view.Noun} above the typical {view.During}";
        const string Meaning = "The expected count, less that of a typical segment or junction of its length, class and traffic.";
        var style = new MapStyle("Excess", "Expected " + unit, Meaning, Measures.Excess) { Unit = unit };
        return Graded(style, LimitsOf(Measures.Excess), Palette.Heat);
    }

    private MapStyle Recorded()
    {
        string unit = $"{view.Noun} per {place} so far";
        string meaning = "What the whole record holds. Small counts are largely chance, which the expected map allows for.";
        return Counts("Recorded", meaning, Measures.Recorded) with { Heading = "Recorded " + unit, Unit = unit };
    }

    private MapStyle Latest()
    {
        string unit = $"{view.Noun} per {place} in the latest {view.Result.PeriodName}";
        const string Meaning = "What was recorded. One period alone is a poor guide to the next.";
        var style = Counts($"Latest {view.Result.PeriodName}", Meaning, Measures.Last);
        return style with { Heading = "Recorded " + unit, Unit = unit, Marks = [] };
    }

    private MapStyle Widths()
    {
        const string Name = "Interval width";
        string meaning = $"How far apart the bounds are. Busy {place}s vary more, and those without data are less certain.";
        if (areRare)
        {
            return Counts(Name, meaning, Measures.Width, Palette.Cool);
        }

        var style = new MapStyle(Name, $"Upper minus lower bound: {DensityUnit}", meaning, densities.Width)
        {
            Unit = DensityUnit,
            WholeCell = densities.WholeCell,
        };
        return Graded(style, ClassBreaks.Of(Uncapped(densities.Width)), Palette.Cool);
    }

    private MapStyle Chances()
    {
        string unit = $"of {view.AtLeast} {view.During}";
        string meaning = $"Of a hundred {place}s with a 30% chance, about 30 will see that many.";
        bool areSmall = areRare || survey[Measures.Chance].Most <= ChanceLimits[2];
        return Graded(
            new MapStyle("Chance", "Chance " + unit, meaning, Measures.Chance) { Unit = "chance " + unit },
            areSmall ? [.. LimitsOf(Measures.Chance).Where(limit => limit < 1)] : ChanceLimits,
            Palette.Violet,
            limit => StyleClasses.Limit(100 * limit) + "%");
    }

    private MapStyle Ranks(string rankedBy) =>
        new("Rank", $"Rank by expected {rankedBy} {view.During}", $"1 is the {place} that expects most.", Measures.Rank)
        {
            Classes = StyleClasses.OfRanks(survey[Measures.Rank]),
            Ramp = [.. Enumerable.Reverse(Palette.Heat)],
            Unit = $"by expected {rankedBy} {view.During}",
        };

    private MapStyle Rates()
    {
        double multiplier = MapStyles.RateMultiplier(layer);
        string unit = $"{view.Noun} {MapStyles.RateUnit(view, multiplier)} {view.During}";
        string meaning = (view.IsStreets ? "Relative to the traffic. " : "Relative to the population, or other exposure. ")
            + "Where there is hardly any, a rate can be very high and mean little.";
        double least = LeastExposureShare * Values(Measures.Exposure).DefaultIfEmpty().Average();
        var settled = densities.Typical.Where(row => row.Cell.Exposure >= least);
        return Graded(
            new MapStyle("Rate", "Expected " + unit, meaning, Measures.Rate) { Unit = unit },
            ClassBreaks.Of(settled.Select(Measures.Rate.Of).OfType<double>()),
            Palette.Heat,
            limit => StyleClasses.Limit(limit * multiplier));
    }

    private MapStyle Graded(MapStyle style, double[] limits, string[] ramp, Func<double, string>? words = null) => style with
    {
        Classes = StyleClasses.Graded(limits, survey[style.Measure], ramp, words ?? StyleClasses.Limit),
        Marks = survey.Marks(StyleMark.Unobserved, StyleMark.Capped),
        Ramp = ramp,
    };

    private bool Has(Measure measure) => survey[measure].Most is not null;

    private double[] LimitsOf(Measure measure)
    {
        double[] values = [.. Values(measure).Order()];
        return ClassBreaks.Of(values.Skip(areRare ? (int)(QuietShare * values.Length) : 0));
    }

    private IEnumerable<double> Values(Measure measure) => densities.Typical.Select(measure.Of).OfType<double>();

    /// <summary>A capped bound is only where the search stopped, and has no say in the limits.</summary>
    private IEnumerable<double> Uncapped(Measure measure) =>
        densities.Typical.Where(row => !CellFields.IsCapped(row.Cell)).Select(measure.Of).OfType<double>();
}
