using GeoIntensity.Tests.Pipeline;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Counting;

public class AccountingTests
{
    private static readonly DateOnly Used = Date("2024-02-10"), Dropped = Date("2024-01-30");

    [Fact]
    public void Each_row_goes_to_the_first_heading_that_fits()
    {
        EventRow[] rows =
        [
            new(double.NaN, 5, Used) { Status = RowStatus.Filtered },
            new(double.NaN, 5, Dropped) { Status = RowStatus.Invalid, Problem = "in a partial month" },
            new(5000, 5, Dropped),
            new(5000, 5, Used) { Status = RowStatus.Invalid, Problem = "bad count" },
            new(5, 5) { Status = RowStatus.Invalid, Problem = "bad date" },
            new(double.PositiveInfinity, 5, Used),
            new(5000, 5, Used),
            new(990, 990, Used, Count: 4),
            new(5, 5, Used, Count: 7),
            new(5, 5, Date("2024-02-29"), Count: 0),
        ];
        var result = Predict(rows, Monthly with { Missing = Layer(Meters, Box(700, 700, 1000, 1000)) });
        var rejects = new List<RejectedRow>();
        result.ListRejects!(rejects.Add, CancellationToken.None);

        Assert.Equal(new RowTally(Filtered: 3, Invalid: 3, Outside: 1, Unobserved: 1, Used: 2), result.Events);
        Assert.Equal([7], result.Totals());
        Assert.Equal([(4, "bad count"), (5, "bad date"), (6, "no location"), (7, "outside the study area")], rejects.Select(reject => ((int)reject.Row.Number, reject.Reason)));
        Assert.All(result.Layers[0].Cells, cell => Assert.Equal(cell.History is not null, cell.Interval!.Value.Observed));
    }

    [Fact]
    public void With_empty_as_missing_a_row_of_no_events_in_an_empty_cell_is_unobserved()
    {
        var result = Predict([new(5, 5, Count: 2), new(5, 5, Count: 0), new(900, 900, Count: 0)], Quick with { Intervals = Quick.Intervals with { EmptyAsMissing = true } });

        Assert.Equal(new RowTally(0, 0, 0, Unobserved: 1, Used: 2), result.Events);
        Assert.Single(result.Layers[0].Cells, cell => cell.Interval!.Value.Observed);
        Assert.Single(result.Layers[0].Cells, cell => cell.Count is not null);
    }

    [Fact]
    public void Counts_agree_with_a_point_in_polygon_test_of_each_cell()
    {
        var rows = Daily("2024-01-01", "2024-02-29", perDay: 20);
        var result = Predict(rows, Monthly with { CellSize = 100 });

        Assert.All(result.Layers[0].Cells, cell => Assert.Equal(
            [.. Enumerable.Range(1, 2).Select(month => rows.Count(row => row.Date!.Value.Month == month && cell.Geometry.Contains(new NetTopologySuite.Geometries.Point(row.X, row.Y))))],
            cell.History!));
    }

    [Fact]
    public void Events_are_read_once_unless_something_needs_a_survey()
    {
        int Reads(AnalysisOptions options)
        {
            var source = new WatchedSource(new EventList([.. Daily("2024-01-15", "2024-05-10"), new(5, 5, Date("1900-01-01"))], Meters));
            Analysis.Predict([source], Square, options);
            return source.Reads;
        }

        Assert.Equal(1, Reads(Monthly with { History = 2, ByGroup = true }));
        Assert.Equal(1, Reads(Quick with { Period = Period.Days(28), From = Date("2024-01-15") }));
        Assert.Equal(2, Reads(Quick with { Period = Period.Days(28) }));
        Assert.Equal(2, Reads(Monthly with { CellSize = null }));
    }

    [Fact]
    public void Too_many_cells_times_periods_is_refused_unless_history_cuts_them()
    {
        var rows = Daily("1980-01-01", "2023-12-31");
        var options = Quick with { CellSize = 8, Period = Period.Day };

        Assert.Contains("16,071 periods", Refusal(FailureKind.Usage, () => Predict(rows, options)));
        Assert.Equal([1, 1, 1], Predict(rows, options with { History = 3 }).Totals());
    }

    [Fact]
    public void A_count_that_overflows_is_refused()
    {
        Assert.Contains("--count-field", Refusal(FailureKind.Input, () => Predict([new(5, 5, Count: int.MaxValue), new(5, 5)], Quick)));
    }

    [Fact]
    public void A_run_with_nothing_usable_says_why()
    {
        Assert.Contains("no rows", Refusal(FailureKind.Input, () => Predict([], Quick)));
        Assert.Contains("--where", Refusal(FailureKind.Input, () => Predict([new(5, 5) { Status = RowStatus.Filtered }], Quick)));
        Assert.Contains("row 1 of events: x is blank", Refusal(FailureKind.Input, () => Predict([new(5, 5) { Status = RowStatus.Invalid, Problem = "x is blank" }], Quick)));
        Assert.Contains("--missing", Refusal(FailureKind.Input, () => Predict([new(5, 5)], Quick with { Missing = Layer(Meters, Box(0, 0, 300, 300)) })));
    }

    [Fact]
    public void Large_shares_of_dropped_rows_draw_warnings()
    {
        var good = Scatter(700, Box(0, 0, 1000, 1000));
        var result = Predict([.. good, .. Scatter(200, Box(2000, 0, 3000, 1000)), .. Enumerable.Repeat(new EventRow(double.NaN, 0), 100)], Quick);

        Assert.Contains(result.Warnings, warning => warning.StartsWith("20% of the rows (200 of 1,000) lie outside", StringComparison.Ordinal));
        Assert.Contains(result.Warnings, warning => warning.StartsWith("10% of the rows (100 of 1,000) have no usable", StringComparison.Ordinal));
        Assert.Empty(Predict([.. good, new(2000, 0), new(double.NaN, 0)], Quick).Warnings);
    }
}
