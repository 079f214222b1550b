namespace GeoIntensity.IO.Tests.Reading;

public sealed class DateTests : ReadingTest
{
    [Theory]
    [InlineData("2024-01-05T23:59:59-08:00|2024-02-13 00:00:01+14|2024-12-31T12:00:00.123Z")]
    [InlineData("2024/01/05 10:00:00+00|2024.2.13|2024年12月31日")]
    [InlineData("05/01/2024|13/02/2024|31/12/2024")]
    [InlineData("1/5/2024 11:30:00 PM|2/13/2024 1:00 AM|12/31/2024")]
    [InlineData("1/5/24|2/13/24|12/31/24")]
    [InlineData("05.01.24|13.02.24|31.12.24")]
    [InlineData("23:15 05-01-2024|mar 13/02/2024|31-12-2024 10.30")]
    [InlineData("January 5th, 2024|13-Feb-24|31DEC2024:10:00:00")]
    [InlineData("Fri, 05 Jan 2024 23:00:00 -0800|Tue Feb 13 10:00:00 +0000 2024|Tue Dec 31 10:00:00 PST 2024")]
    [InlineData("5 de enero de 2024|mar. 13 févr. 2024|31. Dezember 2024")]
    [InlineData("5 января 2024 г.|13 ŞUBAT 2024|31 grudnia 2024")]
    [InlineData("45296|45335.75|45657,99")]
    [InlineData("20240105|20240213|20241231")]
    [InlineData("20240105235959|20240213000000|20241231120000")]
    [InlineData("2024010523|2024021300|2024123112")]
    [InlineData("20240105T235959Z|20240213 0000|20241231T12")]
    [InlineData("5012024|13022024|31122024")]
    [InlineData("1704499199|1707782400.5|1735646400")]
    [InlineData("1704499199000|1707782400000|1.7356464E+12")]
    [InlineData("1704499199000000|1707782400000000|1735646400000000")]
    [InlineData("1704499199000000000|1707782400000000000|1735646400000000000")]
    [InlineData("2024-W01-5|٢٠٢٤-٠٢-١٣|45657")]
    [InlineData("240105|240213|241231", "yyMMdd")]
    [InlineData("50124|130224|311224", "DDMMYY")]
    [InlineData("24/01/05|24/2/13 10:00|24/12/31", "%y/%m/%d")]
    [InlineData("2024-05-01|2024-13-02|2024-31-12", "yyyy-dd-MM")]
    [InlineData("5/1/2024 9:00|2024-02-13|31/12/2024", "dd/mm/yyyy")]
    [InlineData("45296|45335|45657", "excel")]
    public void Each_form_gives_the_same_days(string values, string? format = null) => Assert.Equal(
        Events.Select(known => (DateOnly?)known.Date),
        ReadDates(values.Split('|'), format).Rows.Select(row => row.Date));

    [Theory]
    [InlineData("2024-02", "2024-02-01", "2024-02-29")]
    [InlineData("02/2024", "2024-02-01", "2024-02-29")]
    [InlineData("2024.10", "2024-10-01", "2024-10-31")]
    [InlineData("202402", "2024-02-01", "2024-02-29")]
    [InlineData("Feb-24", "2024-02-01", "2024-02-29")]
    [InlineData("février 2024", "2024-02-01", "2024-02-29")]
    [InlineData("2024-Q2", "2024-04-01", "2024-06-30")]
    [InlineData("2025-W01", "2024-12-30", "2025-01-05")]
    [InlineData("2024", "2024-01-01", "2024-12-31")]
    public void A_coarse_date_stands_for_all_its_days(string value, string first, string last)
    {
        var row = ReadDates([value]).Rows.Single();
        Assert.Equal((Day(first), Day(last)), (row.Date, row.LastDate));
    }

    [Theory]
    [InlineData("2023-02-29")]
    [InlineData("0000-00-00")]
    [InlineData("32/13/2024")]
    [InlineData("March 20")]
    [InlineData("10:30:00")]
    [InlineData("0")]
    [InlineData("99999999")]
    public void What_is_no_date_is_invalid(string value) =>
        Assert.Equal([RowStatus.Valid, RowStatus.Invalid], ReadDates(["2024-01-05", value]).Statuses);

    [Theory]
    [InlineData("13/02/2024", 2, "day first")]
    [InlineData("02/13/2024", 1, "month first")]
    public void The_last_row_can_settle_the_order(string last, int month, string note)
    {
        var outcome = ReadDates([.. Enumerable.Repeat("01/02/2024", 40_000), last], threads: 2);
        Assert.All(outcome.Rows.Where(row => row.Number < 40_002), row => Assert.Equal(month, row.Date!.Value.Month));
        Assert.Contains($"{note}, as \"{last}\" (line 40002) shows", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Fact]
    public void An_open_order_is_refused_with_the_line_the_value_and_the_option()
    {
        string[] values = ["01/01/2024", "01/02/2024", "03/04/2024"];
        Refused(() => ReadDates(values), "\"01/02/2024\" (line 3)", "--time-format dd/MM/yyyy");
        Assert.Equal(Day("2024-01-02"), ReadDates(values, "MM/dd/yyyy").Rows[1].Date);
    }

    [Fact]
    public void Dots_put_the_day_first_and_say_so()
    {
        var outcome = ReadDates(["01.02.2024"]);
        Assert.Equal(Day("2024-02-01"), outcome.Rows[0].Date);
        Assert.Contains("day first", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Fact]
    public void Mixed_orders_are_refused() =>
        Refused(() => ReadDates(["13/02/2024", "01/02/2024", "02/14/2024"]), "line 2", "line 4", "--time-format");

    [Fact]
    public void A_short_year_that_may_come_first_is_refused() =>
        Refused(() => ReadDates(["24/01/05", "24/02/13", "24/12/31"]), "yy/MM/dd");

    [Theory]
    [InlineData("dd/MM")]
    [InlineData("yyyy'")]
    [InlineData("iso")]
    public void A_bad_pattern_is_wrong_usage(string format) =>
        Assert.Equal(FailureKind.Usage, Refused(() => ReadDates(["2024-01-05"], format), "--time-format").Kind);

    [Fact]
    public void Dates_can_be_spread_over_columns()
    {
        var path = Csv("x,y,DAY,MONTH,YEAR,date,time\n1,1,5,1,2024,2024-01-05,10:00\n"
            + "1,1,13.0,Feb,2024,2024-02-13,11:00\n1,1,31,11,2024,,\n");
        DateOnly?[] expected = [Events[0].Date, Events[1].Date, null];
        Assert.Equal(expected, Read(path, new() { Time = ["year", "month", "day"] }).Rows.Select(row => row.Date));
        Assert.Equal(expected, Read(path, new() { Time = ["DAY", "MONTH", "YEAR"] }).Rows.Select(row => row.Date));
        Assert.Equal(expected, Read(path, new() { Time = ["date", "time"] }).Rows.Select(row => row.Date));
        var month = Read(path, new() { Time = ["YEAR", "MONTH"] }).Rows[1];
        Assert.Equal((Day("2024-02-01"), Day("2024-02-29")), (month.Date, month.LastDate));
    }

    private ReadOutcome ReadDates(string[] values, string? format = null, int threads = 1)
    {
        var path = Csv("x,y,date\n" + string.Concat(values.Select(value => $"1,2,\"{value}\"\n")));
        return Read(path, new() { Time = ["date"], TimeFormat = format }, threads);
    }
}
