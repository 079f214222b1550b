using GeoIntensity.Statistics;

namespace GeoIntensity.Messages;

/// <summary>What a run says of a street network, and of how the events fit it.</summary>
internal static class StreetMessages
{
    private static readonly DiagnosticCode Unusable =
        new("unusable-streets", "A layer of streets has no line in the study area, or would give too many units.");

    private static readonly DiagnosticCode Repaired =
        new("streets-mended", "Loose ends, unmarked crossings, doubled lines or lines of no length were mended.");

    private static readonly DiagnosticCode NoNetwork = new("streets-disconnected", "Most of the streets meet no other.");

    private static readonly DiagnosticCode OffStreet =
        new("rows-off-street", "Rows lie in the study area, but too far from any street.");

    private static readonly DiagnosticCode SnapChosen =
        new("snap-chosen", "The distance within which an event goes to a street was chosen, or taken from a stored layer.");

    private static readonly DiagnosticCode Surroundings =
        new("covariates-around-streets", "Covariates were measured in hexagons around the streets.");

    private static readonly DiagnosticCode Shifted =
        new("span-off-streets", "The events of some months lie much further from the streets than the others.");

    public static GeoIntensityException StreetsAndCells() => CommonCodes.ConflictingOptions.UsageError(
        $"`--streets` takes the place of cells, so it does not go with `--cell-size`, `--h3` or `--grid`.");

    public static GeoIntensityException LengthsWithoutStreets() =>
        CommonCodes.ConflictingOptions.UsageError($"`--snap` and `--segment-length` need `--streets`.");

    public static GeoIntensityException SnapOutOfRange(double limit) =>
        CommonCodes.InvalidOption.UsageError($"`--snap` must be a positive length of at most {limit:length}.");

    public static GeoIntensityException SegmentTooShort(double limit) =>
        CommonCodes.InvalidOption.UsageError($"`--segment-length` must be at least {limit:length}.");

    public static GeoIntensityException ExposureOnStreets() => CommonCodes.ConflictingOptions.UsageError(
        $"`--exposure` is shared out by area, which a street does not have. " +
        $"Give `--street-traffic FIELD` for rates per vehicle, or the layer as `--covariate`.");

    public static GeoIntensityException MethodOnStreets(string method) => CommonCodes.ConflictingOptions.UsageError(
        $"The {method} method smooths over the plane, and cannot follow `--streets`. Use the default, or `--method cell-mean`.");

    public static GeoIntensityException StoredIsCut(string file) => CommonCodes.ConflictingOptions.UsageError(
        $"{file} is a stored street layer, which keeps its segments. Leave out `--segment-length`, or give the original streets.");

    public static GeoIntensityException NoLines(string file) =>
        Unusable.InputError($"{file} has no line with a length. `--streets` needs the streets' centre lines.");

    public static GeoIntensityException NoneInArea(string file) => Unusable.InputError(
        $"No line of {file} lies in the study area. `--streets` needs lines of the same place: " +
        $"check the file and its coordinate system.");

    public static GeoIntensityException TooManyUnits(string file, long units, int limit) => Unusable.UsageError(
        $"{file} would give about {units} segments, and the limit is {limit}. Give a longer `--segment-length`, or a smaller `--area`.");

    public static Diagnostic WithoutLength(string file, int lines) =>
        Repaired.Note($"Left out {lines:#line} of {file} with no length.");

    public static IEnumerable<Diagnostic> Mended(string file, int ends, double tolerance, int crossings, double doubled)
    {
        if (crossings > 0)
        {
            yield return Repaired.Note(
                $"The lines of {file} share few or no vertices where they meet, so {crossings:#crossing} were taken as junctions, " +
                $"bridges among them.");
        }

        if (ends > 0)
        {
            yield return Repaired.Note($"Joined {ends:#loose end} of {file} to a street within {tolerance:length}.");
        }

        if (doubled >= 1)
        {
            double meters = Math.Round(doubled);
            yield return Repaired.Note($"{meters:length} of the streets in {file} are drawn more than once, and count once.");
        }
    }

    public static Diagnostic Disconnected(string file, int isolated, int units) => NoNetwork.Warning(
        $"{isolated} of the {units} segments of {file} meet no other, so they cannot learn from their neighbours. " +
        $"Check that the file holds centre lines whose ends touch.");

    public static Diagnostic SnapFromEvents(double snap, double median) => SnapChosen.Note(
        $"Half of the events lie within {median:0.#} m of a street. Each goes to the nearest one within {snap:0.#} m; " +
        $"`--snap` changes that.");

    public static Diagnostic SnapFromLayer(string file, double snap) => SnapChosen.Note(
        $"Each event goes to the nearest street within {snap:0.#} m, as when {file} was stored; `--snap` changes that.");

    public static Diagnostic RowsOffStreet(long rows, long inside, double snap, bool isMany)
    {
        double share = (double)rows / inside;
        return isMany
            ? OffStreet.Warning(
                $"{share:percent} of the rows in the area ({rows} of {inside}) lie over {snap:0.#} m from any street, and are " +
                $"left out. Check that `--streets` has all the streets, or give a longer `--snap`; `--rejects` lists them.")
            : OffStreet.Note($"Left out {rows:#row} of {inside} over {snap:0.#} m from any street. `--rejects` lists them.");
    }

    public static Diagnostic CovariatesAround(double width) => Surroundings.Note(
        $"Each street takes its covariates from the hexagon around it, which is {width:length} wide.");

    public static Sentence ForOffStreet() => $"Check that `--streets` has the streets of this place, or give a longer `--snap`.";

    public static Diagnostic SpanFitsWorse(DateSpan dates, double median, double usualMedian, int position)
    {
        var (first, last) = (dates.First, dates.Last);
        var remedy = position switch
        {
            < 0 => Sentence.Of($"`--from {last.AddDays(1)}`"),
            > 0 => Sentence.Of($"`--to {first.AddDays(-1)}`"),
            _ => Sentence.Of($"`--unrecorded {first}..{last}`"),
        };
        return Shifted.Warning(
            $"From {first} to {last} the events lie a median of {median:0} m from a street, against {usualMedian:0} m at other " +
            $"times. They may be shifted, as by another datum, and counted on the wrong streets. {remedy} leaves them out.");
    }
}
