using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>The phrases that a result of hot spots carries.</summary>
internal static class HotSpotWords
{
    private static readonly string[] DayNames = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    public static string Assurance(double coverage, string noun) =>
        $"If {noun} go on as before, the intervals are meant to hold the actual count in {Wording.Nominal(coverage)} of the "
        + "hot spots. That is an average, not a promise for any one. What they should hold is net of the luck that had them "
        + "picked, and says nothing of what acting on them would prevent.";

    public static string? Stretch(string[] crossStreets) => crossStreets switch
    {
        [var only] => $"at {only}",
        [var first, var last] => $"{first} to {last}",
        _ => null,
    };

    /// <summary>Such as "Fri and Sat 22:00-03:00". The days are those on which the hours begin, from 0 for Monday.</summary>
    public static string Peak(int firstDay, int days, int firstHour, int hours)
    {
        string when = days switch
        {
            1 => DayNames[firstDay],
            2 => $"{DayNames[firstDay]} and {DayNames[firstDay + 1]}",
            7 => "Daily",
            _ => $"{DayNames[firstDay]} to {DayNames[firstDay + days - 1]}",
        };
        int end = firstHour + hours;
        return Invariant($"{when} {firstHour:00}:00-{(end == 24 ? end : end % 24):00}:00");
    }
}
