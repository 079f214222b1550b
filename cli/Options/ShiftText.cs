using GeoIntensity.Cli.Messages;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>A shift as users write it: <c>fri,sat 22-6</c>.</summary>
internal static class ShiftText
{
    public static Shift Parse(string text)
    {
        int hoursStart = text.AsSpan().IndexOfAnyInRange('0', '9');
        if (hoursStart < 0)
        {
            throw InputMessages.NoShift(text);
        }

        try
        {
            return new Shift { Weekdays = WeekdayList.Parse(text[..hoursStart]), Hours = HourRange.Parse(text[hoursStart..]) };
        }
        catch (GeoIntensityException)
        {
            // The parts' own errors name other options.
            throw InputMessages.NoShift(text);
        }
    }

    public static string Written(Shift shift) => $"{WeekdayList.Written(shift.Weekdays)} {shift.Hours}";
}
