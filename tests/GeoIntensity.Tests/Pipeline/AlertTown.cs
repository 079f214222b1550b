using GeoIntensity.Statistics;
using GeoIntensity.Tests.Checks;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

/// <summary>Forty weeks of ten events a day, evenly over the square, and ways to add to them.</summary>
internal static class AlertTown
{
    public static DateSpan Weeks { get; } = Span("2023-03-27", "2023-12-31");

    public static DateSpan LastWeek { get; } = Span("2023-12-25", "2023-12-31");

    public static List<EventRow> Steady { get; } = Records.Poisson(Weeks, _ => 10);

    public static AnalysisOptions Weekly { get; } = new() { CellSize = 100, Period = Period.Week };

    /// <summary>So many events, spread evenly over the days and over a square.</summary>
    public static List<EventRow> Extra(
        int events, DateSpan days, double x = 300, double y = 300, double side = 200, int seed = 7) =>
    [
        .. Scatter(events, Box(x - (side / 2), y - (side / 2), x + (side / 2), y + (side / 2)), seed)
            .Select((row, index) => row with { Date = days.First.AddDays(index % days.Days) }),
    ];

    public static AnalysisResult Search(
        IEnumerable<EventRow> rows, AnalysisOptions? options = null, AlertOptions? alerts = null) =>
        Analysis.Alerts([new EventList(rows, Meters)], Square, alerts ?? new AlertOptions(), options ?? Weekly);

    public static IReadOnlyList<Alert> Current(this AnalysisResult result) => result.Layers[0].Alerts!.Current;

    public static AlertKind[] Kinds(this AnalysisResult result) => [.. result.Current().Select(alert => alert.Kind)];

    public static bool Covers(this AnalysisResult result, int rank, double x, double y) =>
        result.Layers[0].Features[rank - 1].Geometry.Intersects(Box(x - 1, y - 1, x + 1, y + 1));
}
