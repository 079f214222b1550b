using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity;

/// <summary>
/// Numbers, dates and lists as messages give them, in any locale. Each project compiles this folder for itself, so it
/// is nobody's public surface.
/// </summary>
internal static class Wording
{
    public const int MostListed = 30;

    private const int ExamplesShown = 3;
    private const int QuotedChars = 60;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>"3 months", or "3 periods of 28 days".</summary>
    public static string Periods(int count, string name) =>
        char.IsAsciiDigit(name[0]) ? $"{Count(count, "period")} of {name}" : Count(count, name);

    public static string Amount(double value) =>
        value.ToString(value >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

    public static string Percent(double share, int decimals = 1) =>
        decimals == 1 && share is > 0 and < 0.0005
            ? "under 0.1%"
            : Invariant($"{Math.Round(100 * share, decimals):0.######}%");

    /// <summary>Rounded down, so that "at least" stays true.</summary>
    public static string PercentAtLeast(double share) => Percent(Math.Floor((100 * share) + 1e-9) / 100, 0);

    /// <summary>With every digit, since 99.99% must not read as 100%.</summary>
    public static string Nominal(double coverage) => Percent(coverage, 6);

    public static string Iso(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string Length(double meters) =>
        meters >= 1000 ? Invariant($"{meters / 1000:0.###}km") : Invariant($"{meters:0.#########}m");

    public static string Examples(IReadOnlyCollection<string> items) => FirstOf(items, ExamplesShown);

    /// <summary>A user's value as messages show it: in quotes, on one line, and short.</summary>
    public static string Quote(string text) => $"\"{OneLine(text, QuotedChars)}\"";

    public static string QuotedList(IEnumerable<string> items) => FirstOf([.. items.Select(Quote)], MostListed);

    public static string OneLine(string text, int length) =>
        string.Concat(text.Take(length).Select(c => char.IsControl(c) ? ' ' : c)) + (text.Length > length ? "..." : "");

    private static string FirstOf(IReadOnlyCollection<string> items, int shown)
    {
        string listed = string.Join(", ", items.Take(shown));
        return items.Count > shown ? Invariant($"{listed} and {items.Count - shown:N0} more") : listed;
    }
}
