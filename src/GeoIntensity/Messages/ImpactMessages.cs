namespace GeoIntensity.Messages;

/// <summary>What a run says of a treated area and its date.</summary>
internal static class ImpactMessages
{
    private static readonly DiagnosticCode Outside =
        new("treated-outside", "The treated area, or a part of it, lies outside the study area.");

    private static readonly DiagnosticCode Date =
        new("date-outside-record", "No whole period comes before the first treated day, or none from it on.");

    public static GeoIntensityException NeedsPeriod() => CommonCodes.ConflictingOptions.UsageError(
        $"An impact compares periods before and after a date: give `--time FIELD` and `--period P`.");

    public static GeoIntensityException OnlyForPredictions() => CommonCodes.ConflictingOptions.UsageError(
        $"`--zones`, `--covariate` and `--horizon` shape predictions, and have no part in an impact.");

    public static GeoIntensityException RingNotALength() => CommonCodes.InvalidOption.UsageError(
        $"`--ring` takes a positive length, or 0 for no ring.");

    public static GeoIntensityException DateOutsideRecord(DateOnly at, DateSpan record) => Date.InputError(
        $"`--at {at}` needs recorded periods on both sides, and the whole periods run from {record}. "
        + $"Check the date, give more events, or use a shorter `--period`.");

    public static GeoIntensityException TreatedOutside(string file) => Outside.InputError(
        $"No polygon of {file} lies in the study area. `--treated` needs polygons of the same place: "
        + $"check the file and its coordinate system.");

    public static Diagnostic TreatedPartlyOutside(string file, double share) => Outside.Note(
        $"{share:percent} of the treated area in {file} lies outside the study area. Only the rest is judged.");
}
