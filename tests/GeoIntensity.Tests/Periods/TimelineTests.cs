using System.Globalization;
using GeoIntensity.Tests.Pipeline;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Periods;

public class TimelineTests
{
    [Theory]
    [InlineData("day", "2024-02-27", "2024-03-01", "2024-02-27", new long[] { 1, 1, 1, 1 }, "2024-03-02", "2024-03-02")]
    [InlineData("week", "2020-12-24", "2021-01-13", "2020-12-28", new long[] { 7, 7 }, "2021-01-11", "2021-01-17")]
    [InlineData("month", "2024-01-01", "2024-03-31", "2024-01-01", new long[] { 31, 29, 31 }, "2024-04-01", "2024-04-30")]
    [InlineData("month", "2023-04-04", "2023-06-27", "2023-04-01", new long[] { 27, 31, 27 }, "2023-07-01", "2023-07-31")]
    [InlineData("month", "2023-04-05", "2023-06-26", "2023-05-01", new long[] { 31 }, "2023-06-01", "2023-06-30")]
    [InlineData("quarter", "2023-09-01", "2024-03-31", "2023-10-01", new long[] { 92, 91 }, "2024-04-01", "2024-06-30")]
    [InlineData("year", "1999-01-20", "2000-12-31", "1999-01-01", new long[] { 346, 366 }, "2001-01-01", "2001-12-31")]
    [InlineData("28d", "2024-01-10", "2024-03-15", "2024-01-10", new long[] { 28, 28 }, "2024-03-06", "2024-04-02")]
    public void Periods_with_over_a_tenth_unrecorded_are_left_out(string period, string first, string last, string start, long[] totals, string nextFirst, string nextLast)
    {
        var rows = Daily(first, last);
        var result = Predict(rows, Quick with { Period = Period.Parse(period) });

        Assert.Equal(totals, result.Totals());
        Assert.Equal(Date(start), result.Periods[0].First);
        Assert.Equal(Span(nextFirst, nextLast), result.Predicts);
        Assert.Equal(new RowTally(rows.Count - totals.Sum(), 0, 0, 0, totals.Sum()), result.Events);
        Assert.Equal(totals.Sum() < rows.Count, result.Notes.Any(note => note.Contains("is left out")));
    }

    [Fact]
    public void Weeks_are_those_of_ISO_8601()
    {
        var result = Predict(Daily("2014-12-01", "2016-02-01"), Quick with { Period = Period.Week });

        Assert.All(result.Periods, week => Assert.Equal(week.First, ISOWeek.ToDateOnly(ISOWeek.GetYear(week.Last), ISOWeek.GetWeekOfYear(week.Last), DayOfWeek.Monday)));
    }

    [Fact]
    public void Without_a_period_the_prediction_is_for_a_span_as_long()
    {
        var result = Predict(Daily("2024-01-01", "2024-01-10"), Quick);

        Assert.Equal([Span("2024-01-01", "2024-01-10")], result.Periods);
        Assert.Equal(Span("2024-01-11", "2024-01-20"), result.Predicts);
    }

    [Fact]
    public void Declared_dates_filter_rows_and_make_quiet_periods_count()
    {
        var result = Predict(Daily("2024-01-01", "2024-03-10"), Monthly with { From = Date("2024-02-01"), To = Date("2024-04-30") });

        Assert.Equal([29, 10, 0], result.Totals());
        Assert.Equal(31, result.Events.Filtered);
    }

    [Fact]
    public void Filtered_rows_still_show_when_recording_ran()
    {
        var rows = Daily("2024-01-01", "2024-03-31").Select(row => row.Date == Date("2024-02-14") ? row : row with { Status = RowStatus.Filtered });

        Assert.Equal([0, 1, 0], Predict(rows, Monthly).Totals());
    }

    [Theory]
    [InlineData("month", new long[] { 31, 30 }, "2024-04-30")]
    [InlineData("10d", new long[] { 10, 10 }, "2024-04-29")]
    public void History_keeps_the_latest_periods(string period, long[] totals, string last)
    {
        var result = Predict(Daily("2024-01-01", "2024-04-30"), Quick with { Period = Period.Parse(period), History = 2 });

        Assert.Equal(totals, result.Totals());
        Assert.Equal(Date(last), result.Periods[^1].Last);
        Assert.Equal(121 - totals.Sum(), result.Events.Filtered);
    }

    [Theory]
    [InlineData("month", 1, "1900-01-01")]
    [InlineData("month", 500, "1970-01-01")]
    [InlineData("day", 1, "0001-01-01", "1900-01-01", "1940-05-05", "1980-01-01", "9999-12-31")]
    [InlineData("30d", 2, "1899-12-30")]
    [InlineData("week", 1, "2023-03-10", "2042-02-01")]
    [InlineData(null, 3, "1900-01-01", "2999-01-01")]
    public void Stray_dates_change_nothing_but_the_tally(string? period, int copies, params string[] strays)
    {
        var options = Quick with { Period = period is null ? null : Period.Parse(period) };
        var rows = Daily("2024-01-01", "2024-03-31", perDay: 3);
        var clean = Predict(rows, options);
        var result = Predict([.. rows, .. strays.SelectMany(stray => Daily(stray, stray, copies))], options);

        Assert.Equal(clean.Periods, result.Periods);
        Assert.Equal(clean.Layers[0].Rows(), result.Layers[0].Rows());
        Assert.Equal(clean.Events with { Filtered = clean.Events.Filtered + (copies * strays.Length) }, result.Events);
        Assert.Contains(result.Warnings, warning => warning.Contains(strays[0]));
    }

    [Fact]
    public void Sparse_and_seasonal_dates_are_not_strays()
    {
        int[] years = [1950, 1953, 1961, 1962, 1970, 1984, 1985, 1999];
        var sparse = Predict(years.Select(year => new EventRow(5, 5, new DateOnly(year, 6, 1))), Quick);
        var seasonal = Predict([.. Daily("2020-07-01", "2020-07-20"), .. Daily("2021-07-01", "2021-07-20"), .. Daily("2023-07-01", "2023-07-20")], Quick);
        var surveys = Predict([.. Daily("2018-06-01", "2018-06-02", 9), .. Daily("2019-06-01", "2019-06-02", 9), .. Daily("2021-06-01", "2021-06-02", 9)], Quick);

        Assert.Equal((8, 60, 54), (sparse.Events.Used, seasonal.Events.Used, surveys.Events.Used));
    }

    [Fact]
    public void An_empty_period_amid_busy_ones_draws_a_warning_and_a_quiet_one_does_not()
    {
        var busy = Predict([.. Daily("2024-01-01", "2024-01-31"), .. Daily("2024-03-01", "2024-03-31")], Monthly);
        var quiet = Predict([.. Daily("2024-01-01", "2024-01-02"), .. Daily("2024-03-30", "2024-03-31")], Monthly);

        Assert.Contains("2024-02-01 to 2024-02-29", busy.Diagnostics.Single(each => each.Code == "recording-gap").Message);
        Assert.DoesNotContain(quiet.Diagnostics, each => each.Code is "recording-gap" or "empty-period");
    }

    [Fact]
    public void A_year_and_month_stands_for_the_whole_month()
    {
        EventRow[] rows = [new(5, 5, Date("2024-01-01")) { LastDate = Date("2024-01-31") }, new(5, 5, Date("2024-02-01")) { LastDate = Date("2024-02-29") }];

        Assert.Equal([1, 1], Predict(rows, Monthly).Totals());
        Assert.Equal([1, 1], Predict(rows, Monthly with { From = Date("2024-01-02") }).Totals());
        Assert.Contains("longer --period", Refusal(FailureKind.Input, () => Predict(rows, Quick with { Period = Period.Week })));
    }

    [Fact]
    public void The_calendar_may_end_within_the_next_period()
    {
        Assert.Equal([30, 31], Predict(Daily("9999-11-01", "9999-12-31"), Monthly).Totals());
    }

    [Fact]
    public void Dates_that_leave_no_period_are_refused_with_their_range()
    {
        var rows = Daily("2024-01-10", "2024-01-20");

        Assert.Contains("2024-01-10 to 2024-01-20", Refusal(FailureKind.Input, () => Predict(rows, Monthly)));
        Assert.Contains("2024-01-10 to 2024-01-20", Refusal(FailureKind.Input, () => Predict(rows, Monthly with { From = Date("2025-01-01") })));
        Assert.Contains("--time", Refusal(FailureKind.Input, () => Predict([new EventRow(5, 5)], Monthly)));
    }
}
