using System.Globalization;
using static System.FormattableString;

namespace GeoIntensity.Grids;

/// <summary>Numbers and lists as the messages about grids give them.</summary>
internal static class Wording
{
    private const int ExamplesShown = 3;

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Amount(double value) => value.ToString(value >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

    public static string Percent(double share) => share < 0.0005 ? "under 0.1%" : Invariant($"{100 * share:0.#}%");

    public static string Length(double meters) => meters >= 1000 ? Invariant($"{meters / 1000:0.###}km") : Invariant($"{meters:0.#########}m");

    public static string Examples(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(ExamplesShown)) + (items.Count > ExamplesShown ? Invariant($" and {items.Count - ExamplesShown:N0} more") : "");
}
