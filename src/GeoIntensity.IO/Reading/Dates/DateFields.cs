using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Tables;
using GeoIntensity.IO.Reading.Values;

namespace GeoIntensity.IO.Reading.Dates;

/// <summary>Reads a row's local day and time, from one column or from several. Safe for concurrent use.</summary>
internal sealed class DateFields
{
    /// <summary>Year, month, day and time of day.</summary>
    private const int MostColumns = 4;

    private readonly Dataset data;
    private readonly DateColumn whole;
    private readonly DateParts? parts;
    private readonly ClockColumn? clocks;
    private readonly bool areInUtc;
    private readonly Lazy<bool> bareDayIsMidnight;

    private DateFields(Dataset data, int[] columns, TimePart? second, DateRules rules)
    {
        this.data = data;
        Columns = columns;
        Second = second;
        Zone = rules.Zone;
        var hasClockColumn = second == TimePart.TimeOfDay || columns.Length == MostColumns;
        DayColumns = hasClockColumn ? columns[..^1] : columns;
        whole = new DateColumn(data, columns[0], rules);
        parts = DayColumns.Length > 1 ? new DateParts(data, DayColumns, second!.Value, rules) : null;
        clocks = hasClockColumn ? new ClockColumn(data, columns[^1]) : null;
        areInUtc = rules.AreInUtc || Spelling.Words(data.Columns[columns[^1]]).Exists(word => word is "utc" or "gmt");
        bareDayIsMidnight = new(SurveyBareDays);
    }

    public int[] Columns { get; }

    /// <summary>The columns without one that holds only the time of day.</summary>
    public int[] DayColumns { get; }

    /// <summary>What the second column holds; null where there is only one.</summary>
    public TimePart? Second { get; }

    public LocalZone? Zone { get; }

    /// <summary>Whether day and month could have changed places unseen, as far as the dates read so far go.</summary>
    public bool TookDaysOnTrust => parts is null && whole.TookDaysOnTrust;

    /// <summary>The columns that the options name as the time.</summary>
    public static DateFields Of(Dataset data, EventReadOptions options)
    {
        var columns = ColumnsOf(data, options.Time);
        var second = columns.Length switch
        {
            1 => options.TimePart is null ? (TimePart?)null : throw TimeOptionMessages.PartWithoutSecondColumn(),
            _ => options.TimePart ?? Guess(data, columns),
        };
        if (columns.Length > 2 && second is TimePart.TimeOfDay or TimePart.Quarter)
        {
            throw TimeOptionMessages.WrongTimeColumns();
        }

        return new DateFields(data, columns, second, DateRules.Of(options, withFormat: true));
    }

    /// <summary>One column that a condition names. It is read as the time is, if it is the time's.</summary>
    public static DateFields OfColumn(Dataset data, int column)
    {
        var isTime = data.Options is EventReadOptions { Time: [var time, ..] } && data.FindColumn(time) == column;
        return new DateFields(data, [column], null, DateRules.Of(data.Options, withFormat: isTime));
    }

    /// <summary>A thread's memory of the days read; null where more than the date's own text decides the day.</summary>
    public DayCache? NewCache() => Zone is null && parts is null && !whole.HasPattern ? new DayCache(Columns[0]) : null;

    /// <summary>The local day.</summary>
    public DaySpan? Read(Row row) => Zone is null ? WrittenDay(row) : ReadMoment(row).Day;

    /// <summary>The local day and time.</summary>
    public Moment ReadMoment(Row row)
    {
        var day = WrittenDay(row);
        var beside = parts is null ? whole.ReadClock(row) : null;
        var apart = Stamped(clocks?.Read(row));
        if (apart is { Offset: null } && beside is { Offset: not null })
        {
            // A local time, beside a day that is stored as an instant.
            return Local(new Moment(day, beside)) with { Clock = apart };
        }

        return Local(new Moment(day, apart ?? (clocks is null ? Stamped(beside) : null)));
    }

    /// <summary>The same for a test of the hour. It refuses a column without any time.</summary>
    public Moment ReadTimed(Row row)
    {
        var moment = ReadMoment(row);
        var isBareDay = moment is { Day: not null, Clock: null };
        return isBareDay && bareDayIsMidnight.Value ? moment with { Clock = new Clock(0) } : moment;
    }

    /// <summary>The time as the row has it, before any change of zone. It reads no column of bare numbers.</summary>
    public Clock? WrittenClock(Row row)
    {
        var apart = clocks is null ? null : Stamped(ClockText.Parse(row.Chars(Columns[^1])));
        return apart is { Offset: not null } || parts is not null ? apart : Stamped(whole.ReadClock(row));
    }

    private static int[] ColumnsOf(Dataset data, IReadOnlyList<string> names)
    {
        // A column may have a comma in its name.
        var joined = string.Join(',', names);
        if (names.Count == 1 || data.Columns.Contains(joined))
        {
            return [data.Column(joined, EventFlags.Time)];
        }

        if (names.Count > MostColumns)
        {
            throw TimeOptionMessages.WrongTimeColumns();
        }

        // Parts are taken in the order given, unless all their names say otherwise.
        int[] columns = [.. names.Select(name => data.Column(name, EventFlags.Time))];
        DatePart? PartOf(int column) => PartNames.Of(data.Columns[column]);
        var areNamed = Array.TrueForAll(columns, column => PartOf(column) is not null);
        return areNamed && columns.Any(column => PartOf(column) == DatePart.Year) ? [.. columns.OrderBy(PartOf)] : columns;
    }

    private static TimePart Guess(Dataset data, int[] columns)
    {
        var field = data.Columns[columns[1]];
        if (columns.Length > 2)
        {
            return PartNames.Of(field) == DatePart.Week ? TimePart.Week : TimePart.Month;
        }

        var guess = SecondColumn.Guess(data, columns[0], columns[1]);
        var meaning = guess == TimePart.TimeOfDay ? "time of day" : guess.ToString().ToLowerInvariant();
        data.Notes.Add(DateReadingMessages.SecondColumnTaken(field, meaning));
        return guess;
    }

    private DaySpan? WrittenDay(Row row) => parts is not null && parts.TryRead(row, out var date) ? date : whole.Read(row);

    private Moment Local(Moment written) => Zone?.Of(written) ?? written;

    private Clock? Stamped(Clock? clock) => areInUtc && clock is { Offset: null } local ? local with { Offset = 0 } : clock;

    // Typed formats and serials show midnight as the bare day. In a text table, a bare day has no time.
    private bool SurveyBareDays()
    {
        foreach (var row in data.Read(Columns))
        {
            if (ReadMoment(row).Clock is not null)
            {
                var isSerial = NumberText.TryParse(row, Columns[0], out _);
                return clocks is null && (isSerial || data.Table.Layout.Delimiter is null);
            }
        }

        throw DateReadingMessages.NoTimeOfDay(data.Name, data.Columns[Columns[^1]], null);
    }
}
