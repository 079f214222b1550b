using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity;

/// <summary>Numbers, dates and lists as messages give them, in any locale. Each project compiles this file for itself, so it is nobody's public surface.</summary>
internal static class Wording
{
    private const int ExamplesShown = 3;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Amount(double value) => value.ToString(value >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

    public static string Percent(double share, int decimals = 1) =>
        decimals == 1 && share is > 0 and < 0.0005 ? "under 0.1%" : Invariant($"{Math.Round(100 * share, decimals):0.######}%");

    /// <summary>With every digit, since 99.99% must not read as 100%.</summary>
    public static string Nominal(double coverage) => Percent(coverage, 6);

    public static string Iso(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string Length(double meters) => meters >= 1000 ? Invariant($"{meters / 1000:0.###}km") : Invariant($"{meters:0.#########}m");

    public static string Examples(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(ExamplesShown)) + (items.Count > ExamplesShown ? Invariant($" and {items.Count - ExamplesShown:N0} more") : "");
}
