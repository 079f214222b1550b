using System.Globalization;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>The axes of a chart over time.</summary>
internal static class ChartAxis
{
    private const int MostLevels = 5;

    /// <summary>As many dates as fit side by side on a phone.</summary>
    private const int MostDates = 6;

    private static readonly int[] DaySteps = [1, 2, 7, 14];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 24_000];

    /// <summary>Draws round levels from 0, and returns the top one.</summary>
    public static double DrawCounts(Markup svg, double most, double height)
    {
        double least = Math.Max(0.99, most / MostLevels);
        double step = ClassBreaks.RoundNumbers(least, 10 * least)[0];
        int levels = Math.Max(1, (int)Math.Ceiling(most / step));
        for (int level = 0; level <= levels; level++)
        {
            double y = height * (levels - level) / levels;
            svg.Line(0, y, Svg.Across(1), y, level == 0 ? Palette.Muted : Palette.Grid);
            svg.Label(-6, y + 4, Short(level * step), anchor: "end", color: Palette.Muted);
        }

        return levels * step;
    }

    /// <summary>Round dates in the span, with their labels.</summary>
    public static List<(DateOnly Day, string Label)> Dates(DateSpan span)
    {
        static string Named(DateOnly day, string pattern) => day.ToString(pattern, CultureInfo.InvariantCulture);

        if (Array.Find(DaySteps, step => span.Days <= step * MostDates) is > 0 and var days)
        {
            var chosen = Enumerable.Range(0, ((span.Days - 1) / days) + 1).Select(i => span.First.AddDays(i * days));
            return [.. chosen.Select(day => (day, Named(day, "d MMM")))];
        }

        static int MonthOf(DateOnly day) => (12 * day.Year) + day.Month - 1;
        int first = MonthOf(span.First) + (span.First.Day == 1 ? 0 : 1);
        int count = MonthOf(span.Last) - first + 1;
        int months = Array.Find(MonthSteps, step => count <= step * MostDates);
        var starts = Enumerable.Range(first, count)
            .Where(month => month % months == 0)
            .Select(month => new DateOnly(month / 12, (month % 12) + 1, 1));
        return [.. starts.Select(day => (day, Named(day, day.Month == 1 ? "yyyy" : "MMM")))];
    }

    /// <summary>A number that fits beside an axis.</summary>
    public static string Short(double value) => Math.Abs(value) switch
    {
        >= 1e9 => Numbers.Readable(value / 1e9) + "bn",
        >= 1e6 => Numbers.Readable(value / 1e6) + "m",
        >= 1e4 => Numbers.Readable(value / 1e3) + "k",
        _ => Numbers.Readable(value),
    };
}
