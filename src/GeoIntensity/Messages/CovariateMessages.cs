using System.Globalization;

namespace GeoIntensity.Messages;

/// <summary>What a run says of laying covariates over its cells.</summary>
internal static class CovariateMessages
{
    private static readonly DiagnosticCode Reading =
        new("covariate-kind", "How a covariate's layer became a value for each cell.");

    private static readonly DiagnosticCode Outside =
        new("covariate-misses-area", "A covariate has no value anywhere in the study area.");

    private static readonly DiagnosticCode Partial =
        new("covariate-covers-part", "A covariate has no value, or no feature, in a part of the study area.");

    private static readonly DiagnosticCode Unusable =
        new("covariate-unusable", "A covariate's values, or some of its features, do not suit its kind.");

    private static readonly DiagnosticCode Copy =
        new("covariate-copies-events", "A covariate follows the events more closely than anything but a copy could.");

    private static readonly DiagnosticCode MissingCode =
        new("missing-value-code", "A covariate or the exposure holds a number that seems to stand for no data.");

    public static Diagnostic CodesLeftOut(string file, string? field, double[] values)
    {
        // A single float is shown as it was typed, without the digits that widening adds.
        static string Typed(double value) => value == (float)value && !(double.IsInteger(value) && Math.Abs(value) < 1e15)
            ? ((float)value).ToString(CultureInfo.InvariantCulture)
            : value.ToString(CultureInfo.InvariantCulture);

        string[] codes = Array.ConvertAll(values, Typed);
        var place = field is null ? Sentence.Of($"{file}") : Sentence.Of($"The field {field:quote} of {file}");
        return MissingCode.Warning(
            $"{place} holds {codes:examples}, far from its other values and a usual code for no data, so it is read as "
            + $"missing. To end this warning, empty those values or declare them as no data.");
    }

    public static Diagnostic BlankPixelsEmpty(string file, double share) => Partial.Note(
        $"{share:percent} of the study area lies under pixels of {file} with no data, which are taken to hold none. "
        + $"If they are unknown, give {With(file, null, "beyond=missing")}.");

    public static Diagnostic PolygonsAsPlaces(string file, int polygons, int points) => Reading.Note(
        $"{file} has {points:#point} and {polygons:#polygon}. Each polygon counts as one place, at a point inside it.");

    public static Diagnostic RepeatedLines(string file, int lines) => Reading.Note(
        $"Left out {lines:#line} of {file} with the same course as an earlier one, as when a street has one for each direction.");

    public static Diagnostic TakenAs(
        string file, string? field, string covariate, CovariateKind taken, string reading, bool isGuess)
    {
        string kind = taken.ToString().ToLowerInvariant();
        string[] others = [.. ((string[])["count", "level", "category"]).Where(other => other != kind)];
        var overrule = isGuess
            ? Sentence.Of($" That is a guess: {With(file, field, "as=" + others[0])} or as={others[1]:words} overrules it.")
            : Sentence.Empty;
        var note = Reading.Note($"The covariate {covariate:quote} of {file} is taken as {reading:words}.{overrule}");
        return note with { Values = new OrderedDictionary<string, object>(note.Values) { ["kind"] = kind } };
    }

    public static GeoIntensityException MissesArea(
        string file, string extent, string crs, string areaExtent, string areaCrs) =>
        Outside.InputError(
            $"{file} has no value in the study area. It spans {extent} in {crs}, and the study area spans {areaExtent} in "
            + $"{areaCrs}. Check that it is the right file, or add |crs=CRS to its `--covariate` to name its system.");

    public static GeoIntensityException NoValueInArea(string file, string field) => Outside.InputError(
        $"In {file}, the field {field:quote} is empty for every feature in the study area. Name another field.");

    public static Diagnostic CoversPart(string file, string? field, int cells, double share, bool isMuch, bool mayBeZero)
    {
        var remedy = isMuch && mayBeZero
            ? Sentence.Of($" If there is truly nothing there, give {With(file, field, "beyond=zero")}.")
            : Sentence.Empty;
        var sentence = Sentence.Of(
            $"{file} gives no value for {cells:#cell}, {share:percent} of the study area. They count as unknown, not as "
            + $"zero, and unobserved ones among them get wider intervals if it is used.{remedy}");
        return isMuch ? Partial.Warning(sentence) : Partial.Note(sentence);
    }

    public static Diagnostic ZeroBeyond(string file, string? field, double share) => Partial.Note(
        $"{share:percent} of the study area lies beyond the features of {file}, and is taken to have none. "
        + $"If the layer does not reach so far, give {With(file, field, "beyond=missing")}.");

    public static Diagnostic SomeWithoutValue(string file, string field, int blank, int features) => Partial.Note(
        $"In {file}, {blank} of the {features:#feature} in the study area have no {field:quote}. "
        + $"They are not taken as zeros.");

    public static Diagnostic OtherShapesLeftOut(string file, int features) => Unusable.Note(
        $"{file} mixes points, lines or polygons. The commonest kind is used, and {features:#feature} left out.");

    public static GeoIntensityException NegativeCount(string file, string? field, double value) => Unusable.InputError(
        $"{file} is to hold counts, but has a value of {value:G6}. Empty the codes that stand for no data, or give "
        + $"{With(file, field, "as=level")}.");

    public static GeoIntensityException NoCategories(string file, string? field, int most) => Unusable.InputError(
        $"{file} does not hold categories: those are at most {most} names or whole numbers. Name another field, or give "
        + $"{With(file, field, "as=level")}.");

    public static GeoIntensityException TextIsNoNumber(string file, string field) => Unusable.InputError(
        $"In {file}, the field {field:quote} holds text, so it can only give categories. Empty the values that are no "
        + $"numbers, or leave the kind out.");

    public static GeoIntensityException NeedsField(string file) => CommonCodes.ConflictingOptions.UsageError(
        $"Levels and categories come from a field: give `--covariate {file}|field=NAME`.");

    public static GeoIntensityException KindDoesNotSuit(string file) => CommonCodes.ConflictingOptions.UsageError(
        $"Only lines have a length and only polygons a cover, both without a field. Leave out the kind of {file}.");

    public static Diagnostic CopyOfEvents(string file) => Copy.Warning(
        $"{file} follows the events' counts more closely than chance allows, so it seems to be a copy of them, or made "
        + $"from them. It then knows the hidden cells' answers: its gain is false, and gaps' intervals are too narrow. "
        + $"Leave out that `--covariate`.");

    /// <summary>The option as it would have to be given, with one more part.</summary>
    private static OptionMention With(string file, string? field, string part) =>
        new() { Name = "--covariate", Value = field is null ? $"{file}|{part}" : $"{file}|field={field}|{part}" };
}
