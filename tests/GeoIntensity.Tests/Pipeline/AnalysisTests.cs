using System.Collections.Concurrent;
using System.Globalization;
using GeoIntensity.Statistics;
using MathNet.Numerics.Distributions;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

public class AnalysisTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Row_order_threads_and_locale_change_nothing(bool hasArea)
    {
        EventRow[] rows =
        [
            .. Daily("2024-01-20", "2024-04-30", perDay: 200),
            .. Daily("2024-02-01", "2024-04-30", perDay: 20).Select(row => row with { X = 400.5, Y = 600.5 }),
            .. Daily("2024-02-01", "2024-04-30", perDay: 20).Select(row => row with { X = double.NaN }),
            new(5, 5, Date("1900-01-01")),
        ];
        AnalysisResult Run(int threads) =>
            Analysis.Predict([new EventList(rows, Meters)], hasArea ? Square : null, Adaptive with { Threads = threads });

        var first = Run(1);
        string[] cells = first.Layers[0].Rows();

        new Random(7).Shuffle(rows);
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        var second = Run(5);
        CultureInfo.CurrentCulture = culture;

        Assert.Equal(cells, second.Layers[0].Rows());
        Assert.Equal(first.Events, second.Events);
        Assert.Equal(first.Settings, second.Settings);
        Assert.Equal([.. first.Warnings, .. first.Notes], (string[])[.. second.Warnings, .. second.Notes]);
        Assert.Contains(first.Warnings, warning => warning.Contains("(400.5, 600.5)"));
    }

    [Fact]
    public void The_caller_can_refuse_the_groups_before_any_fit()
    {
        var rows = Daily("2024-01-01", "2024-01-31").Select((row, i) => row with { Group = i % 2 == 0 ? "b" : "a" });
        var options = Quick with
        {
            ByGroup = true,
            CheckGroups = groups => throw new GeoIntensityException(FailureKind.Output, string.Join(' ', groups)),
        };

        Assert.Equal("a b", Refusal(FailureKind.Output, () => Predict(rows, options)));
    }

    [Fact]
    public void Each_group_equals_that_category_run_alone_and_a_thin_one_is_reported()
    {
        EventRow[] rows =
        [
            .. Daily("2024-01-01", "2024-03-31", perDay: 9).Select(row => row with { Group = "theft" }),
            .. Daily("2024-02-05", "2024-02-20", seed: 2).Select(row => row with { X = row.X / 2, Group = "arson" }),
            new(5, 5, Date("2024-02-01")),
            new(5000, 5, Date("2024-02-01")) { Group = "piracy" },
        ];
        var result = Predict(rows, Adaptive with { ByGroup = true });

        Assert.Equal(["(blank)", "arson", "theft"], result.Layers.Select(layer => layer.Group));
        Assert.Contains(result.Warnings, warning => warning.Contains("Group 'piracy': There is no layer"));
        Assert.All(result.Layers, layer =>
        {
            EventRow Chosen(EventRow row) =>
                (row.Group ?? "(blank)") == layer.Group ? row : row with { Status = RowStatus.Filtered };

            var alone = Predict(rows.Select(Chosen), Adaptive);
            Assert.Equal(alone.Layers[0].Rows(), layer.Rows());
            Assert.Equal(alone.Events, layer.Events);
        });
    }

    [Fact]
    public void Groups_that_differ_only_in_letter_case_stay_apart_with_a_warning()
    {
        var result = Predict([new(5, 5) { Group = "theft" }, new(5, 5) { Group = "THEFT" }], Quick with { ByGroup = true });

        Assert.Equal(2, result.Layers.Count);
        Assert.Single(result.Warnings, warning => warning.Contains("'THEFT' and 'theft'"));
    }

    [Fact]
    public void A_field_with_a_value_for_every_row_is_no_grouping()
    {
        var rows = Enumerable.Range(0, 1001).Select(i => new EventRow(5, 5) { Group = $"id {i}" });
        var grouped = Quick with { ByGroup = true };
        var fine = grouped with { CellSize = 4 };

        Assert.Contains("--group-by", Refusal(FailureKind.Usage, () => Predict(rows, grouped)));
        Assert.Contains("× 1,000 groups", Refusal(FailureKind.Usage, () => Predict(rows.Take(1000), fine)));
    }

    [Fact]
    public void Rates_recover_those_of_a_simulated_population()
    {
        // 100 tracts of 200 to 3,000 people, who suffer 0.01 events in 31 days in the west and 0.03 in the east.
        var random = new Random(3);
        static double TrueRate(double x) => x < 500 ? 0.01 : 0.03;
        Shape Tract(int left, int bottom) =>
            new(Box(left, bottom, left + 100, bottom + 100)) { Value = random.Next(200, 3000) };
        IEnumerable<EventRow> Month(Shape tract, int month)
        {
            double length = DateTime.DaysInMonth(2023, month) / 31.0;
            int count = Poisson.Sample(random, length * tract.Value!.Value * TrueRate(tract.Geometry.Centroid.X));
            var rows = Scatter(count, tract.Geometry, random.Next());
            return rows.Select(row => row with { Date = new DateOnly(2023, month, 15) });
        }

        Shape[] tracts = [.. Enumerable.Range(0, 100).Select(i => Tract(i % 10 * 100, i / 10 * 100))];
        var rows = tracts.SelectMany(tract => Enumerable.Range(1, 6).SelectMany(month => Month(tract, month)));
        var options = Adaptive with
        {
            CellSize = 125,
            From = Date("2023-01-01"),
            To = Date("2023-06-30"),
            Exposure = new ShapeLayer("census", Meters, tracts),
        };
        var cells = Predict(rows, options).Layers[0].Cells;

        Assert.Equal(tracts.Sum(tract => tract.Value!.Value), cells.Sum(cell => cell.Exposure!.Value), 1e-3);
        var offTheBorder = cells.Where(cell => Math.Abs(cell.CenterX - 500) > 75 && cell.Exposure > 500);
        foreach (var side in offTheBorder.GroupBy(cell => TrueRate(cell.CenterX)))
        {
            Assert.InRange(side.Average(cell => cell.Rate!.Value) / side.Key, 0.93, 1.07);
            Assert.All(side, cell => Assert.InRange(side.Key, cell.RateLow!.Value, cell.RateHigh!.Value));
        }
    }

    [Fact]
    public void Events_where_nobody_lives_are_kept_and_reported()
    {
        var west = new ShapeLayer("census", Meters, [new Shape(Box(0, 0, 400, 1000)) { Value = 5000 }]);
        EventRow[] rows = [.. Scatter(200, Box(0, 0, 400, 1000)), new(950, 500, Count: 3)];
        var result = Predict(rows, Adaptive with { Period = null, Exposure = west });
        var cell = Assert.Single(result.Layers[0].Cells, cell => cell is { Exposure: 0, Count: > 0 });

        Assert.Equal(201, result.Events.Used);
        Assert.Null(cell.Rate);
        Assert.InRange(cell.Interval!.Value.Expected!.Value, 0, 10);
        Assert.Contains(result.Warnings, warning => warning.Contains($"no exposure in 1 cell with 3 events ({cell.Id})"));
    }

    [Fact]
    public void Held_out_events_reach_neither_the_hull_nor_the_cell_size_nor_the_intervals()
    {
        var training = Daily("2024-01-01", "2024-02-29", perDay: 5);
        var flood = Daily("2024-03-01", "2024-03-29", perDay: 1000, seed: 2).ConvertAll(row => row with { X = 1.5 * row.X });
        var options = Monthly with { CellSize = null };
        AnalysisResult Validate(List<EventRow> heldOut) => Analysis.Validate(
            [new EventList([.. training, .. heldOut], Meters)], null, options, new BacktestOptions { Holdout = 1 });
        static IEnumerable<(string, CellInterval?)> Cells(AnalysisResult result) =>
            result.Layers[0].Cells.Select(cell => (cell.Geometry.AsText(), cell.Interval));

        var quiet = Validate(Daily("2024-03-01", "2024-03-31"));
        var busy = Validate(flood);

        Assert.Equal(quiet.Setting("cell_size_m"), busy.Setting("cell_size_m"));
        Assert.Equal(Cells(quiet), Cells(busy));
        Assert.Equal(busy.Totals()[^1], busy.Layers[0].Cells.Sum(cell => cell.Actual!.Value));
        Assert.Equal(Span("2024-03-01", "2024-03-31"), busy.Predicts);

        // Had they been seen, they would have changed the choice.
        var seen = Analysis.Predict([new EventList([.. training, .. flood], Meters)], null, options);
        Assert.NotEqual(busy.Setting("cell_size_m"), seen.Setting("cell_size_m"));
    }

    [Fact]
    public void With_hidden_cells_the_cell_size_comes_from_the_area_alone()
    {
        var hide = new BacktestOptions { Hide = HiddenPart.Cells };
        AnalysisResult Validate(int events, ShapeLayer? area) => Analysis.Validate(
            [new EventList(Scatter(events, Box(0, 0, 1000, 1000)), Meters)], area, Quick with { CellSize = null }, hide);

        Assert.Equal(Validate(100, Square).Setting("cell_size_m"), Validate(30_000, Square).Setting("cell_size_m"));
        Assert.Contains("--area", Refusal(FailureKind.Usage, () => Validate(100, null)));
    }

    [Fact]
    public void A_backtest_uses_its_history_before_each_held_out_period()
    {
        var events = new EventList(Daily("2024-01-01", "2024-07-31"), Meters);
        var result = Analysis.Validate([events], Square, Monthly with { History = 2 });

        Assert.Equal([31, 30, 31, 30, 31], result.Totals());
        Assert.Equal(
            ["2024-05-01 to 2024-05-31", "2024-06-01 to 2024-06-30", "2024-07-01 to 2024-07-31"],
            result.Layers[0].Backtest!.Methods[0].ByPeriod.Select(band => band.Label));
    }

    [Fact]
    public void Plain_geometries_give_cells_in_their_own_system_and_the_unit_asked_for()
    {
        var kilometers = CoordinateSystem.Parse("local:km");
        var result = Analysis.Predict(
            [new Point(0.1, 0.1), new Point(0.1, 0.1), Point.Empty],
            Box(0, 0, 2, 1),
            kilometers,
            [Date("2024-01-01"), Date("2024-02-29"), Date("2024-02-01")],
            Monthly with { AreaUnit = AreaUnit.Hectare });
        var layer = result.Layers[0];

        Assert.Equal(new RowTally(0, Invalid: 1, 0, 0, Used: 2), result.Events);
        Assert.Equal(200, layer.Cells.Sum(cell => cell.Area), 1e-6);
        Assert.Equal(2, layer.Cells.Sum(cell => cell.Geometry.Area), 1e-6);
        Assert.Equal(2e6, layer.ToGroundPlane().Boundary.Area, 1e-3);
        Assert.Same(layer, layer.To(CoordinateSystem.Wgs84));
        var gridAlone = Analysis.Grid(Box(0, 0, 2, 1), kilometers, Quick).Layers[0];
        Assert.Equal(layer.Cells.Select(cell => cell.Id), gridAlone.Cells.Select(cell => cell.Id));
    }

    [Fact]
    public void Unsuitable_options_are_refused_before_any_event_is_read()
    {
        var source = new WatchedSource(new EventList([new(5, 5)], Meters));
        void AssertRefused(AnalysisOptions options) =>
            Refusal(FailureKind.Usage, () => Analysis.Predict([source], Square, options));

        AssertRefused(Quick with { Intervals = new() { Coverage = 80 } });
        AssertRefused(Quick with { H3Resolution = 8 });
        AssertRefused(Quick with { CellSize = 6, Intervals = new() { Method = IntervalMethod.Lgcp } });
        Refusal(FailureKind.Usage, () => Analysis.Validate([source], Square, Quick));
        Assert.Equal(0, source.Reads);
    }

    [Fact]
    public void Progress_names_the_stages_and_cancelling_in_any_of_them_stops_the_run()
    {
        var events = new EventList(Daily("2024-01-01", "2024-02-29"), Meters);
        var stages = new ConcurrentQueue<string>();
        var result = Analysis.Predict([events], Square, Monthly, new Listener(update => stages.Enqueue(update.Stage)));

        Assert.Equal(["area", "grid", "events", "intervals"], stages.Distinct());
        Assert.Equal(stages.Distinct(), result.Seconds.Keys);
        foreach (string stage in result.Seconds.Keys)
        {
            using var stop = new CancellationTokenSource();
            var listener = new Listener(update => (update.Stage == stage ? stop : null)?.Cancel());
            Assert.ThrowsAny<OperationCanceledException>(
                () => Analysis.Predict([events], Square, Monthly, listener, stop.Token));
        }
    }

    private sealed class Listener(Action<ProgressUpdate> hear) : IProgress<ProgressUpdate>
    {
        public void Report(ProgressUpdate value) => hear(value);
    }
}
