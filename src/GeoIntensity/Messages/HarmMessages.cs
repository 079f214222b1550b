using GeoIntensity.Statistics;

namespace GeoIntensity.Messages;

/// <summary>What a run says of harm.</summary>
internal static class HarmMessages
{
    private static readonly DiagnosticCode Rounded =
        new("weights-rounded", "The events have so many weights that they were rounded.");

    private static readonly DiagnosticCode NoHarm = new("no-harm", "No counted event has a weight above 0.");

    public static GeoIntensityException NeedsDefaultMethod(string method) =>
        CommonCodes.ConflictingOptions.UsageError(
            $"The {method} method cannot forecast harm. Leave out `--method` or `--severity`.");

    public static Diagnostic WeightsRounded(int limit) =>
        Rounded.Note($"The events have over {limit} different weights, so each is rounded to two significant digits.");

    public static Diagnostic NothingWeighs() =>
        NoHarm.Warning($"No counted event has a weight above 0, so harm is 0 everywhere. Check `--weights`.");
}
