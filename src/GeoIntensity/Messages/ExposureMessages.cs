namespace GeoIntensity.Messages;

/// <summary>What is said of population or the like, as it is divided among the cells.</summary>
internal static class ExposureMessages
{
    private static readonly DiagnosticCode Unusable =
        new("unusable-exposure", "The exposure is negative, or there is none in the study area.");

    private static readonly DiagnosticCode LeftOut =
        new("exposure-left-out", "Some exposure lies outside the cells, or has no place.");

    private static readonly DiagnosticCode Overlapping =
        new("overlapping-exposure", "Polygons of the exposure repeat or overlap, which would count people twice.");

    private static readonly DiagnosticCode Missing =
        new("missing-exposure", "Part of the study area has no exposure, so rates there are missing or too high.");

    private static readonly DiagnosticCode OfRaster = new("exposure-raster", "How a raster's pixels were read as exposure.");

    public static Diagnostic RasterRead(string file, bool isDensity, double total)
    {
        var reading = isDensity
            ? Sentence.Of($"amounts per km², as its name suggests")
            : Sentence.Of($"counts (with \"density\" in its name they would be amounts per km²)");
        return OfRaster.Note(
            $"The pixels of {file} are taken as {reading}, and those with no data as empty. "
            + $"The cells hold {total:amount} in all.");
    }

    public static GeoIntensityException NegativePixels(string file, double value) => Unusable.InputError(
        $"{file} has pixels that average {value:G6}, but exposure must be 0 or more. "
        + $"Declare its value for no data, as with gdal_edit -a_nodata, or give another raster.");

    public static Diagnostic BeyondRaster(string file, string[] cells) => Missing.Warning(
        $"{file} does not cover the study area. That leaves {cells.Length:#cell} without exposure or rate ({cells:examples}); "
        + $"their events are still predicted. Give `--exposure` a larger raster, or use a smaller `--area`.");

    public static GeoIntensityException BadValue(string file, int row, double value) => Unusable.InputError(
        $"Feature {row:D} of {file} has an exposure of {value}. Values must be 0 or more: "
        + $"replace codes for missing data, or name another field with `--exposure-field`.");

    public static GeoIntensityException NoneInside(string file) => Unusable.InputError(
        $"{file} has no exposure inside the study area. It needs points, polygons or pixels there with values above 0: "
        + $"check its coordinate system and `--exposure-field`.");

    public static Diagnostic Shapeless(string file, int features) =>
        LeftOut.Note($"Left out {features:#feature} of {file} with neither a point nor an area.");

    public static Diagnostic PartlyOutside(string file, double total, double outside) => LeftOut.Note(
        $"Of the exposure of {total:amount} in {file}, {outside:amount} ({outside / total:percent}) "
        + $"lies outside the cells and was left out.");

    public static Diagnostic CopiesDropped(string file, int features, int row, int original, double exposure) => Overlapping.Note(
        $"Left out {features:#feature} of {file} with the same polygon and value as an earlier one, which would have "
        + $"counted an exposure of {exposure:amount} twice. The first is feature {row:D}, a copy of feature {original:D}.");

    public static Diagnostic PolygonsNested(string file, int features, int row, int other) => Overlapping.Warning(
        $"In {file}, the middle of {features:#polygon} lies in another, as feature {row:D} does in feature {other:D}. "
        + $"{AddedUp}");

    public static Diagnostic PolygonsOverlap(string file, double share) =>
        Overlapping.Warning($"The polygons of {file} overlap on {share:percent} of the study area. {AddedUp}");

    public static Diagnostic ValuesMissing(string file, int features, int row, string[] cells) => Missing.Warning(
        $"{file} has no value for {features:#feature} in the study area, first for feature {row:D}. "
        + $"That leaves {cells.Length:#cell} without exposure or rate ({cells:examples}); their events are still predicted. "
        + $"Fill in the values, with 0 where there is none, or name another field with `--exposure-field`.");

    public static Diagnostic PartUncovered(string file, double share) => Missing.Warning(
        $"The polygons of {file} leave {share:percent} of the study area uncovered, which counts as having no exposure. "
        + $"If they are incomplete, rates beside that part are too high: add the missing polygons, or use a smaller `--area`.");

    public static Diagnostic EventsWithoutExposure(string[] cells, long events) => Missing.Warning(
        $"There is no exposure in {cells.Length:#cell} with {events:#event} ({cells:examples}). "
        + $"The events are kept and predicted, but those cells have no rate.");

    private static Sentence AddedUp => Sentence.Of(
        $"Their values are added up, so rates there are too low if they count the same people. "
        + $"Give `--exposure` a file with one level of polygons, for one date.");
}
