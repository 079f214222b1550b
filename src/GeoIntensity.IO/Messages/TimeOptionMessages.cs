namespace GeoIntensity.IO.Messages;

/// <summary>What is wrong with the options that say how to read dates and times.</summary>
internal static class TimeOptionMessages
{
    public static GeoIntensityException NoHourRange(string given) => CommonCodes.InvalidOption.UsageError(
        $"`--hours` takes two different hours from 0 to 24, such as 22-6 or 7:30-9, not {given:quote}.");
}
