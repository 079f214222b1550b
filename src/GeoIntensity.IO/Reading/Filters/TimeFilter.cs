using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Dates;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Filters;

/// <summary>Keeps some hours of the day and some days of the week, or a shift. Safe for concurrent use.</summary>
/// <param name="dates">Reads the rows' days and times.</param>
/// <param name="hours">The hours to keep; null for all.</param>
/// <param name="weekdays">The calendar days to keep; empty for all.</param>
/// <param name="shift">Where given, it narrows those hours and days further.</param>
internal sealed class TimeFilter(DateFields dates, HourRange? hours, IReadOnlyCollection<DayOfWeek> weekdays, Shift? shift = null)
{
    private readonly int weekdayBits = weekdays.Aggregate(0, (bits, day) => bits | (1 << (int)day));

    public HourRange? Hours => hours;

    /// <summary>False where the row is known to be at another time.</summary>
    /// <param name="row">The row.</param>
    /// <param name="date">Its local day.</param>
    /// <param name="problem">Why a row that has a date cannot be judged.</param>
    public bool Keeps(Row row, out DaySpan? date, out string? problem)
    {
        (date, var clock) = hours is null ? new Moment(dates.Read(row), null) : dates.ReadTimed(row);
        problem = null;
        if (date is not { } day)
        {
            return true;
        }

        if (weekdayBits != 0 && day.Last is not null)
        {
            problem = RowProblems.NoWeekday;
            return true;
        }

        if (weekdayBits != 0 && (weekdayBits & (1 << (int)day.First.DayOfWeek)) == 0)
        {
            return false;
        }

        if (hours is null || clock is not { } known)
        {
            problem = hours is null ? null : RowProblems.NoTime;
            return true;
        }

        return shift?.Contains(day.First.DayOfWeek, known.Time) ?? hours.Contains(known.Time);
    }
}
