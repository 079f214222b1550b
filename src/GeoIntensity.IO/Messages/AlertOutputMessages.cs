namespace GeoIntensity.IO.Messages;

/// <summary>What the writers say of the alerts' own files.</summary>
internal static class AlertOutputMessages
{
    public static GeoIntensityException CasesNotCsv(string file) =>
        CommonCodes.InvalidOption.UsageError($"`--cases` writes a CSV file, so end '{file}' in .csv.");
}
