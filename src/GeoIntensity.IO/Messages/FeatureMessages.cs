namespace GeoIntensity.IO.Messages;

/// <summary>What is said of features that a program passes in.</summary>
internal static class FeatureMessages
{
    private static readonly DiagnosticCode MachineClock =
        new("machine-clock", "A program passed times in its machine's zone, so their days depend on that machine.");

    public static Diagnostic OnThisMachinesClock(string file, string field) => MachineClock.Note(
        $"The times in {field:quote} of {file} are on this machine's clock, and fall on its days. A JSON reader may have "
        + $"converted them: pass text or DateTimeOffset values to keep the days that were recorded.");
}
