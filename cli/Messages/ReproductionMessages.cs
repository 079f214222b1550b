namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of the inputs of the paper's experiments.</summary>
internal static class ReproductionMessages
{
    private static readonly DiagnosticCode LeftOut =
        new("experiment-left-out", "One of the paper's experiments did not run, because its data was not found.");

    public static GeoIntensityException NoFolder() =>
        CommonCodes.ConflictingOptions.UsageError($"Give the folder for the results with `-o FOLDER`.");

    public static GeoIntensityException HalfOfPortland() => CommonCodes.ConflictingOptions.UsageError(
        $"Portland needs both its calls and its police districts: geointensity reproduce CALLS `--area FILE` `-o FOLDER`.");

    public static Diagnostic NoHickories() => LeftOut.Warning(
        $"The hickories were left out, because sampledata/hickories was not found. Run this in a checkout, or give "
        + $"`--hickories FOLDER`.");
}
