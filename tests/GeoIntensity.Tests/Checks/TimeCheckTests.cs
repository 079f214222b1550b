using static GeoIntensity.Tests.Checks.Records;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Checks;

public class TimeCheckTests
{
    private static readonly AnalysisOptions AsItIs = Monthly with { SilenceIsZero = true };

    private static readonly Dictionary<string, Func<DateOnly, double>> SoundPaces = new()
    {
        ["sparse"] = _ => 0.1,
        ["closed at weekends and for Christmas"] = day =>
            day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday || day is { Month: 12, Day: 25 or 26 } ? 0 : 10,
        ["silent every summer"] = day => day.Month is >= 6 and <= 9 ? 0 : 8,
        ["quiet every Christmas"] = day => day is { Month: 12, Day: > 20 } ? 4 : 15,
        ["a lockdown"] = day => day is { Year: 2023, Month: 4 or 5 } ? 3 : 10,
        ["a new level"] = day => day >= Date("2023-11-10") ? 4 : 10,
        ["growing"] = day => 0.5 + ((day.DayNumber - TwoYears.First.DayNumber) / 50.0),
    };

    public static TheoryData<string> Sound => [.. SoundPaces.Keys];

    [Theory]
    [MemberData(nameof(Sound))]
    public void A_sound_record_raises_no_alarm(string pace) => Assert.Empty(Alarms(Poisson(TwoYears, SoundPaces[pace])));

    [Fact]
    public void Few_steady_records_raise_an_alarm()
    {
        int alarms = Enumerable.Range(0, 40).Count(seed =>
            RecordCheck.Run([new EventList(Poisson(TwoYears, _ => 3, seed), Meters)], Monthly).Count > 0);

        Assert.InRange(alarms, 0, 2);
    }

    [Fact]
    public void An_outage_is_unrecorded_unless_the_user_says_otherwise()
    {
        var rows = Daily("2023-01-01", "2023-12-31", perDay: 10).FindAll(row => !row.IsIn("2023-11-20", "2023-12-15"));
        static double Total(AnalysisResult result) => result.Layers[0].Cells.Sum(cell => cell.Interval!.Value.Expected!.Value);

        var mended = Predict(rows, Adaptive);
        var believed = Predict(rows, Adaptive with { SilenceIsZero = true });

        Assert.Contains("--unrecorded 2023-11-20..2023-12-15", mended.Only("recording-gap"));
        Assert.Equal(310, Total(mended), tolerance: 3);
        Assert.InRange(Total(believed), 0, 295);
        Assert.DoesNotContain("recording-gap", believed.Alarms());
    }

    [Fact]
    public void Rows_on_unrecorded_days_are_filtered()
    {
        var options = Monthly with { Unrecorded = [Span("2024-02-01", "2024-02-10"), Span("2024-02-08", "2024-02-12")] };

        var result = Predict(Daily("2024-01-01", "2024-03-31"), options);

        Assert.Equal([31, 17, 31], result.Totals());
        Assert.Equal(12, result.Events.Filtered);
    }

    [Fact]
    public void An_outage_with_a_trickle_of_rows_is_left_to_the_user()
    {
        var rows = Poisson(TwoYears, day => day is { Year: 2023, Month: 9 } ? 2 : 30);

        var result = Predict(rows, Monthly);

        Assert.Contains("They count as they are", result.Only("recording-gap"));
        Assert.Equal(rows.Count, result.Events.Used);
    }

    [Fact]
    public void An_outage_of_the_wanted_kind_is_named_although_other_rows_go_on()
    {
        var rows = Steady.Select(row => row.IsIn("2023-08-20", "2023-10-10") ? row with { Status = RowStatus.Filtered } : row);

        Assert.Contains("no row from 2023-08-20 to 2023-10-10", Predict(rows, Monthly).Only("recording-gap"));
    }

    [Fact]
    public void A_group_without_events_in_a_period_is_named()
    {
        EventRow Grouped(EventRow row) => row with { Group = row.X < 500 || row.IsIn("2023-05-01", "2023-05-31") ? "a" : "b" };

        var result = Predict(Steady.Select(Grouped), Monthly with { ByGroup = true });

        Assert.Contains("2023-05-01 to 2023-05-31", result.Only("empty-period"));
    }

    [Theory]
    [InlineData(14, null)]
    [InlineData(45, null)]
    [InlineData(21, 0.4)]
    [InlineData(30, 0.3)]
    public void Late_reports_are_named_with_an_end_that_is_sound(int days, double? share)
    {
        double Arrived(int age) => age >= days ? 1 : share ?? (age + 0.5) / days;
        var rows = Poisson(TwoYears, day => 10 * Arrived(TwoYears.Last.DayNumber - day.DayNumber));

        var result = Predict(rows, Monthly);

        Assert.Equal(["incomplete-period"], result.Alarms());
        var end = Date(result.Diagnostics.Single(finding => finding.Code == "incomplete-period").Options[0].Value!);
        Assert.InRange(end, Date("2023-10-31"), Date("2023-11-30"));
        Assert.Empty(Alarms(rows, Monthly with { To = end }));
        Assert.Empty(Alarms(rows, AsItIs));
    }

    [Theory]
    [InlineData(0.55, Severity.Note)]
    [InlineData(0.1, Severity.Warning)]
    public void A_fall_at_Christmas_names_the_holidays_and_warns_only_if_deep(double left, Severity severity)
    {
        var rows = Poisson(Span("2023-01-01", "2023-12-31"), day => day >= Date("2023-12-24") ? 60 * left : 60);

        var finding = Assert.Single(Predict(rows, Monthly).Diagnostics, each => each.Code == "incomplete-period");

        Assert.Equal(severity, finding.Severity);
        Assert.Contains("Christmas", finding.Message);
    }

    [Fact]
    public void A_few_huge_counts_do_not_make_the_days_after_them_look_incomplete()
    {
        var rows = Steady.Select((row, index) => index == 0 || index == Steady.Count - 300 ? row with { Count = 9999 } : row);

        Assert.Empty(Alarms(rows));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(10)]
    public void A_mistyped_year_in_many_rows_does_not_move_the_record(int years)
    {
        var rows = Steady.Changing(oneIn: 100, row => row with { Date = row.Date!.Value.AddYears(years) });

        var result = Predict(rows, Monthly);

        Assert.Equal(["stray-date"], result.Alarms());
        Assert.Equal(TwoYears, new DateSpan(result.Periods[0].First, result.Periods[^1].Last));
    }

    [Theory]
    [InlineData(-1999)]
    [InlineData(543)]
    public void Months_of_another_era_are_strays_however_many_rows_they_have(int years)
    {
        EventRow Moved(EventRow row) => row with { Date = row.Date!.Value.AddYears(years) };

        var result = Predict(Steady.Select(row => row.IsIn("2023-07-01", "2023-12-31") ? Moved(row) : row), Monthly);

        Assert.Equal(["stray-date"], result.Alarms());
        Assert.Equal(Span("2023-07-01", "2023-07-31"), result.Predicts);
    }

    [Fact]
    public void Recording_that_resumes_on_the_last_days_is_no_stray()
    {
        var result = Predict(Steady.Where(row => !row.IsIn("2023-09-01", "2023-12-29")), Monthly);

        Assert.Contains("2023-09-01..2023-12-29", result.Only("recording-gap"));
    }

    [Fact]
    public void A_thin_start_is_named_with_the_day_on_which_recording_began()
    {
        var rows = Poisson(TwoYears, day => day < Date("2022-06-01") ? 2 : 25);

        Assert.Contains("--from 2022-06-01", Predict(rows, Monthly).Only("thin-start"));
    }

    [Fact]
    public void A_default_date_is_named_and_can_be_left_out()
    {
        EventRow[] rows = [.. Steady.Changing(oneIn: 30, row => row with { Date = Date("2023-01-01") })];

        Assert.Contains("--unrecorded 2023-01-01..2023-01-01", Predict(rows, Monthly).Only("heaped-date"));
        Assert.Empty(Alarms(rows, Monthly with { Unrecorded = [Span("2023-01-01", "2023-01-01")] }));
    }

    [Fact]
    public void Heaps_on_every_first_matter_by_week_and_not_by_month()
    {
        static DateOnly FirstOf(DateOnly day) => day.AddDays(1 - day.Day);
        EventRow[] rows = [.. Steady.Changing(oneIn: 2, row => row with { Date = FirstOf(row.Date!.Value) })];

        Assert.Empty(Alarms(rows));
        Assert.Equal(["coarse-dates"], Alarms(rows, Quick with { Period = Period.Week }));
    }

    [Theory]
    [InlineData("2022-01-01", "2023-08-31", "source-ends-early")]
    [InlineData("2022-07-01", "2023-12-31", "source-starts-late")]
    public void A_file_that_covers_fewer_days_than_its_neighbour_is_named(string first, string last, string code)
    {
        var west = new EventList(Steady.Where(row => row.X < 500), Meters, "west.csv");
        var east = new EventList(Steady.Where(row => row.X >= 500 && row.IsIn(first, last)), Meters, "east.csv");

        var result = Analysis.Predict([west, east], Square, Monthly);

        Assert.StartsWith("east.csv has no row", result.Only(code));
    }

    [Fact]
    public void Files_that_follow_each_other_are_one_record()
    {
        IEventSource[] years = [.. Steady.GroupBy(row => row.Date!.Value.Year).Select(year => new EventList(year, Meters))];

        Assert.Empty(Analysis.Predict(years, Square, Monthly).Alarms());
    }

    [Theory]
    [InlineData("year", "2022-04-01", "2023-03-31")]
    [InlineData("quarter", "2022-01-01", "2022-03-31")]
    [InlineData("week", "2022-01-02", "2022-01-08")]
    public void Years_and_weeks_begin_where_the_user_says(string period, string first, string last)
    {
        var options = Quick with { Period = Period.Parse(period).StartingIn(4).StartingOn(DayOfWeek.Sunday) };

        var result = Predict(Steady, options);

        Assert.Equal(Span(first, last), result.Periods[0]);
        Assert.Equal(Steady.Count(row => row.IsIn(first, last)), result.Totals()[0]);
    }
}
