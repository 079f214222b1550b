using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

/// <summary>Programmes: sites with their own shapes and dates, and a chosen comparison.</summary>
public class ImpactSiteTests
{
    private static readonly List<EventRow> Events = Daily("2022-01-01", "2023-12-31", perDay: 10);
    private static readonly Geometry West = Box(100, 400, 300, 600);
    private static readonly Geometry East = Box(700, 400, 900, 600);
    private static readonly DateOnly At = Date("2023-07-01");

    [Fact]
    public void Each_site_counts_from_the_first_whole_month_of_its_own_date()
    {
        var result =
            Judge(Events, Dated(("w", West, "2023-03-01"), ("e", East, "2023-08-15"), ("late", Box(0, 0, 90, 90), "2025-01-01")));

        var impact = result.Layers[0].Impact!;
        long?[] counts = [CountIn(West, "2023-03-01"), CountIn(East, "2023-09-01"), null];
        Assert.Equal(counts, impact.Sites.Select(site => site.Estimate?.Actual));
        Assert.Equal(counts.Sum(), impact.Treated.Actual);
        Assert.Equal(Date("2023-09-01"), impact.Sites[1].After!.Value.First);
        Assert.Contains(result.Diagnostics, found => found is { Code: "site-not-judged", Severity: Severity.Warning });

        int firstMonths = CountIn(West, "2023-03-01") - CountIn(West, "2023-04-01")
            + CountIn(East, "2023-09-01") - CountIn(East, "2023-10-01");
        Assert.Equal(firstMonths, impact.Treated.SinceStart.Single(period => period.Offset == 0).Actual);
    }

    [Fact]
    public void Features_with_one_id_are_one_site_and_shared_ground_counts_once()
    {
        var overlapping = Box(200, 400, 400, 600);

        var impact = Judge(Events, Dated(("a", West, "2023-07-01"), ("a", East, "2023-07-01"), ("b", overlapping, "2023-07-01")))
            .Layers[0].Impact!;

        long[] counts = [CountIn(West.Union(East), "2023-07-01"), CountIn(overlapping.Difference(West), "2023-07-01")];
        Assert.Equal(counts, impact.Sites.Select(site => site.Estimate!.Actual));
        Assert.Equal(counts.Sum(), impact.Treated.Actual);
    }

    [Fact]
    public void Points_and_lines_reach_as_far_as_the_buffer()
    {
        Geometry[] shapes = [new Point(200, 200), new LineString([new(500, 700), new(900, 700)])];

        var impact = Judge(Events, new ImpactOptions { Treated = Layer(Meters, shapes), At = At, Buffer = 60 }).Layers[0].Impact!;

        foreach (var (shape, site) in shapes.Zip(impact.Sites))
        {
            int near = Events.Count(row => row.Date >= At && shape.Distance(new Point(row.X, row.Y)) < 60);
            Assert.Equal(near, site.Estimate!.Actual, tolerance: 1.0);
        }
    }

    [Fact]
    public void A_change_outside_the_control_or_inside_the_excluded_areas_moves_nothing()
    {
        var (north, south) = (Box(0, 700, 1000, 1000), Box(0, 0, 1000, 700));
        EventRow[] doubled = [.. Events, .. Events.Where(row => row.Date >= At && row.Y > 700)];
        var plain = new ImpactOptions { Treated = Layer(Meters, West), At = At, RingWidth = 50 };
        double Expected(ImpactOptions impact) => Judge(doubled, impact).Layers[0].Impact!.Treated.Expected;

        // The site is a 25th of the map, for 184 days.
        const double Truth = 184 * 10 / 25.0;
        Assert.InRange(Expected(plain with { Control = Layer(Meters, south) }), 0.88 * Truth, 1.12 * Truth);
        Assert.InRange(Expected(plain with { Exclude = Layer(Meters, north) }), 0.88 * Truth, 1.12 * Truth);
        Assert.True(Expected(plain) > 1.15 * Truth);
    }

    [Fact]
    public void A_scheme_that_makes_events_milder_shows_in_their_harm_alone()
    {
        bool IsTreated(EventRow row) => row.Date >= At && West.EnvelopeInternal.Contains(row.X, row.Y);
        EventRow[] rows = [.. Events.Select((row, index) => row with { Weight = index % 3 == 0 && !IsTreated(row) ? 10 : 0.5 })];
        var source = new EventList(rows, Meters);

        var impact = Analysis.Impact([source], Square, new ImpactOptions { Treated = Layer(Meters, West), At = At }, Adaptive)
            .Layers[0].Impact!;

        // A 25th of 10 events a day for 184 days, with a mean weight of 11/3.
        Assert.Equal(0.5 * rows.Count(IsTreated), impact.Harm!.Actual);
        Assert.InRange(impact.Harm.Expected / (184 * 10 / 25.0 * 11 / 3), 0.8, 1.2);
        Assert.True(impact.Harm.RatioHigh < 0.3);
        Assert.InRange(impact.Treated.Ratio, 0.75, 1.25);
    }

    [Fact]
    public void Harm_that_rests_on_a_few_events_is_not_judged()
    {
        // The site expects 74 events, and so about two with a weight.
        EventRow[] rows = [.. Events.Select((row, index) => row with { Weight = index % 37 == 0 ? 10 : 0 })];
        var scheme = new ImpactOptions { Treated = Layer(Meters, West), At = At };

        var result = Analysis.Impact([new EventList(rows, Meters)], Square, scheme, Adaptive);

        Assert.Contains(rows, row => row.Weight > 0 && row.Date < At && West.EnvelopeInternal.Contains(row.X, row.Y));
        Assert.Null(result.Layers[0].Impact!.Harm);
        Assert.Contains(result.Diagnostics, found => found.Code == "harm-not-judged");
    }

    [Fact]
    public void The_cell_size_has_no_say()
    {
        var impact = new ImpactOptions { Treated = Layer(Meters, Box(480, 480, 540, 540)), At = At };
        (double, long, long) Figures(double cellSize)
        {
            var found = Judge(Events, impact, Monthly with { CellSize = cellSize }).Layers[0].Impact!.Treated;
            return (found.Expected, found.Low, found.High);
        }

        Assert.Equal(Figures(60), Figures(500));
    }

    [Fact]
    public void On_streets_a_site_is_the_units_within_its_buffer()
    {
        Geometry Street(double x1, double y1, double x2, double y2) => new LineString([new(x1, y1), new(x2, y2)]);
        int[] offsets = [100, 300, 500, 700, 900];
        var blocks = offsets.SelectMany(along => offsets[..^1].SelectMany(from =>
            new[] { Street(from, along, from + 200, along), Street(along, from, along, from + 200) }));
        var options = Monthly with { CellSize = null, Streets = Layer(Meters, [.. blocks]), Snap = 100 };

        var layer = Judge(Events, new ImpactOptions { Treated = Layer(Meters, new Point(505, 498)), At = At }, options).Layers[0];

        var junction = layer.Cells.Single(unit => unit is { Street.Kind: StreetKind.Junction, CenterX: 500, CenterY: 500 });
        Assert.Equal(junction.History!.TakeLast(6).Sum(), layer.Impact!.Treated.Actual);
        Assert.True(layer.Impact.Treated.Actual > 0);
    }

    [Fact]
    public void A_site_that_stops_with_the_district_around_it_shows_no_effect()
    {
        var result = Judge(
            Events.Where(row => row.Date < At || row.X > 450), new ImpactOptions { Treated = Layer(Meters, West), At = At });

        Assert.Equal((0, 0), (result.Layers[0].Impact!.Treated.Actual, result.Layers[0].Impact!.Treated.Direction));
        Assert.Contains(result.Diagnostics, found => found.Code == "site-not-recorded");
    }

    [Fact]
    public void Of_a_site_with_hardly_an_event_nothing_can_be_told()
    {
        var first = Events[0];
        var tiny = new Point(first.X, first.Y).Buffer(8);

        var impact = Judge(Events, new ImpactOptions { Treated = Layer(Meters, tiny), At = At }).Layers[0].Impact!;

        Assert.StartsWith("Nothing can be told", impact.Verdict, StringComparison.Ordinal);
    }

    private static int CountIn(Geometry shape, string from) =>
        Events.Count(row => row.Date >= Date(from) && shape.Contains(new Point(row.X, row.Y)));

    private static ImpactOptions Dated(params (string Id, Geometry Shape, string At)[] sites) => new()
    {
        Treated = new ShapeLayer(
            "sites", Meters, [.. sites.Select(
                site => new Shape(site.Shape) { Id = site.Id, Attributes = [new("on", Date(site.At))] })]),
        AtField = "on",
    };

    private static AnalysisResult Judge(IEnumerable<EventRow> rows, ImpactOptions impact, AnalysisOptions? options = null) =>
        Analysis.Impact([new EventList(rows, Meters)], Square, impact, options ?? Monthly);
}
