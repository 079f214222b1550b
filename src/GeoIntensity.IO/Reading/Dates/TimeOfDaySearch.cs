using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Finds the times that a choice of hours needs. Many exports pad every date with midnight, and keep the true time in a
/// column of its own.
/// </summary>
internal static class TimeOfDaySearch
{
    /// <summary>So many events do not all happen at one time of day.</summary>
    private const int TellingRows = 20;

    /// <summary>The options, with the one column named like a time added where the dates have none.</summary>
    public static EventReadOptions Complete(Dataset data, EventReadOptions options)
    {
        if (options.Hours is null)
        {
            return options;
        }

        var dates = DateFields.Of(data, options);
        if (dates.DayColumns.Length < dates.Columns.Length || HasTimes(data, dates))
        {
            return options;
        }

        string[] days = [.. dates.Columns.Select(column => data.Columns[column])];
        var named = data.Columns.Except(days).Where(name => PartNames.Of(name) == DatePart.Time).ToList();
        var holding = days.Length == 2 ? [] : named.FindAll(name => HoldsClocks(data, data.FindColumn(name)!.Value));
        if (holding is not [var time])
        {
            var candidate = holding.Count > 0 ? string.Join(',', [.. days, holding[0]]) : null;
            throw DateReadingMessages.NoTimeOfDay(data.Name, days[^1], candidate);
        }

        data.Notes.Add(DateReadingMessages.TimeColumnTaken(days[^1], time));
        return options with { Time = [.. days, time], TimePart = dates.Second ?? TimePart.TimeOfDay };
    }

    /// <summary>A file without any date has nothing to choose from, which is said when it is read.</summary>
    private static bool HasTimes(Dataset data, DateFields dates)
    {
        int? first = null;
        var anyClock = false;
        var rows = 0;
        foreach (var moment in data.Read(dates.Columns).Select(dates.ReadMoment).Where(moment => moment.Day is not null))
        {
            var seconds = moment.Clock?.Seconds ?? 0;
            if (seconds != (first ??= seconds))
            {
                return true;
            }

            anyClock |= moment.Clock is not null;
            rows++;
        }

        // Some exports pad with noon, which no change of zone moves to another day.
        var isPadding = first is 0 or (Clock.SecondsInDay / 2) && rows >= TellingRows;
        return rows == 0 || (anyClock && !isPadding);
    }

    private static bool HoldsClocks(Dataset data, int column)
    {
        // Its guess at bare numbers must leave no note, as the column may go unused.
        var clocks = new ClockColumn(new Dataset(data.Name, data.Table, data.Options, data.Cancellation), column);
        var verdicts = data.Read(column)
            .Where(row => !Spelling.IsMissing(row.Chars(column)))
            .Take(TellingRows)
            .Select(row => clocks.Read(row) is not null && DateText.Parse(row.Chars(column)).AnyReading is null)
            .ToList();
        return 2 * verdicts.Count(isClock => isClock) > verdicts.Count;
    }
}
