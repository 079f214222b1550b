namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of the options that name its outputs.</summary>
internal static class OutputOptionMessages
{
    public static GeoIntensityException NoOutput() =>
        CommonCodes.InvalidOption.UsageError($"Name an output with `-o`, such as `-o result.gpkg`.");
}
