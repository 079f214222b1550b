namespace GeoIntensity.IO.Messages;

/// <summary>Files of counts by cell and day.</summary>
internal static class CountFileMessages
{
    public static GeoIntensityException NotTable(string file) =>
        CommonCodes.InvalidOption.UsageError(
            $"Counts are written to a file whose name ends in .parquet or .csv, and '{file}' is none.");
}
