namespace GeoIntensity.Messages;

/// <summary>What is said of hexagons, H3 cells and the user's own cells.</summary>
internal static class GridMessages
{
    /// <summary>An estimate above this comes from a size with the wrong unit, and is no use as a figure.</summary>
    private const double LargestEstimate = 1e18;

    private static readonly DiagnosticCode TooMany = new("too-many-cells", "The grid would have more cells than the limit.");

    private static readonly DiagnosticCode NoMemory =
        new("not-enough-memory", "The run would need more memory than this process may use.");

    private static readonly DiagnosticCode Undividable =
        new("cells-do-not-fit", "Cells of this kind and size cannot be laid over the study area.");

    private static readonly DiagnosticCode WithoutId = new("cell-without-id", "Some of the user's cells have no id.");

    private static readonly DiagnosticCode Merged = new("cells-merged", "Rows with one id were made one cell.");

    private static readonly DiagnosticCode Overlap = new("overlapping-cells", "Some of the user's cells overlap.");

    private static readonly DiagnosticCode Outside =
        new("cells-outside", "Some of the user's cells have no part in the study area.");

    private static readonly DiagnosticCode Uncovered =
        new("area-not-covered", "The user's cells leave part of the study area uncovered.");

    public static GeoIntensityException CellSizeOutOfRange() => CommonCodes.InvalidOption.UsageError(
        $"The cell size must be above 0 and at most 40,000 km. Give `--cell-size` a length such as 500m.");

    public static GeoIntensityException CellSizeBelowLeast() => CommonCodes.InvalidOption.UsageError(
        $"The cell size must be at least 1 mm. Check the unit of `--cell-size` and of the study area's coordinate system.");

    public static GeoIntensityException TooManyHexagons(double width, double estimate, int limit, double enough) =>
        TooMany.UsageError(
            $"A cell size of {width:length} gives {Excess(estimate, limit)}. "
            + $"Use `--cell-size {enough:length}` or more, or a smaller study area. A size without a unit is in metres.");

    public static GeoIntensityException TooManyH3Cells(int resolution, double estimate, int limit, int enough) =>
        TooMany.UsageError(
            $"H3 resolution {resolution} gives {Excess(estimate, limit)}. Use `--h3 {enough}` or less, or a smaller study area.");

    public static GeoIntensityException TooManyPolygons(string file, int cells, int limit) =>
        TooMany.InputError($"{file} gives {Excess(cells, limit)}. Use fewer polygons.");

    public static GeoIntensityException CellsNeedMemory(long cells, double neededGb, double availableGb) => NoMemory.UsageError(
        $"About {cells:#cell} need at least {neededGb:0.0#} GB of memory, and this process may use {availableGb:0.0#} GB. "
        + $"Use fewer cells, as with a larger `--cell-size`, or a smaller study area.");

    public static GeoIntensityException CountsNeedMemory(
        long cells, int periods, int groups, double neededGb, double availableGb)
    {
        var forGroups = groups > 1 ? Sentence.Of($" in {groups} groups") : Sentence.Empty;
        var fewerGroups = groups > 1 ? Sentence.Of($", or fewer groups at a time with `--where`") : Sentence.Empty;
        return NoMemory.UsageError(
            $"{cells:#cell} over {periods:#period}{forGroups} need about {neededGb:0.0#} GB of memory, "
            + $"and this process may use {availableGb:0.0#} GB. "
            + $"Use a larger `--cell-size`, a longer `--period` or a later `--from`{fewerGroups}.");
    }

    public static GeoIntensityException NoSuchH3Resolution(int resolution) => CommonCodes.InvalidOption.UsageError(
        $"`--h3` takes a resolution from 0 to 15, not {resolution}. Resolution 8 has cells about 900 m wide.");

    public static GeoIntensityException H3OnLocalPlane() => CommonCodes.ConflictingOptions.UsageError(
        $"H3 cells need a place on Earth, and the study area has plain local coordinates. "
        + $"Give its real coordinate system, or use `--cell-size`.");

    public static GeoIntensityException H3BeyondPlane(int resolution, string plane) => Undividable.UsageError(
        $"H3 cells of resolution {resolution} reach beyond what {plane} can show. Use a higher `--h3`.");

    public static GeoIntensityException CellsDoNotAddUp(double covered, double area) => Undividable.InputError(
        $"The study area cannot be divided into these cells: they add up to {covered:amount} m² of its {area:amount} m². "
        + $"Check its coordinate system, or use smaller cells or a smaller area.");

    public static GeoIntensityException FeaturesWithoutId(string file, string[] features) => WithoutId.InputError(
        $"{file} has features without an id: {features:examples}. Name a field that every feature has with `--grid-id`.");

    public static Diagnostic RowsMerged(string file, int features, int cells, string[] ids) => Merged.Note(
        $"Features of {file} that share an id are one cell, so its {features} features make {cells:#cell}: {ids:examples}. "
        + $"To keep them apart, name a field whose values all differ with `--grid-id`.");

    public static string OverlapExample(string first, string second, double share, string smaller) =>
        $"'{first}' and '{second}' ({Wording.Percent(share)} of '{smaller}')";

    public static GeoIntensityException LargeOverlaps(string file, string[] overlaps) => Overlap.InputError(
        $"{file} has {overlaps.Length:#overlap} above 1% of a polygon: {overlaps:examples}. "
        + $"Each event must belong to one cell, so remove the overlaps or keep one level of polygons.");

    public static Diagnostic SmallOverlaps(string file, int overlaps) => Overlap.Note(
        $"{file} has {overlaps:#small overlap}. The area and events of each go to the first of its polygons.");

    public static GeoIntensityException NoCellInside(string file) => Outside.InputError(
        $"No polygon of {file} lies in the study area. "
        + $"Check that the two cover the same place and that their coordinate systems are right.");

    public static Diagnostic CellsLeftOut(string file, string[] ids) =>
        Outside.Note($"Left out {ids.Length:#feature} of {file} with no area inside the study area: {ids:examples}.");

    public static Diagnostic AreaUncovered(string file, double share) => Uncovered.Note(
        $"The polygons of {file} leave {share:percent} of the study area uncovered. Events there count as outside.");

    private static Sentence Excess(double cells, int limit) => cells > limit && cells < LargestEstimate
        ? Sentence.Of($"about {cells:N0} cells, and the limit is {limit}")
        : Sentence.Of($"more than the limit of {limit} cells");
}
