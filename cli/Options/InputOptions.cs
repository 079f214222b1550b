using System.CommandLine;
using GeoIntensity.Cli.Messages;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>Options that say how to read the events.</summary>
internal static class InputOptions
{
    public static readonly Option<string> Layer = Define.Value(
        "--layer",
        "NAME",
        "The layer, sheet or archive member, where there are several. Any input also takes FILE|layername=NAME.");

    public static readonly Option<string> X =
        Define.Value("--x", "FIELD", "The column of eastings or longitudes. Default: detected.");

    public static readonly Option<string> Y =
        Define.Value("--y", "FIELD", "The column of northings or latitudes. Default: detected.");

    public static readonly Option<string> Encoding =
        Define.Value("--encoding", "NAME", "The text encoding, such as windows-1252. Default: detected.");

    public static readonly Option<string> Delimiter = Define.Value(
        "--delimiter", "CHAR", "The character between the fields of a text table, or tab or space. Default: detected.");

    public static readonly Option<string> Decimal = Define.Value(
        "--decimal", "point|comma", "The decimal mark, which settles numbers such as 1,234. Default: detected.");

    public static readonly Option<string> Crs = Define.Value(
        "--input-crs",
        "CRS",
        "EPSG:n, WKT, a .prj file, or local:m, local:km or local:ft for plain planar data. "
        + "Default: the file's own, else the area's or WGS 84 where the coordinates fit.");

    public static readonly Option<string[]> Where = Define.Repeatable(
        "--where",
        "FIELD=VALUE",
        "Keep matching rows; also !=, >= and <=, and ~ and !~ for text with * and ?. "
        + "Repeated: any = or ~ value of one field, and all other conditions.");

    public static readonly Option<string> CountField =
        Define.Value("--count-field", "FIELD", "Each row stands for this many events.");

    public static readonly Option<string> GroupBy =
        Define.Value("--group-by", "FIELD", "One result per value, on one grid.");

    public static readonly Option<string> EventId =
        Define.Value("--event-id", "FIELD", "Rows with one id are one event, across files. The first of them counts.");

    public static readonly Option<string> LabelField =
        Define.Value("--label-field", "FIELD", "A field, such as the street, whose commonest value names each cell.");

    public static readonly Option<string> CellField = Define.Value(
        "--cell-field", "FIELD", "Rows name their cell, by an H3 index or an id of --grid, and need no coordinates.");

    public static readonly Option<string> Time = Define.Value(
        "--time",
        "FIELD[,FIELD...]",
        "The date column; or DATE,TIME; or YEAR,MONTH,DAY; or a year with its month, week or quarter. "
        + "\"A|B\" is the first of these names that each file has.");

    public static readonly Option<string> TimeFormat =
        Define.Value("--time-format", "PATTERN", "The dates' pattern, such as dd/MM/yyyy. Default: detected.");

    public static readonly Option<string> SecondColumn = Define.Value(
        "--time-part", "PART", "What the second column of --time holds: month, week, quarter or time. Default: detected.");

    public static readonly Option<string> TimeZone = Define.Value(
        "--time-zone",
        "ZONE",
        "An IANA name such as America/Chicago. Instants with an offset, or in UTC, fall on that zone's days and hours.");

    public static readonly Option<string> Hours =
        Define.Value("--hours", "A-B", "Keep this part of the day: 22-6 is 22:00 to 05:59.");

    public static readonly Option<string> Weekdays =
        Define.Value("--weekdays", "LIST", "Keep these days of the week, such as sat,sun or mon-fri.");

    public static readonly Option<string> Shift = Define.Value(
        "--shift", "\"DAYS A-B\"", "Keep the hours that begin on these days: \"fri,sat 22-6\" is Friday and Saturday night.");

    /// <summary>The options that say where a file's rows and locations are.</summary>
    public static readonly Option[] ForFiles = [Layer, X, Y, Crs, Encoding, Delimiter, Decimal];

    /// <summary>The help's section on events.</summary>
    public static readonly Option[] ForEvents =
        [Where, SkippedLocationOptions.Skip, GroupBy, .. SeverityOptions.All, CountField, EventId, LabelField, CellField, .. ForFiles];

    /// <summary>The help's section on time, after <see cref="Time"/> and the periods.</summary>
    public static readonly Option[] ForTime = [TimeZone, Hours, Weekdays, Shift, TimeFormat, SecondColumn];

    private static readonly (string, TimePart)[] TimeParts =
        [("month", TimePart.Month), ("week", TimePart.Week), ("quarter", TimePart.Quarter), ("time", TimePart.TimeOfDay)];

    public static EventReadOptions Read(Arguments arguments)
    {
        arguments.Needs(Time, Hours, Weekdays, Shift, SecondColumn);
        return new()
        {
            Layer = arguments.Text(Layer),
            X = arguments.Text(X),
            Y = arguments.Text(Y),
            Encoding = arguments.Text(Encoding),
            Delimiter = ReadDelimiter(arguments.Text(Delimiter)),
            DecimalMark = DecimalMark(arguments),
            Crs = arguments.Crs(Crs),
            Where = arguments.All(Where),
            CountField = arguments.Text(CountField),
            SeverityField = arguments.Text(SeverityOptions.Severity),
            Weights = SeverityOptions.ReadWeights(arguments),
            GroupField = arguments.Text(GroupBy),
            EventIdField = arguments.Text(EventId),
            LabelField = arguments.Text(LabelField),
            CellField = arguments.Text(CellField),
            Time = arguments.List(Time),
            TimeFormat = arguments.Text(TimeFormat),
            TimePart = arguments.Choice(SecondColumn, TimeParts),
            TimeZone = arguments.Text(TimeZone),
            Hours = arguments.Text(Hours) is { } hours ? HourRange.Parse(hours) : null,
            Weekdays = arguments.Text(Weekdays) is { } days ? WeekdayList.Parse(days) : [],
            Shift = arguments.Text(Shift) is { } shift ? ShiftText.Parse(shift) : null,
            YearStarts = PeriodOptions.YearStart(arguments),
            WeekStarts = PeriodOptions.WeekStart(arguments),
        };
    }

    /// <summary>
    /// The choices that the reader of events acts on. The analysis never sees them, but a layer records them.
    /// </summary>
    public static InputDescription Describe(Arguments arguments) => new()
    {
        Where = arguments.All(Where),
        Time = arguments.Text(Time),
        TimeZone = arguments.Text(TimeZone),
        Hours = arguments.Text(Hours) is { } hours ? HourRange.Parse(hours).ToString() : null,
        Weekdays = arguments.Text(Weekdays) is { } days ? WeekdayList.Written(WeekdayList.Parse(days)) : null,
        Shift = arguments.Text(Shift) is { } shift ? ShiftText.Written(ShiftText.Parse(shift)) : null,
        CountField = arguments.Text(CountField),
        SeverityField = arguments.Text(SeverityOptions.Severity),
        Weights = arguments.Text(SeverityOptions.Weights),
        GroupField = arguments.Text(GroupBy),
        EventIdField = arguments.Text(EventId),
        CellField = arguments.Text(CellField),
    };

    public static char? DecimalMark(Arguments arguments) =>
        arguments.Text(Decimal) is ['.' or ','] mark ? mark[0] : arguments.Choice(Decimal, ("point", '.'), ("comma", ','));

    private static char? ReadDelimiter(string? text) => text?.ToLowerInvariant() switch
    {
        null => null,
        "tab" or "\\t" => '\t',
        "space" => ' ',
        [var letter] => letter,
        _ => throw InputMessages.NoDelimiter(text),
    };
}
