namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of the command line of a search for alerts.</summary>
internal static class AlertOptionMessages
{
    public static GeoIntensityException Lacks(string option, string? valueName, string usage) =>
        CommonCodes.ConflictingOptions.UsageError(
            $"Alerts need {new OptionMention { Name = option, Value = valueName }}: {usage:words}.");
}
