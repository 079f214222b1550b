namespace GeoIntensity.Messages;

/// <summary>What a run says of events that miss the study area.</summary>
internal static class MisplacementMessages
{
    private static readonly DiagnosticCode SwappedAxes = new("swapped-axes", "Some or all rows have x and y exchanged.");

    private static readonly DiagnosticCode MissArea = new("events-miss-area", "No event of a file lies in the study area.");

    private static Sentence SwapRemedy =>
        $"Name the columns with `--x` (easting or longitude) and `--y` (northing or latitude).";

    public static GeoIntensityException AllSwapped(
        string file, long missed, long located, long mended, bool hasArea, Sentence extents) => SwappedAxes.InputError(
        $"The x and y of {file} seem to be swapped: as they are, {missed} of {located:#event} "
        + $"{(hasArea ? "miss the study area" : "are off the globe")}, and exchanging x and y mends {mended}. "
        + $"{extents} {SwapRemedy}");

    public static Diagnostic SomeSwapped(string file, long rows, long located) => SwappedAxes.Warning(
        $"{file} seems to have x and y swapped in {rows} of {located:#row}: they lie among the others only with the two "
        + $"exchanged. They are not counted, so the map understates the totals. Mend them in the file; "
        + $"`--rejects` lists them.");

    public static Diagnostic SomeSwappedInSample(double share) => SwappedAxes.Warning(
        $"About {share:percent} of the locations seem to have x and y swapped: they lie among the others only with the "
        + $"two exchanged. They will not be counted. Mend them in the file; `--rejects` lists them.");

    public static Diagnostic NoneInside(string file, bool hasArea, Sentence extents, Sentence? cause)
    {
        cause ??= $"Either the files cover different places, or one's coordinate system is wrong: "
            + $"check `--input-crs` and `--area-crs`.";
        string place = hasArea ? "in the study area" : "on the globe";
        return MissArea.Warning($"No event of {file} lies {place:words}. {extents} {cause}");
    }

    public static Sentence Extent(string extent, string crs) => $"The events span {extent} in {crs}.";

    public static Sentence Extents(string extent, string crs, string areaExtent, string? areaCrs) =>
        $"The events span {extent} in {crs}; the study area spans {areaExtent} in {areaCrs ?? "the same system"}.";

    public static Sentence FitIn(string fittingCrs, int? epsg, bool isTheAreas)
    {
        var doubt = isTheAreas ? Sentence.Of($" If it is the area's system that is wrong, give `--area-crs`.") : null;
        return $"The coordinate system seems wrong. They fit the area in {fittingCrs}: {CrsRemedy(epsg)}{doubt}";
    }

    public static Sentence FitSwappedIn(string fittingCrs, int? epsg) =>
        $"With x and y swapped they fit the area in {fittingCrs}: {CrsRemedy(epsg)} {SwapRemedy}";

    public static Sentence FitSwapped() => $"Their x and y seem to be swapped. {SwapRemedy}";

    public static Sentence NotDegrees() => $"These are not degrees: name their projected system with `--input-crs`.";

    public static Sentence LongitudeSign() => $"Their longitudes seem to have the wrong sign: west is negative.";

    public static Sentence LatitudeSign() => $"Their latitudes seem to have the wrong sign: south is negative.";

    public static Sentence OtherUnit(bool inFeet)
    {
        string unit = inFeet ? "feet" : "metres";
        return $"They seem to be in {unit}: name a system in {unit} with `--input-crs`.";
    }

    private static Sentence CrsRemedy(int? epsg) => epsg is null
        ? Sentence.Of($"name that system with `--input-crs`.")
        : Sentence.Of($"give `--input-crs EPSG:{epsg}`.");
}
