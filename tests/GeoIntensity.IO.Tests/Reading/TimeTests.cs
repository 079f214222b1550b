namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Zones, times of day, weeks, fiscal years and eras.</summary>
public sealed class TimeTests : ReadingTest
{
    private static readonly EventReadOptions ByDate = new() { Time = ["date"] };

    // The days are those of: TZ=ZONE date -d VALUE +%F
    [Theory]
    [InlineData("2024-03-10T07:59:59Z", "America/Los_Angeles", "2024-03-09")]
    [InlineData("2024-03-11T07:00:00Z", "America/Los_Angeles", "2024-03-11")]
    [InlineData("2024-11-04 07:30:00+00", "america/los angeles", "2024-11-03")]
    [InlineData("2023-12-31T18:15:00 UTC", "Asia/Kathmandu", "2024-01-01")]
    [InlineData("2023-12-31T18:14:59 UTC", "Asia/Kathmandu", "2023-12-31")]
    [InlineData("2024-01-05T23:30-08:00", "Europe/Berlin", "2024-01-06")]
    [InlineData("Fri, 05 Jan 2024 23:00:00 -0800", "UTC", "2024-01-06")]
    [InlineData("1704499199000", "Australia/Sydney", "2024-01-06")]
    [InlineData("2024-01-05 23:30", "Australia/Sydney", "2024-01-05")]
    [InlineData("2024-01-05", "Pacific/Honolulu", "2024-01-05")]
    public void An_instant_falls_on_the_zones_day_and_a_local_time_stays(string value, string zone, string day) =>
        Assert.Equal(Day(day), Table("date", [$"\"{value}\""], ByDate with { TimeZone = zone }).Rows[0].Date);

    [Fact]
    public void Bare_times_are_moved_only_when_said_to_be_in_utc()
    {
        var tokyo = ByDate with { TimeZone = "Asia/Tokyo" };
        string[] evening = ["2024-01-05 20:00"];

        Assert.Contains("--time-format utc", Table("date", evening, tokyo).AllNotes, StringComparison.Ordinal);
        Assert.Equal(Day("2024-01-06"), Table("date", evening, tokyo with { TimeFormat = "utc" }).Rows[0].Date);
        Assert.Equal(Day("2024-01-06"), Table("date_utc", evening, tokyo with { Time = ["date_utc"] }).Rows[0].Date);
    }

    [Theory]
    [InlineData("Chicago", "America/Chicago")]
    [InlineData("Tokyo Standard Time", "Asia/Tokyo")]
    public void A_zone_by_another_name_is_refused_with_the_right_one(string given, string meant) =>
        Refused(() => Table("date", ["2024-01-05"], ByDate with { TimeZone = given }), $"--time-zone {meant}");

    // Each has 05:59 or less, 6:00, 21:59 or less, and 22:00.
    [Theory]
    [InlineData("5:59|6:00|21:59:59|22:00")]
    [InlineData("5:59 AM|6 am|9:59 p.m.|10:00:00 PM")]
    [InlineData("12:30 AM|12:00 PM|12:59 PM|11 PM")]
    [InlineData("559|600|2159|2200")]
    [InlineData("5|6|21|22")]
    [InlineData("0.249|0.25|0.916|0.9166666667")]
    [InlineData("5.59|6.00|21.59|22.00")]
    [InlineData("5h59|6h|21h59|22h00")]
    [InlineData("上午5:59|午前6時00分|오후 9:59|下午10:00")]
    public void Hours_run_through_midnight_in_each_form_of_time(string times)
    {
        var night = new EventReadOptions { Time = ["date", "at"], Hours = HourRange.Parse("22-6") };

        var outcome = Table("date,at", [.. times.Split('|').Select(time => $"2024-01-05,{time}")], night);

        Assert.Equal([RowStatus.Valid, RowStatus.Filtered, RowStatus.Filtered, RowStatus.Valid], outcome.Statuses);
    }

    [Fact]
    public void Hours_and_weekdays_are_those_of_the_zone()
    {
        var fridayNight = ByDate with
        {
            TimeZone = "America/New_York",
            Hours = HourRange.Parse("21-24"),
            Weekdays = [DayOfWeek.Friday],
        };

        var outcome = Table("date", ["2024-01-06T03:00Z", "2024-01-05T22:00Z", "2024-01-07T03:00Z"], fridayNight);

        Assert.Equal([RowStatus.Valid, RowStatus.Filtered, RowStatus.Filtered], outcome.Statuses);
    }

    [Fact]
    public void Dates_padded_with_midnight_give_way_to_the_column_of_times()
    {
        string[] rows = [.. Enumerable.Range(0, 24).Select(hour => $"01/15/2024 12:00:00 AM,{(100 * hour) + 30}")];
        var evening = ByDate with { Hours = HourRange.Parse("18-24") };

        var outcome = Table("date,TIME OCC", rows, evening);

        Assert.Equal(6, outcome.Statuses.Count(status => status == RowStatus.Valid));
        Assert.Contains("goes by \"TIME OCC\"", outcome.AllNotes, StringComparison.Ordinal);
        Refused(() => Table("date,code", rows, evening), "no times of day");
    }

    [Fact]
    public void A_row_without_a_time_is_neither_kept_nor_filtered()
    {
        var rows = Table("date", ["2024-01-05 23:00", "2024-01-05"], ByDate with { Hours = HourRange.Parse("22-6") }).Rows;

        Assert.Equal((RowStatus.Invalid, "the time of day is missing or unreadable"), (rows[1].Status, rows[1].Problem));
    }

    [Theory]
    [InlineData("6-6")]
    [InlineData("25-3")]
    [InlineData("22")]
    public void What_is_no_range_of_hours_is_refused(string text) => Refused(() => HourRange.Parse(text), "--hours");

    [Theory]
    [InlineData("year,week", "2020,53", "2020-12-28", "2021-01-03")]
    [InlineData("Jahr,KW", "2025,1", "2024-12-30", "2025-01-05")]
    [InlineData("a,b", "2024,W05", "2024-01-29", "2024-02-04")]
    [InlineData("a,b", "2024,2|2024,13|2024,14|2024,15", "2024-01-08", "2024-01-14")]
    [InlineData("a,b", "2024,Q2", "2024-04-01", "2024-06-30")]
    [InlineData("a,b", "2023,2|2023,3|2023,4|2024,1", "2023-04-01", "2023-06-30")]
    [InlineData("a,b", "2024,2|2024,3|2024,4|2024,1", "2024-02-01", "2024-02-29")]
    [InlineData("quarter,year", "3,2567", "2024-07-01", "2024-09-30")]
    public void The_second_column_is_a_month_unless_it_shows_otherwise(string header, string rows, string first, string last)
    {
        var outcome = Table(header, rows.Split('|'), new() { Time = header.Split(',') });

        Assert.Equal((Day(first), Day(last)), (outcome.Rows[0].Date, outcome.Rows[0].LastDate));
        Assert.Contains("--time-part", outcome.AllNotes, StringComparison.Ordinal);
    }

    // The CDC's week 1 of 2025 ran from 29 December to 4 January.
    [Fact]
    public void The_user_can_overrule_the_guess_and_start_weeks_on_sunday()
    {
        var options = new EventReadOptions { Time = ["a", "b"], TimePart = TimePart.Week, WeekStarts = DayOfWeek.Sunday };

        var rows = Table("a,b", ["2025,1", "2024,53"], options).Rows;

        Assert.Equal((Day("2024-12-29"), Day("2025-01-04")), (rows[0].Date, rows[0].LastDate));
        Assert.Equal(RowStatus.Invalid, rows[1].Status);
    }

    [Theory]
    [InlineData("2020/21", "2020-04-01", "2021-03-31")]
    [InlineData("2008-09|2009-10", "2008-04-01", "2009-03-31")]
    [InlineData("2008-09|2008-10", "2008-09-01", "2008-09-30")]
    [InlineData("FY21", "2020-04-01", "2021-03-31")]
    [InlineData("2020-2021 Q4", "2021-01-01", "2021-03-31")]
    [InlineData("2020", "2020-04-01", "2021-03-31")]
    public void A_written_year_begins_in_the_users_month(string values, string first, string last)
    {
        var row = Table("date", values.Split('|'), ByDate with { YearStarts = 4 }).Rows[0];

        Assert.Equal((Day(first), Day(last)), (row.Date, row.LastDate));
    }

    [Theory]
    [InlineData("29/2/2567")]
    [InlineData("2567-02-29")]
    [InlineData("25670229")]
    [InlineData("29 ก.พ. 2567")]
    [InlineData("113/02/29")]
    [InlineData("1130229")]
    [InlineData("民國113年2月29日")]
    [InlineData("令和6年2月29日")]
    [InlineData("R6.2.29")]
    public void A_leap_day_survives_each_era(string value) =>
        Assert.Equal(Day("2024-02-29"), Table("date", [value], ByDate).Rows[0].Date);

    [Fact]
    public void One_far_year_among_ordinary_ones_is_not_made_plausible()
    {
        var rows = Table("date", [.. Enumerable.Repeat("2024-01-15", 9), "2567-01-15"], ByDate).Rows;

        Assert.Equal(Day("2567-01-15"), rows[^1].Date);
    }

    [Fact]
    public void A_year_without_its_era_is_refused() => Refused(() => Table("date", ["5年1月15日"], ByDate), "which era");

    private ReadOutcome Table(string header, string[] rows, EventReadOptions options) =>
        Read(Csv($"x,y,{header}\n" + string.Concat(rows.Select(row => $"1,2,{row}\n"))), options);
}
