namespace GeoIntensity.Messages;

/// <summary>What a run says of its options, its systems and its groups.</summary>
internal static class PipelineMessages
{
    private static readonly DiagnosticCode SizeFromArea =
        new("cell-size-from-area", "A test on hidden cells chose the cell size without looking at the events.");

    private static readonly DiagnosticCode TooFewPeriods =
        new("too-few-periods", "The record is too short for what was asked.");

    private static readonly DiagnosticCode IgnoredOption =
        new("ignored-option", "An option has no effect on this run.");

    private static readonly DiagnosticCode OutputCrsRegion =
        new("outside-crs-region", "The cells lie far from the region that their coordinate system is meant for.");

    private static readonly DiagnosticCode NothingToFit = new("nothing-to-fit", "No observed cell has an event.");

    private static readonly DiagnosticCode GroupFailed = new("group-without-layer", "One group could not be fitted.");

    public static GeoIntensityException SeveralKindsOfCell() =>
        CommonCodes.ConflictingOptions.UsageError($"Give only one of `--cell-size`, `--h3` and `--grid`.");

    public static GeoIntensityException CellSizeNotPositive() =>
        CommonCodes.InvalidOption.UsageError($"`--cell-size` must be a positive length.");

    public static GeoIntensityException NoSuchResolution(int finest) =>
        CommonCodes.InvalidOption.UsageError($"`--h3` takes a resolution from 0 to {finest}.");

    public static GeoIntensityException NoThreads() =>
        CommonCodes.InvalidOption.UsageError($"`--threads` must be at least 1.");

    public static GeoIntensityException NoHistory() =>
        CommonCodes.InvalidOption.UsageError($"`--history` must be at least 1.");

    public static GeoIntensityException DatesReversed() =>
        CommonCodes.ConflictingOptions.UsageError($"`--from` lies after `--to`.");

    public static GeoIntensityException HistoryWithoutPeriod() =>
        CommonCodes.ConflictingOptions.UsageError($"`--history` needs `--period`.");

    public static GeoIntensityException HorizonWithoutPeriod() =>
        CommonCodes.ConflictingOptions.UsageError($"`--horizon` counts periods, so it needs `--time` and `--period`.");

    public static GeoIntensityException BacktestWithoutPeriod() => CommonCodes.ConflictingOptions.UsageError(
        $"A backtest holds out the last periods, so it needs `--time` and `--period`. "
        + $"For undated events, use `--hide cells` or `--hide blocks`.");

    public static GeoIntensityException HidingWithoutArea() => CommonCodes.ConflictingOptions.UsageError(
        $"`--hide` needs `--area` or `--grid`: a hull around the events would be shaped by the hidden ones.");

    public static GeoIntensityException GridWithoutArea() =>
        CommonCodes.ConflictingOptions.UsageError($"A grid needs `--area`.");

    public static Diagnostic CellSizeFromAreaAlone() => SizeFromArea.Note(
        $"The cell size comes from the area alone, because hidden events may not shape it. "
        + $"Give `--cell-size` to test the cells of a prediction.");

    public static GeoIntensityException TooFewToHoldOut(int periods, int holdout) => TooFewPeriods.InputError(
        $"The events cover {periods:#whole period}, too few to hold out {holdout} and fit on earlier ones. "
        + $"Use a shorter `--period`, a smaller `--holdout`, or `--hide cells`.");

    public static Diagnostic OutputCrsIgnored() => IgnoredOption.Warning(
        $"`--output-crs` is ignored: local data has no place on Earth, and keeps its plain coordinates.");

    public static GeoIntensityException LocalOutputCrs(string inputCrs) => CommonCodes.ConflictingOptions.UsageError(
        $"`--output-crs` cannot be a local plane, because the data is in {inputCrs}.");

    public static Diagnostic CellsOutsideRegion(string crs) => OutputCrsRegion.Warning(
        $"The cells lie far outside the region that {crs} is meant for. Check `--input-crs` and `--output-crs`.");

    public static GeoIntensityException CellBeyondReach(string cell, string crs) => OutputCrsRegion.UsageError(
        $"Cell {cell} lies where {crs} does not reach. Choose another `--output-crs`.");

    public static GeoIntensityException NoObservedEvent() =>
        NothingToFit.InputError($"No event lies in an observed cell, so there is nothing to fit.");

    public static Diagnostic GroupHasNoLayer(Diagnostic cause) => GroupFailed.Warning($"There is no layer. {cause}");

    /// <summary>One group's finding, said for all the groups that have one of its kind.</summary>
    public static Diagnostic ForGroups(Diagnostic finding, string[] groups, bool wordedAlike)
    {
        string[] names = [.. groups.Select(group => $"'{Wording.OneLine(group, int.MaxValue)}'")];
        var sentence = groups.Length == 1 ? Sentence.Of($"Group {names[0]}: {finding}")
            : wordedAlike ? Sentence.Of($"Groups {Wording.Examples(names)}: {finding}")
            : Sentence.Of($"Group {names[0]}: {finding} Likewise in {Wording.Examples(names[1..])}.");
        return sentence.AsWordingOf(finding) with { Groups = groups };
    }
}
