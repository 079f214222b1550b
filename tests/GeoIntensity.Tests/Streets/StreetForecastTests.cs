using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Streets.Networks;

namespace GeoIntensity.Tests.Streets;

public class StreetForecastTests
{
    private const int Days = 730;

    [Fact]
    public void A_quiet_unit_learns_from_its_own_street_and_not_from_the_road_above_it()
    {
        // Row 3 is busy but for one block. So is a flyover that crosses Row 8 without meeting it.
        var random = new Random(1);
        var onRow = Enumerable.Range(0, 400)
            .Select(_ => new Point(1100 * random.NextDouble(), 300))
            .Where(at => at.X is < 520 or > 580);
        var onFlyover = Enumerable.Range(0, 400)
            .Select(_ => new Point(250, 720 + (160 * random.NextDouble())))
            .Where(at => Math.Abs(at.Y - 800) > 5);
        var elsewhere = Enumerable.Range(0, 60).Select(_ => new Point(100 * random.Next(12), 100 * random.Next(12)));

        var units = Predict([.. onRow, .. onFlyover, .. elsewhere], [.. Grid(12), "Flyover:250 710, 250 890"]).Layers[0].Cells;

        double ExpectedAt(double x, double y) => units.Single(
            unit => unit.CenterX == x && unit.CenterY == y && unit.Place != "Flyover").Interval!.Value.Expected!.Value;
        Assert.InRange(ExpectedAt(250, 800) / ExpectedAt(850, 800), 0.5, 2);
        Assert.True(ExpectedAt(550, 300) > 10 * ExpectedAt(550, 800));
    }

    [Fact]
    public void Typical_counts_know_the_kind_of_unit_and_not_its_record()
    {
        var random = new Random(2);
        var atJunctions = Enumerable.Range(0, 600)
            .Select(i => new Point(100 * (i < 100 ? 3 : random.Next(1, 7)), 100 * (i < 100 ? 3 : random.Next(1, 7))));

        var layer = Predict([.. atJunctions], Grid(8)).Layers[0];

        var crossroads = layer.Cells.Where(unit => unit.Street is { Kind: StreetKind.Junction, Length: > 79 }).ToList();
        Assert.Equal(36, crossroads.Count);
        Assert.All(crossroads, unit => Assert.InRange(unit.Street!.Typical!.Value / (layer.Total!.Expected / 36), 0.95, 1.01));
        Assert.Equal(layer.Total!.Expected, layer.Cells.Sum(unit => unit.Street!.Typical!.Value), 6);
        Assert.Equal("Column 3 & Row 3", layer.Cells.Single(unit => unit.Rank == 1).Place);
    }

    [Theory]
    [InlineData(3, 30)]
    [InlineData(24, 50)]
    public void The_distance_follows_the_events_and_those_beyond_it_are_counted(double blur, double snap)
    {
        // The median distance is half the blur.
        var random = new Random(3);
        var near = Enumerable.Range(0, 300).Select(_ => new Point(2000 * random.NextDouble(), blur * random.NextDouble()));
        Point[] events = [.. near, new(500, 90), new(900, -80), new(500, 5000)];

        var result = Predict(events, ["0 0, 2000 0"]);

        Assert.Equal(snap, result.Run.Snap!.Value);
        Assert.Equal((300, 3, 2), (result.Events.Used, result.Events.Outside, result.Events.OffStreet));
        var reasons = new List<string>();
        result.ListRejects!(reject => reasons.Add(reject.Reason), default);
        Assert.Equal(["too far from any street", "too far from any street", "outside the study area"], reasons);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(130, true)]
    public void A_span_that_is_shifted_off_the_streets_is_named(double shift, bool warns)
    {
        var random = new Random(4);
        Point At(int i) => new(100 * random.Next(1, 6) + (8 * (random.NextDouble() - 0.5)) + (i < 181 ? shift : 0),
            100 + (300 * random.NextDouble()) + (i < 181 ? shift : 0));

        var result = Predict([.. Enumerable.Range(0, Days).Select(At)], Grid(8));

        var warning = result.Diagnostics.SingleOrDefault(finding => finding.Code == "span-off-streets");
        Assert.Equal(warns ? "--from 2021-07-01" : null, warning?.Options.Single().ToString());
    }

    [Fact]
    public void Zones_that_tile_the_town_share_out_the_streets_on_their_border()
    {
        static Shape Zone(double west, double east) =>
            new(GeometryFactory.Default.ToGeometry(new Envelope(west, east, -200, 900)));
        var random = new Random(5);
        Point[] events = [.. Enumerable.Range(0, 500).Select(_ => new Point(100 * random.Next(8), 700 * random.NextDouble()))];

        var layer = Predict(events, Grid(8), new ShapeLayer("zones", Meters, [Zone(-200, 300), Zone(300, 900)])).Layers[0];

        Assert.Equal(16 * 0.7, layer.Zones.Sum(zone => zone.Cell.Area), 6);
        Assert.Equal(500, layer.Zones.Sum(zone => zone.Cell.Count));
        Assert.Equal(layer.Total!.Expected, layer.Zones.Sum(zone => zone.Cell.Interval!.Value.Expected!.Value), 3);
    }

    [Fact]
    public void What_cannot_work_on_streets_is_a_usage_error()
    {
        var streets = new AnalysisOptions { Streets = Layer(Grid(3)) };
        AnalysisOptions[] wrong =
        [
            streets with { CellSize = 100 }, streets with { Exposure = streets.Streets }, streets with { Snap = 0 },
            streets with { SegmentLength = 1 }, streets with { Intervals = new() { Method = IntervalMethod.Paper } },
            new() { Snap = 30 },
        ];

        Assert.All(wrong, options => Assert.Equal(
            FailureKind.Usage, Assert.Throws<GeoIntensityException>(
                () => Analysis.Predict([new Point(0, 0)], null, Meters, options: options)).Kind));
    }

    /// <summary>The events are spread over two years: in order where there is one a day, and otherwise mixed.</summary>
    private static AnalysisResult Predict(Point[] events, IEnumerable<string> lines, ShapeLayer? zones = null)
    {
        var dates = events.Select((_, i) => new DateOnly(2021, 1, 1).AddDays(events.Length == Days ? i : i * 277 % Days));
        return Analysis.Predict(
            events, null, Meters, dates, new AnalysisOptions { Streets = Layer(lines), Zones = zones, Period = Period.Quarter });
    }
}
