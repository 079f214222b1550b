using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

public class ImpactRunTests
{
    private static readonly List<EventRow> Events = Daily("2023-01-01", "2024-06-30", perDay: 30);
    private static readonly Geometry Treated = Box(400, 400, 650, 650);
    private static readonly DateOnly At = Date("2024-01-17");

    [Fact]
    public void Events_that_moved_to_the_ring_are_counted_from_the_very_day_and_show_as_displaced()
    {
        bool Moves(EventRow row, int index) => row.Date >= At && IsTreated(row) && index % 2 == 0;
        EventRow[] rows = [.. Events.Select((row, index) => Moves(row, index) ? row with { X = 380 } : row)];
        var options = new ImpactOptions { Treated = Layer(Meters, Treated), At = At, RingWidth = 60 };

        var impact = Judge(rows, options).Layers[0].Impact!;

        bool IsInRing(EventRow row) => !IsTreated(row) && Treated.Distance(new Point(row.X, row.Y)) < 60;
        Assert.Equal(rows.Count(row => row.Date >= At && IsTreated(row)), impact.Treated.Actual);
        Assert.Equal(rows.Count(row => row.Date >= At && IsInRing(row)), impact.Ring!.Actual, tolerance: 2.0);
        Assert.Equal((Span("2023-01-01", "2024-01-16"), Span("2024-01-17", "2024-06-30")), (impact.Before, impact.After));
        Assert.Equal((-1, 1), (impact.Treated.Direction, impact.Ring.Direction));
        Assert.InRange(impact.Treated.Ratio, 0.4, 0.6);
        Assert.InRange(impact.Together!.Ratio, 0.9, 1.1);
        Assert.Contains("may have moved there", impact.Verdict);
        Assert.Contains("does not prove a cause", impact.Verdict);
    }

    [Theory]
    [InlineData("2022-06-01", 400, 650, "both sides")]
    [InlineData("2025-01-01", 400, 650, "both sides")]
    [InlineData("2023-02-01", 400, 650, "at least 3")]
    [InlineData("2024-01-01", 4000, 6500, "lies in the study area")]
    [InlineData("2024-01-01", -10, 1010, "nothing to compare")]
    public void What_cannot_be_judged_is_refused(string at, double from, double to, string reason)
    {
        var options = new ImpactOptions { Treated = Layer(Meters, Box(from, from, to, to)), At = Date(at) };

        Assert.Contains(reason, Refusal(FailureKind.Input, () => Judge(Events, options)));
    }

    private static bool IsTreated(EventRow row) => Treated.EnvelopeInternal.Contains(row.X, row.Y);

    private static AnalysisResult Judge(IEnumerable<EventRow> rows, ImpactOptions impact) =>
        Analysis.Impact([new EventList(rows, Meters)], Square, impact, Monthly with { CellSize = 100 });
}
