namespace GeoIntensity.Messages;

/// <summary>What is said of a study area, its gaps, and the polygons of any layer.</summary>
internal static class AreaMessages
{
    private static readonly DiagnosticCode BadCoordinate =
        new("coordinate-not-finite", "A polygon has a coordinate that is not a finite number.");

    private static readonly DiagnosticCode Repaired = new("polygons-repaired", "Invalid polygons were repaired.");

    private static readonly DiagnosticCode NoArea = new("no-area", "Features, or a whole layer, enclose no area.");

    private static readonly DiagnosticCode FromLines =
        new("boundary-as-line", "A layer has lines where polygons are needed. Closed lines stand for what they enclose.");

    private static readonly DiagnosticCode GapsMisfit =
        new("gaps-cover-all-or-nothing", "The places where nothing was recorded take in no cell, or every cell.");

    public static GeoIntensityException CoordinateNotFinite(string file, int row) => BadCoordinate.InputError(
        $"Feature {row:D} of {file} has a coordinate that is not a finite number. Mend or remove that feature.");

    public static Diagnostic PolygonsRepaired(string file, int polygons) =>
        Repaired.Note($"Repaired {polygons:#invalid polygon} of {file}.");

    public static Diagnostic FeaturesWithoutArea(string file, int features) =>
        NoArea.Note($"Left out {features:#feature} of {file} with no area.");

    public static GeoIntensityException AreaIsEmpty(string file) => NoArea.InputError(
        $"{file} holds no polygon with any area. A study area needs polygons or closed lines, not points.");

    public static GeoIntensityException GapsAreEmpty(string file) => NoArea.InputError(
        $"{file} holds no polygon with any area. `--missing` needs polygons around the places where nothing was recorded.");

    public static Diagnostic LinesEnclose(string file, int holes)
    {
        var inner = holes > 0 ? Sentence.Of($", less {holes:#hole} where one closed line lies inside another") : Sentence.Empty;
        return FromLines.Note($"{file} has lines and no polygon, so what they enclose is used{inner}.");
    }

    public static GeoIntensityException LinesAreOpen(string file, double x, double y) => FromLines.InputError(
        $"{file} has no polygon, and its lines do not close: one ends at x {x:G10}, y {y:G10}. "
        + $"Close it, or give the polygons themselves.");

    public static Diagnostic NoCellUnobserved(string file) => GapsMisfit.Warning(
        $"{file} covers over a tenth of no cell, so every cell counts as observed. "
        + $"Check its place and coordinate system, or use smaller cells.");

    public static GeoIntensityException NoCellObserved(string file) =>
        GapsMisfit.InputError($"{file} leaves no cell observed. Check `--missing`, or use smaller cells.");
}
