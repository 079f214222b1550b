using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.HotSpots;

public class HotSpotRunTests
{
    private static readonly HotSpotOptions Discs = new() { Budget = HotSpotBudget.Spots(25), SpotSize = 50 };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Where_all_places_are_alike_the_promise_is_the_share_of_the_area(bool byMonth)
    {
        var rows = Daily("2022-01-01", "2023-12-31", perDay: 4);

        var spots = Pick(rows, Discs, byMonth ? Adaptive : new() { CellSize = 250 }).HotSpots!;

        Assert.Equal(25 * Math.PI * 25 * 25 / 1e6, spots.SizeShare, tolerance: 1e-9);
        Assert.InRange(spots.PastShare / spots.SizeShare, 2, 3);
        Assert.InRange(spots.ExpectedShare / spots.SizeShare, 0.75, 1.25);
        Assert.Equal(byMonth, spots.TrackRecord is not null);
    }

    [Fact]
    public void Discs_count_what_lies_in_their_shapes_and_expect_the_true_rates()
    {
        // Each month has about 60 events everywhere, 30 at one corner and 15 at another.
        var first = Daily("2022-01-01", "2023-12-31").Select(row => row with { X = 300, Y = 300, Label = "Market" });
        var second =
            Daily("2022-01-01", "2023-12-31").Where((_, day) => day % 2 == 0).Select(row => row with { X = 700, Y = 420 });
        EventRow[] rows = [.. Daily("2022-01-01", "2023-12-31", perDay: 2), .. first, .. second];

        var layer = Pick(rows, Discs, Adaptive);

        Assert.All(layer.Features, spot =>
        {
            var shape = spot.Geometry;
            Assert.Equal(
                rows.Count(row => Math.Abs(row.X - spot.CenterX) < 30 && shape.Covers(new Point(row.X, row.Y))), spot.Count);
            Assert.Single(layer.Features, other => other.Geometry.Intersects(shape));
        });
        Assert.Equal(["Market", null], layer.Features.Take(2).Select(spot => spot.Place));
        Assert.Equal(31, layer.Features[0].Interval!.Value.Expected!.Value, tolerance: 2.5);
        Assert.Equal(15.5, layer.Features[1].Interval!.Value.Expected!.Value, tolerance: 2);
        Assert.Equal(45.0 / 105, layer.HotSpots!.TrackRecord!.HitRate, tolerance: 0.05);
    }

    [Fact]
    public void The_replay_cannot_see_a_spot_that_begins_in_the_last_period()
    {
        var late = Daily("2023-12-01", "2023-12-31", perDay: 10).Select(row => row with { X = 500, Y = 500 });
        var corner =
            Daily("2023-01-01", "2023-12-31").Where((_, day) => day % 5 == 0).Select(row => row with { X = 100, Y = 100 });

        var layer = Pick([.. late, .. corner], Discs with { Budget = HotSpotBudget.Spots(1) }, Adaptive);

        // May to December hold 49 events at the corner.
        Assert.Equal(8, layer.HotSpots!.TrackRecord!.Periods);
        Assert.Equal(49.0 / (49 + 310), layer.HotSpots.TrackRecord.HitRate, tolerance: 1e-9);
        Assert.Equal(500, layer.Features[0].CenterX, tolerance: 25);
    }

    [Fact]
    public void With_severities_the_spot_is_where_harm_is_and_not_where_events_are()
    {
        var slight = Daily("2022-01-01", "2023-12-31", perDay: 2).Select(
            (row, i) => row with { X = 200, Y = 200, Weight = i % 20 == 0 ? 10 : 0 });
        var serious =
            Daily("2022-01-01", "2023-12-31").Select((row, i) => row with { X = 800, Y = 800, Weight = i % 2 == 0 ? 10 : 0 });

        var layer = Pick([.. slight, .. serious], Discs with { Budget = HotSpotBudget.Spots(1) }, Adaptive);

        // A day brings a harm of 5 there, and of 1 at the busier place.
        var harm = layer.Features[0].Harm!.Value;
        Assert.Equal(800, layer.Features[0].CenterX, tolerance: 25);
        Assert.Equal(31 * 5, harm.Expected, tolerance: 15);
        Assert.InRange(31 * 5, harm.Low, harm.High);
        Assert.Equal(5.0 / 6, layer.HotSpots!.TrackRecord!.HitRate, tolerance: 0.01);
        Assert.Equal(5.0 / 6, layer.HotSpots.ExpectedShare, tolerance: 0.04);
    }

    [Fact]
    public void Neither_the_threads_nor_the_order_of_the_rows_change_the_spots()
    {
        var rows = Daily("2023-01-01", "2023-12-31", perDay: 30);
        string[] Spots(IEnumerable<EventRow> some, int threads) =>
            [.. Pick(some, Discs, Adaptive with { Threads = threads }).Features.Select(
                spot => $"{spot.Geometry} {spot.Count} {spot.Interval}")];

        Assert.Equal(Spots(rows, threads: 1), Spots(Enumerable.Reverse(rows), threads: 3));
    }

    [Fact]
    public void A_number_of_cells_goes_by_count_and_a_share_of_the_area_by_density()
    {
        var cells = Layer(Meters, Box(0, 0, 100, 1000), Box(100, 0, 1000, 1000));
        EventRow[] rows = [.. Scatter(300, Box(0, 0, 100, 1000)), .. Scatter(900, Box(100, 0, 1000, 1000))];
        long? CountIn(HotSpotBudget budget) =>
            Pick(rows, new() { Budget = budget }, new() { Cells = cells }).Features.Single().Count;

        Assert.Equal(900, CountIn(HotSpotBudget.Spots(1)));
        Assert.Equal(300, CountIn(HotSpotBudget.Share(0.1)));
    }

    [Theory]
    [InlineData(BudgetKind.Spots, -3, "above 0")]
    [InlineData(BudgetKind.Spots, 2.5, "whole number")]
    [InlineData(BudgetKind.Share, double.NaN, "above 0")]
    [InlineData(BudgetKind.Share, 1.5, "up to 100%")]
    [InlineData(BudgetKind.Area, 2e6, "more than the whole map, which is 1km2")]
    [InlineData(BudgetKind.Area, 1000, "less than one hot spot, which takes 0.00197km2")]
    [InlineData(BudgetKind.Length, 1000, "needs --streets")]
    public void A_budget_that_cannot_work_is_refused(BudgetKind kind, double amount, string advice)
    {
        var wishes = Discs with { Budget = new HotSpotBudget { Kind = kind, Amount = amount } };
        var events = new EventList(Scatter(50, Box(0, 0, 1000, 1000)), Meters);

        string message = Refusal(FailureKind.Usage, () => Analysis.HotSpots([events], Square, wishes, new() { CellSize = 250 }));

        Assert.Contains(advice, message, StringComparison.Ordinal);
    }

    [Fact]
    public void More_spots_than_places_with_events_is_a_warning()
    {
        var events = new EventList([new(100, 100, Count: 9), new(800, 800, Count: 9)], Meters);

        var result = Analysis.HotSpots([events], Square, Discs, new() { CellSize = 250 });

        Assert.Equal(2, result.Layers[0].Features.Count);
        Assert.Contains(result.Diagnostics, finding => finding is { Code: "budget-unspent", Severity: Severity.Warning });
    }

    private static CellLayer Pick(IEnumerable<EventRow> rows, HotSpotOptions wishes, AnalysisOptions options) =>
        Analysis.HotSpots([new EventList(rows, Meters)], Square, wishes, options).Layers[0];
}
