using System.Globalization;

namespace GeoIntensity.Cli.Summaries;

/// <summary>Numbers as the text summary gives them.</summary>
internal static class Figures
{
    /// <summary>Small values keep their significant digits, where a fixed format would show 0.</summary>
    public static string Amount(double value, string format) =>
        value.ToString(Math.Abs(value) < 1 ? "G3" : format, CultureInfo.InvariantCulture);

    public static string Distance(double meters) =>
        meters >= 1000 ? $"{meters / 1000:#,0.###} km" : $"{Amount(meters, "0.#")} m";

    /// <summary>A ratio of rates as a rise or fall, such as +12%.</summary>
    public static string Change(double ratio) => $"{Math.Round(100 * (ratio - 1)):+0;-0;0}%";
}
