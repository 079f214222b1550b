namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Shifts, and the times of day that rows carry. 5 January 2024 is a Friday.</summary>
public sealed class ShiftTests : ReadingTest
{
    private static readonly EventReadOptions Timed = new() { Time = ["date"], TimesOfDay = true };

    [Theory]
    [InlineData("2024-01-05 02:00", false)]
    [InlineData("2024-01-05 21:59", false)]
    [InlineData("2024-01-05 22:00", true)]
    [InlineData("2024-01-06 05:59", true)]
    [InlineData("2024-01-06 06:00", false)]
    [InlineData("2024-01-07 00:30", true)]
    [InlineData("2024-01-07 23:00", false)]
    public void A_night_belongs_to_the_day_on_which_it_began(string moment, bool isKept)
    {
        var shift = new Shift { Weekdays = [DayOfWeek.Friday, DayOfWeek.Saturday], Hours = HourRange.Parse("22-6") };

        var rows = Read(Csv($"lon,lat,date\n1,2,{moment}\n1,2,2024-01-12 23:15\n"), Timed with { Shift = shift }).Rows;

        Assert.Equal(isKept ? RowStatus.Valid : RowStatus.Filtered, rows[0].Status);
        Assert.Equal(Day(moment[..10]), rows[0].Date);
    }

    [Theory]
    [InlineData("date", "2024-01-05 07:45", null, "07:45")]
    [InlineData("date,time", "2024-01-05,7:45 PM", null, "19:45")]
    [InlineData("date", "2024-01-05", null, null)]
    [InlineData("date", "2024-01-05T07:45:00Z", null, null)]
    [InlineData("date", "2024-01-05T07:45:00Z", "Asia/Tokyo", "16:45")]
    public void Rows_carry_their_local_time_where_it_is_known(string header, string values, string? zone, string? time)
    {
        string path = Csv($"lon,lat,{header}\n1,2,{values}\n");

        var row = Read(path, Timed with { TimeZone = zone }).Rows.Single();

        Assert.Equal(time, row.Time?.ToString("HH:mm", System.Globalization.CultureInfo.InvariantCulture));
    }
}
