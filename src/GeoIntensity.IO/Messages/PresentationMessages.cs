namespace GeoIntensity.IO.Messages;

/// <summary>What is wrong with the options that shape a report, a figure or a series.</summary>
internal static class PresentationMessages
{
    private static readonly DiagnosticCode NotDrawn =
        new("not-drawn", "A context layer or a base map does not appear in any output.");

    private static readonly DiagnosticCode ContextSystem =
        new("context-crs-assumed", "A context layer states no coordinate system, and got the one that fits.");

    private static readonly DiagnosticCode LargeReport = new("large-report", "A report is large enough to open slowly.");

    private static readonly DiagnosticCode UnusableBreaks =
        new("unusable-breaks", "An earlier result gives no one set of class limits, or none for some group.");

    public static GeoIntensityException BadBreaks(string breaks) => CommonCodes.InvalidOption.UsageError(
        $"`--breaks` takes up to 12 rising numbers above 0, such as 1,2,5, or the file of an earlier result. "
        + $"{breaks:quote} is neither.");

    public static GeoIntensityException NoBreaks(string file) => UnusableBreaks.InputError(
        $"{file} holds no class limits of a forecast. "
        + $"Give `--breaks` an earlier GeoPackage, a shapefile or GeoJSON with its .qml, or numbers such as 1,2,5.");

    public static GeoIntensityException SeveralBreaks(string file) => UnusableBreaks.InputError(
        $"{file} holds several results with different class limits. Name one in `--breaks`, as FILE|layername=NAME.");

    public static Diagnostic BreaksLackGroups(string[] groups) => UnusableBreaks.Warning(
        $"`--breaks` has no class limits for {Wording.QuotedList(groups)}, so those colours do not compare with the earlier "
        + $"map. Give a result with the same groups, or numbers such as 1,2,5.");

    public static GeoIntensityException BlankNoun() =>
        CommonCodes.InvalidOption.UsageError($"`--noun` takes a word in the plural, such as crashes.");

    public static GeoIntensityException NoTop() => CommonCodes.InvalidOption.UsageError($"`--top` must be at least 1.");

    public static GeoIntensityException BadBasemap(string address) => CommonCodes.InvalidOption.UsageError(
        $"`--basemap` takes an http or https address of map tiles with {{z}}, {{x}} and {{y}} in it, such as "
        + $"https://example.org/tiles/{{z}}/{{x}}/{{y}}.png, not {address:quote}.");

    public static GeoIntensityException CreditWithoutBasemap() =>
        CommonCodes.ConflictingOptions.UsageError($"`--basemap-credit` needs `--basemap URL`.");

    public static GeoIntensityException SeriesWithoutPeriods() =>
        CommonCodes.ConflictingOptions.UsageError($"`--series` lists periods, so it needs `--time` and `--period`.");

    public static Diagnostic BasemapWithoutReport() =>
        NotDrawn.Note($"`--basemap` shows only in a report, and no output ends in .html.");

    public static Diagnostic ContextWithoutPage() =>
        NotDrawn.Note($"`--context` shows only in a report or a figure, and no output ends in .html or .svg.");

    public static Diagnostic BasemapOutOfReach() =>
        NotDrawn.Warning($"`--basemap` is left out: web tiles cannot show local data, a pole or most of the globe.");

    public static Diagnostic ContextSystemAssumed(string file, string system) => ContextSystem.Note(
        $"{file} does not say where it lies. It is drawn as {system}, which puts it in the study area.");

    public static Diagnostic SlowReport(long cells) => LargeReport.Note(
        $"The report holds {cells:#cell} over all its groups, and will be slow to open. "
        + $"A larger `--cell-size`, or {{group}} in its name, makes it smaller.");

    public static Diagnostic ContextElsewhere(string file) => NotDrawn.Warning(
        $"Nothing of {file} lies near the study area, so it is not drawn. "
        + $"Check that it is the right `--context` layer, and that it states its coordinate system.");
}
