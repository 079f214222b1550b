namespace GeoIntensity.Messages;

/// <summary>What is wrong with a budget or a size of spot, and what was chosen for them.</summary>
internal static class HotSpotMessages
{
    private static readonly DiagnosticCode BudgetMisfit =
        new("budget-misfit", "A budget is more than the whole map, or less than one hot spot.");

    private static readonly DiagnosticCode BudgetUnspent =
        new("budget-unspent", "Too few places have events to spend the whole budget on.");

    private static readonly DiagnosticCode SpotSize =
        new("spot-size", "The hot spots' size was chosen, or does not suit the locations or the streets.");

    private static readonly DiagnosticCode SpotsUntested =
        new("spots-untested", "The choice of hot spots could not be replayed on earlier periods.");

    private static readonly DiagnosticCode DiscsIgnore =
        new("discs-ignore-cells", "Discs are placed by the events alone, so an option of the cells does not move them.");

    public static GeoIntensityException NoBudget(HotSpotBudget budget) => CommonCodes.InvalidOption.UsageError(
        $"`--budget` takes a whole number of spots, a share up to 100%, an area or a length, each above 0; not {budget}.");

    public static GeoIntensityException NoSpotSize(double size) =>
        CommonCodes.InvalidOption.UsageError($"`--spot-size` takes a length of at least 1m, not {size:length}.");

    public static GeoIntensityException LengthWithoutStreets(HotSpotBudget budget) => CommonCodes.ConflictingOptions.UsageError(
        $"`--budget {budget}` is a length, which needs `--streets FILE`. "
        + $"Or give a number of spots, a share or an area, such as 2km2.");

    public static GeoIntensityException AreaOnStreets(HotSpotBudget budget) => CommonCodes.ConflictingOptions.UsageError(
        $"`--budget {budget}` is an area, but streets have only a length. "
        + $"Give a number of spots, a share or a length, such as 25km.");

    public static GeoIntensityException JunctionsWithoutStreets() =>
        CommonCodes.ConflictingOptions.UsageError($"`--junctions` needs `--streets FILE`.");

    public static GeoIntensityException SizeOfFixedSpots() => CommonCodes.ConflictingOptions.UsageError(
        $"`--spot-size` is a disc's width or a corridor's least length. With `--grid`, `--h3`, `--cell-field` or `--junctions`, "
        + $"the spots have sizes of their own.");

    public static GeoIntensityException OtherMethod() => CommonCodes.ConflictingOptions.UsageError(
        $"Hot spots rest on the adaptive method, so they cannot go with another `--method`.");

    public static GeoIntensityException MoreThanMap(HotSpotBudget budget, HotSpotBudget map) =>
        BudgetMisfit.UsageError($"`--budget {budget}` is more than the whole map, which is {map}. Give less, such as 5%.");

    public static GeoIntensityException LessThanSpot(HotSpotBudget budget, HotSpotBudget spot, bool hasSize) =>
        BudgetMisfit.UsageError(
            $"`--budget {budget}` is less than one hot spot, which takes {spot}. Give more, or a number of spots"
            + $"{(hasSize ? Sentence.Of($", or a smaller `--spot-size`") : Sentence.Empty)}.");

    public static GeoIntensityException SpotBeyondMap(double size) => BudgetMisfit.UsageError(
        $"A disc that is {size:length} wide is larger than the whole map. Give a smaller `--spot-size`.");

    public static GeoIntensityException NoCorridor(double length) => SpotSize.InputError(
        $"No street with events runs on for {length:length}. Give a smaller `--spot-size`, or `--junctions`.");

    public static GeoIntensityException NoJunction() =>
        SpotSize.InputError($"The streets have no junction that expects events. Leave out `--junctions`.");

    public static GeoIntensityException NothingExpected() =>
        BudgetUnspent.InputError($"No event is expected in the span that is predicted, so no place is a hot spot.");

    public static GeoIntensityException NoHarm() =>
        BudgetUnspent.InputError($"No event weighs anything, so no place is a hot spot of harm. Check `--weights`.");

    public static Diagnostic DefaultRaised() =>
        BudgetMisfit.Note($"The default budget of 5% is less than one hot spot, so one was picked; `--budget` changes it.");

    public static Diagnostic Unspent(HotSpotBudget budget, int spots, bool isGiven)
    {
        var sentence =
            Sentence.Of($"Found room for only {spots:#spot} where events are expected, which is less than `--budget {budget}`.");
        return isGiven ? BudgetUnspent.Warning(sentence) : BudgetUnspent.Note(sentence);
    }

    public static Diagnostic WidthForArea(double width) =>
        SpotSize.Note($"The discs are {width:length} wide, to suit the size of the area; `--spot-size` changes it.");

    public static Diagnostic WidthForRounding(double width) =>
        SpotSize.Note($"The discs are {width:length} wide, because the locations are rounded; `--spot-size` changes it.");

    public static Diagnostic NarrowerThanRounding(double width, double least) => SpotSize.Warning(
        $"The locations are rounded, so discs that are {width:length} wide mark the points that they were rounded to. "
        + $"Give `--spot-size {Math.Ceiling(least):length}` or more.");

    public static Diagnostic ByFolds() => SpotsUntested.Note(
        $"With one period, the hot spots were tried on random fifths of the events. That takes out their luck, but cannot show "
        + $"how they move or fade. `--time` and `--period` give them a track record.");

    public static Diagnostic Untested() => SpotsUntested.Warning(
        $"There are too few events to try the hot spots on any that they had not seen, "
        + $"so their expected counts may be too high.");

    public static Diagnostic CellOptionsIgnored() => DiscsIgnore.Note(
        $"`--cell-size`, `--exposure` and `--covariate` shape only the map under the discs. "
        + $"To pick cells, give `--grid` or `--h3`.");
}
