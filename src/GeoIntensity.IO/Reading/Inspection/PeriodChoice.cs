namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>Chooses a period to suggest: one that the dates fit into, and of which the record has enough.</summary>
internal static class PeriodChoice
{
    private const int EnoughPeriods = 8;

    /// <summary>With so many events a month, months show a season and a track record that years would hide.</summary>
    private const int BusyMonth = 20;

    /// <summary>From so many months on, either weeks or months will do.</summary>
    private const int FewestMonths = 3;

    /// <summary>Fewer distinct dates may share a weekday, or a day of the month, by chance.</summary>
    private const int TellingDates = 4;

    private const int WeekDays = 7;
    private const int MonthDays = 31;
    private const int QuarterDays = 92;
    private const int YearDays = 366;

    /// <summary>Null where the record is one period at most.</summary>
    /// <param name="bulk">The days that the record covers.</param>
    /// <param name="dates">Its distinct dates.</param>
    /// <param name="longestSpan">The most days that one of them names.</param>
    /// <param name="rows">The dated rows.</param>
    public static Period? For(DateSpan bulk, DateOnly[] dates, int longestSpan, long rows)
    {
        var days = bulk.Last.DayNumber - bulk.First.DayNumber + 1;
        if (days <= longestSpan)
        {
            return null;
        }

        var grain = Math.Max(longestSpan, dates.Length >= TellingDates ? GrainOf(dates) : 1);
        var isBusy = rows * MonthDays >= (long)BusyMonth * days;

        // A record that begins with a month, and not with a week, loses no day at its start when cut into months.
        var beginsWithMonth = bulk.First is { Day: 1, DayOfWeek: not DayOfWeek.Monday };
        return grain switch
        {
            WeekDays => Period.Week,
            > QuarterDays => Period.Year,
            _ when days >= EnoughPeriods * YearDays && !isBusy => Period.Year,
            > MonthDays => Period.Quarter,
            > WeekDays => Period.Month,
            _ when days >= (beginsWithMonth ? FewestMonths : EnoughPeriods) * MonthDays => Period.Month,
            _ => days >= EnoughPeriods * WeekDays ? Period.Week : Period.Day,
        };
    }

    /// <summary>The days that a date stands for, where all fall on the same day of a year, quarter, month or week.</summary>
    private static int GrainOf(DateOnly[] dates)
    {
        bool AllShare(Func<DateOnly, int> part) => dates.DistinctBy(part).Count() == 1;
        if (!AllShare(date => date.Day) && !AllShare(date => date.Day - DateTime.DaysInMonth(date.Year, date.Month)))
        {
            return AllShare(date => (int)date.DayOfWeek) ? WeekDays : 1;
        }

        if (AllShare(date => date.Month))
        {
            return YearDays;
        }

        return AllShare(date => date.Month % 3) ? QuarterDays : MonthDays;
    }
}
