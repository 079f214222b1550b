namespace GeoIntensity.Cli.Messages;

/// <summary>What is wrong with the options that say how to read the events.</summary>
internal static class InputMessages
{
    public static GeoIntensityException NoDelimiter(string given) =>
        CommonCodes.InvalidOption.UsageError($"`--delimiter` takes one character, or tab or space, not '{given}'.");

    public static GeoIntensityException NoWeekdays(string given) => CommonCodes.InvalidOption.UsageError(
        $"`--weekdays` takes days such as sat,sun or mon-fri, not '{given}'.");

    public static GeoIntensityException NoShift(string given) => CommonCodes.InvalidOption.UsageError(
        $"`--shift` takes the days on which it begins and its hours, such as \"fri,sat 22-6\" or \"mon-fri 7:30-9\", "
        + $"not '{given}'.");
}
