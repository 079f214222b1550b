namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of an impact's command line.</summary>
internal static class ImpactOptionMessages
{
    public static GeoIntensityException Lacks(string option, string? valueName, string usage) =>
        CommonCodes.ConflictingOptions.UsageError(
            $"An impact needs {new OptionMention { Name = option, Value = valueName }}: {usage:words}.");
}
