namespace GeoIntensity.Messages;

/// <summary>What a run says of a treated area and its date.</summary>
internal static class ImpactMessages
{
    private static readonly DiagnosticCode Outside =
        new("treated-outside", "The treated area, or a part of it, lies outside the study area.");

    private static readonly DiagnosticCode Date =
        new("date-outside-record", "No whole period comes before the first treated day, or none from it on.");

    private static readonly DiagnosticCode Reach =
        new("treated-buffer", "How far treated points and lines reach was chosen, or the buffer has nothing to widen.");

    private static readonly DiagnosticCode Overlap = new("sites-overlap", "Treated sites overlap. Each event counts at one.");

    private static readonly DiagnosticCode NotJudged =
        new("site-not-judged", "A treated site has no date, no unit of its own, or too little record on one side of its date.");

    private static readonly DiagnosticCode NoHarm =
        new("harm-not-judged", "Too few events have a weight for an impact to compare their harm.");

    private static readonly DiagnosticCode Split =
        new("start-inside-period", "A period that holds a first treated day counts neither before nor after.");

    private static readonly DiagnosticCode Elsewhere =
        new("comparison-outside", "The control or excluded areas lie outside the study area.");

    private static readonly DiagnosticCode Heap =
        new("burst", "One cell had far more events in one period than could be expected. The rest of the map ignores them.");

    private static readonly DiagnosticCode Recording =
        new("area-left-out", "A part of the map started or stopped recording, and is left out of an impact's comparison.");

    public static GeoIntensityException NeedsDate() => CommonCodes.ConflictingOptions.UsageError(
        $"An impact needs the first treated day: give `--at DATE` or `--at-field FIELD`.");

    public static GeoIntensityException NeedsPeriod() => CommonCodes.ConflictingOptions.UsageError(
        $"An impact compares periods before and after a date: give `--time FIELD` and `--period P`.");

    public static GeoIntensityException OnlyForPredictions() => CommonCodes.ConflictingOptions.UsageError(
        $"`--zones`, `--covariate` and `--horizon` shape predictions, and have no part in an impact.");

    public static GeoIntensityException RingNotALength() => CommonCodes.InvalidOption.UsageError(
        $"`--ring` takes a positive length, or 0 for no ring.");

    public static GeoIntensityException BufferNotALength() => CommonCodes.InvalidOption.UsageError(
        $"`--buffer` takes a positive length.");

    public static Diagnostic BufferChosen(double meters) =>
        Reach.Note($"Treated points and lines reach {meters:length}; `--buffer` changes that.");

    public static Diagnostic BufferUnused(string file) =>
        Reach.Note($"{file} holds only polygons, which `--buffer` does not widen.");

    public static GeoIntensityException FeatureWithoutDate(string file, int feature, string field) => NotJudged.InputError(
        $"In {file}, feature {feature} has no date in {field:quote}. Give it one, or name another field with `--at-field`.");

    public static GeoIntensityException NoSiteInRecord(DateSpan record) => Date.InputError(
        $"No date of `--at-field` has recorded periods on both sides, and the whole periods run from {record}. "
        + $"Check the dates, give more events, or use a shorter `--period`.");

    public static Diagnostic SitesOutsideRecord(IReadOnlyList<string> sites, int least) => NotJudged.Warning(
        $"Left {sites.Count:#site} wholly or partly unjudged, for lack of {least} periods before the date or of one after it: "
        + $"{sites:examples}. They stay out of the comparison.");

    public static Diagnostic SitesWithoutUnit(IReadOnlyList<string> sites) => NotJudged.Warning(
        $"Left {sites.Count:#site} unjudged, for lack of a street or cell of their own: {sites:examples}. "
        + $"Check their places, or widen `--buffer`.");

    public static Diagnostic HarmNotJudged() => NoHarm.Warning(
        $"Harm is not judged, since the sites or the comparison have too few events with a heavy weight. "
        + $"Check `--weights`, or use a longer record.");

    public static Diagnostic PeriodLeftOut(DateOnly at, DateSpan period) => Split.Note(
        $"The rows' dates are too coarse to tell what came before {at}, so {period} counts neither before nor after.");

    public static Diagnostic OwnPeriodsLeftOut(int sites, string period) => Split.Note(
        $"The date of {sites:#site} falls inside a {period:words}, which counts neither before nor after there.");

    public static Diagnostic SitesOverlap(string file, IReadOnlyList<string> sites) => Overlap.Note(
        $"In {file}, ground that features share counts at the earliest one, and so not at {sites:examples}.");

    public static Diagnostic SitesOutside(string file, IReadOnlyList<string> sites) => Outside.Warning(
        $"Left out {sites.Count:#site} of {file} outside the study area: {sites:examples}.");

    public static GeoIntensityException ComparisonOutside(string file) => Elsewhere.InputError(
        $"No polygon of {file} lies in the study area. `--control` and `--exclude` need polygons of the same place: "
        + $"check the file and its coordinate system.");

    /// <summary>Such as "cell 12_4 (Mill Road, at 2.18, 54.8)".</summary>
    public static Sentence Place(string cell, string? place, double x, double y)
    {
        var name = place is null ? Sentence.Empty : Sentence.Of($"{place}, ");
        return $"cell {cell} ({name}at {x:G8}, {y:G8})";
    }

    public static Diagnostic BurstLeftOut(Sentence where, DateSpan period, long events, double usual) => Heap.Warning(
        $"The area around {where} had a burst of {events:#event} in {period}, where about {usual:amount} were to be "
        + $"expected. That area is left out of the comparison.");

    public static Diagnostic BurstAtSite(Sentence where, DateSpan period, long events, double usual) => Heap.Warning(
        $"The treated area had a burst of {events:#event} in {period} at {where}, where about {usual:amount} were to be "
        + $"expected. Before the date it does not count towards the usual rate; after it, it counts in full. If its rows "
        + $"are wrong, leave them out with `--where`.");

    public static Diagnostic AreaLeftOut(Sentence where, bool startsLate, DateOnly day, long events, double usual)
    {
        string when = startsLate ? "before" : "from";
        string verb = startsLate ? "started" : "stopped";
        return Recording.Warning(
            $"The area around {where} seems to have {verb:words} recording: it had {events:#event} {when:words} about {day}, "
            + $"where its share of the map gives {usual:amount}. That area is left out of the comparison.");
    }

    public static GeoIntensityException DateOutsideRecord(DateOnly at, DateSpan record) => Date.InputError(
        $"`--at {at}` needs recorded periods on both sides, and the whole periods run from {record}. "
        + $"Check the date, give more events, or use a shorter `--period`.");

    public static GeoIntensityException TreatedOutside(string file) => Outside.InputError(
        $"No feature of {file} lies in the study area, or on its streets. `--treated` needs shapes of the same place: "
        + $"check the file and its coordinate system.");

    public static Diagnostic TreatedPartlyOutside(string file, double share) => Outside.Note(
        $"{share:percent} of the treated area in {file} lies outside the study area. Only the rest is judged.");
}
