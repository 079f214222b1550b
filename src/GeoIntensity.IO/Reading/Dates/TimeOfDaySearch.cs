using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>
/// Finds the times that a choice of hours, or the pattern of the week, needs. Many exports pad every date with midnight,
/// and keep the true time in a
/// column of its own.
/// </summary>
internal static class TimeOfDaySearch
{
    /// <summary>So many events do not all happen at one time of day.</summary>
    private const int TellingRows = 20;

    /// <summary>Where times are only welcome, the first rows must show them, so that a file without any costs no pass.</summary>
    private const int MostRowsSearched = 20_000;

    /// <summary>The options, with the one column named like a time added where the dates have none.</summary>
    public static EventReadOptions Complete(Dataset data, EventReadOptions options)
    {
        if (options.Hours is null)
        {
            return options;
        }

        var dates = DateFields.Of(data, options);
        if (dates.DayColumns.Length < dates.Columns.Length || HasTimes(Moments(data, dates)))
        {
            return options;
        }

        var (days, holding) = TimeColumns(data, dates);
        if (holding is not [var time])
        {
            var candidate = holding.Count > 0 ? string.Join(',', [.. days, holding[0]]) : null;
            throw DateReadingMessages.NoTimeOfDay(data.Name, days[^1], candidate);
        }

        data.Notes.Add(DateReadingMessages.TimeColumnTaken(days[^1], time));
        return options with { Time = [.. days, time], TimePart = dates.Second ?? TimePart.TimeOfDay };
    }

    /// <summary>The options that read each row's local time of day; null where it is not known.</summary>
    public static EventReadOptions? ForClocks(Dataset data, EventReadOptions options)
    {
        var dates = DateFields.Of(data, options);
        var first = Moments(data, dates).Take(MostRowsSearched).ToList();
        if (options.Hours is null && !HasTimes(first))
        {
            if (dates.DayColumns.Length < dates.Columns.Length || TimeColumns(data, dates) is not (var days, [var time]))
            {
                return null;
            }

            data.Notes.Add(TimeOptionMessages.HoursTakenFrom(time));
            options = options with { Time = [.. days, time], TimePart = dates.Second ?? TimePart.TimeOfDay };
            first = [.. Moments(data, DateFields.Of(data, options)).Take(MostRowsSearched)];
        }

        var clocks = first.Select(moment => moment.Clock).OfType<Clock>().ToList();
        if (clocks.Count > 0 && options.TimeZone is null && clocks.TrueForAll(clock => clock.Offset == 0))
        {
            data.Notes.Add(TimeOptionMessages.HoursAreUtc(options.Time[^1]));
            return null;
        }

        return clocks.Count > 0 ? options : null;
    }

    /// <summary>The dates' columns, and the others that are named like a time and hold one.</summary>
    private static (string[] Days, List<string> Times) TimeColumns(Dataset data, DateFields dates)
    {
        string[] days = [.. dates.Columns.Select(column => data.Columns[column])];
        var named = data.Columns.Except(days).Where(name => PartNames.Of(name) == DatePart.Time).ToList();
        return (days, days.Length == 2 ? [] : named.FindAll(name => HoldsClocks(data, data.FindColumn(name)!.Value)));
    }

    private static IEnumerable<Moment> Moments(Dataset data, DateFields dates) =>
        data.Read(dates.Columns).Select(dates.ReadMoment).Where(moment => moment.Day is not null);

    /// <summary>A file without any date has nothing to choose from, which is said when it is read.</summary>
    private static bool HasTimes(IEnumerable<Moment> moments)
    {
        int? first = null;
        var anyClock = false;
        var rows = 0;
        foreach (var moment in moments)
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
