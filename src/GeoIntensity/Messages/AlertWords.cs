using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>Alerts' places and recurrences in words.</summary>
internal static class AlertWords
{
    public const string WholeMap = "The whole map";

    private const double DaysInYear = 365.2425;

    /// <summary>Such as "about once in 3 years".</summary>
    public static string Rarity(double periods, double periodDays, bool isCapped) =>
        $"{(isCapped ? "less than" : "about")} {OnceIn(periods * periodDays)}";

    public static string Assurance(int recurrence, double periodDays, int groups, bool restsOnModel)
    {
        double days = recurrence * periodDays;
        string together = groups > 1
            ? Invariant($" That holds for each group, so for all {groups} together {Often(days / groups)}.")
            : "";
        string basis = restsOnModel
            ? "The record is short, so that rests mostly on the model."
            : "That is set from this record's own past.";
        return $"Where nothing changes, a new alert comes about {OnceIn(days)}, anywhere on the map. {basis}{together}";
    }

    public static string Around(string name) => $"Around {name}";

    public static string OfCell(string id) => $"cell {id}";

    /// <summary>A bare number would read as a count.</summary>
    public static string OfZone(string id) => id.Any(char.IsLetter) ? id : $"Zone {id}";

    private static string Often(double days) =>
        days < DaysInYear / 1.5 ? Invariant($"about {DaysInYear / days:0} times a year") : $"about {OnceIn(days)}";

    private static string OnceIn(double days)
    {
        var (length, unit) = days switch
        {
            >= 0.97 * DaysInYear => (days / DaysInYear, "year"),
            >= 90 => (12 * days / DaysInYear, "month"),
            >= 14 => (days / 7, "week"),
            _ => (days, "day"),
        };
        long rounded = (long)(length < 20 ? Math.Round(length) : 5 * Math.Round(length / 5));
        return rounded <= 1 ? $"once a {unit}" : $"once in {Wording.Count(rounded, unit)}";
    }
}
