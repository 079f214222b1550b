using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using static System.FormattableString;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The chart of weekday by hour.</summary>
internal static class WeekSection
{
    private const int Hours = 24, HoursBetweenLabels = 3;
    private const double RowHeight = 22, Gap = 2;

    /// <summary>Fewer untimed events than this share are worth no word.</summary>
    private const double NotableShare = 0.005;

    private static readonly DayOfWeek[] Days = [.. Enumerable.Range(1, 7).Select(day => (DayOfWeek)(day % 7))];

    /// <summary>Writes nothing where the events have no times of day.</summary>
    public static void Write(Markup html, ResultView view, CellLayer layer)
    {
        if (layer.Week is not { } week)
        {
            return;
        }

        double most = week.Events.Max();
        var (day, hour) =
            Days.SelectMany(_ => Enumerable.Range(0, Hours), (day, hour) => (day, hour)).MaxBy(at => week.At(at.day, at.hour));
        string summary =
            Invariant($"Recorded {view.Noun} by weekday and hour, from none (pale) to {Numbers.Readable(Math.Round(most))} ")
            + Invariant($"(dark), on {day}s from {hour:00}:00.");
        using (html.Section("When in the week", summary))
        {
            html.Plot(Days.Length * RowHeight, summary, svg => Draw(svg, week, most));
            if (week.UntimedShare >= NotableShare)
            {
                html.Aside(
                    $"This leaves out {Wording.Percent(week.UntimedShare, 0)} of the {view.Noun}. They have no time, or one such "
                    + "as midnight that seems to stand in for an unknown time.");
            }
        }
    }

    private static void Draw(Markup svg, WeeklyPattern week, double most)
    {
        foreach (var (row, day) in Days.Index())
        {
            svg.Label(-6, (row * RowHeight) + 14, day.ToString()[..3], anchor: "end", color: Palette.Muted);
            for (int hour = 0; hour < Hours; hour++)
            {
                double events = week.At(day, hour);
                using (svg.Open("g"))
                {
                    svg.Text("title", Invariant($"{day} {hour:00}:00: {Numbers.Readable(Math.Round(events))}"));
                    string fill = events > 0 ? Palette.At(Palette.Heat, events / most) : Palette.Zero;
                    svg.Box(Svg.Across((double)hour / Hours), row * RowHeight, Svg.Across(0.94 / Hours), RowHeight - Gap, fill);
                }
            }
        }

        for (int hour = 0; hour < Hours; hour += HoursBetweenLabels)
        {
            double below = (Days.Length * RowHeight) + 14;
            svg.Label(Svg.Across((double)hour / Hours), below, Invariant($"{hour:00}:00"), 11, color: Palette.Muted);
        }
    }
}
