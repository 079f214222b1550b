namespace GeoIntensity.Messages;

/// <summary>What stands in the way of counts that add up.</summary>
internal static class DailyCountMessages
{
    private static readonly DiagnosticCode NoneCounted = new("nothing-counted", "A file of counts has no rows.");

    private static readonly DiagnosticCode LongDates =
        new("counted-by-span", "Dates name whole weeks, months or years, and each is counted on one of its days.");

    private static readonly DiagnosticCode OwnSnap =
        new("snap-not-fixed", "Counts on streets used a distance that other events would not choose.");

    public static GeoIntensityException NeedsCells() => CommonCodes.ConflictingOptions.UsageError(
        $"Counts add up only on cells that do not depend on the events. "
        + $"Give `--grid`, `--h3` or `--streets`, or `--area` with `--cell-size`.");

    public static GeoIntensityException NamedCellsNeedArea(string file) =>
        CommonCodes.ConflictingOptions.UsageError(
            $"The rows of {file} name their cells. Add `--area`, to say which H3 cells count.");

    public static GeoIntensityException NotOnGlobe(string file, double x, double y) => CommonCodes.ConflictingOptions.InputError(
        $"In {file}, the point ({x}, {y}) has no longitude and latitude, and so no H3 cell. "
        + $"Add `--area` to leave such rows out.");

    public static Diagnostic Empty(long read) =>
        NoneCounted.Warning($"No event was counted, of {read:#row}. The counts have no rows.");

    public static Diagnostic BySpan() => LongDates.Warning(
        $"Some dates name more than a day. A week's events have its middle day, and longer spans their first. "
        + $"Predict by periods as long.");

    public static Diagnostic SnapChosen(double meters) => OwnSnap.Note(
        $"Give `--snap {meters}m` when you count other events to add to these, and when you predict from them.");
}
