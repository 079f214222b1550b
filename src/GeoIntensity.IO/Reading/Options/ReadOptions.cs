using System.ComponentModel;

namespace GeoIntensity.IO;

/// <summary>How to read a file. Null leaves a choice to detection.</summary>
public record ReadOptions
{
    /// <summary>The layer, sheet or archive member. A path may also end in <c>|layername=NAME</c>.</summary>
    public string? Layer { get; init; }

    /// <summary>The column of eastings or longitudes; without <see cref="Y"/>, one column of WKT or of pairs.</summary>
    public string? X { get; init; }

    /// <summary>The column of northings or latitudes.</summary>
    public string? Y { get; init; }

    /// <summary>The text encoding's name.</summary>
    public string? Encoding { get; init; }

    /// <summary>The character between the fields of a text table.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark, <c>.</c> or <c>,</c>, which settles numbers such as <c>1,234</c>.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The system of the coordinates, in place of what the file says.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>
    /// Conditions such as <c>TYPE=theft</c>, <c>TYPE~theft*</c> or <c>size&gt;=3</c>. A row must meet any <c>=</c> or
    /// <c>~</c> of each field, and all the others.
    /// </summary>
    public IReadOnlyList<string> Where { get; init; } = [];
}

/// <summary>What the second of two or more time columns holds.</summary>
public enum TimePart
{
    /// <summary>The month of the year in the first column.</summary>
    Month,

    /// <summary>The week of that year.</summary>
    Week,

    /// <summary>The quarter of that year.</summary>
    Quarter,

    /// <summary>The time of day, on the date in the first column.</summary>
    TimeOfDay,
}

/// <summary>How to read a file of events.</summary>
public sealed record EventReadOptions : ReadOptions
{
    /// <summary>
    /// The date column, perhaps with one for the time of day; or the columns of year and month, week or quarter; or those
    /// of year, month, day and perhaps time. Empty: the events are undated.
    /// </summary>
    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>
    /// The dates' pattern, such as <c>dd/MM/yyyy</c> or <c>%d/%m/%Y</c>; or <c>excel</c>, <c>epoch</c>, <c>epoch-ms</c>,
    /// <c>swapped</c> or <c>as-written</c>.
    /// </summary>
    public string? TimeFormat { get; init; }

    /// <summary>What the second of the <see cref="Time"/> columns holds.</summary>
    public TimePart? TimePart { get; init; }

    /// <summary>An IANA zone, on whose days and hours the instants with an offset, or in UTC, fall.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The part of the day to keep. Default: all of it.</summary>
    public HourRange? Hours { get; init; }

    /// <summary>The days of the week to keep. Empty: all of them.</summary>
    public IReadOnlyCollection<DayOfWeek> Weekdays { get; init; } = [];

    /// <summary>
    /// The shift to keep, in place of <see cref="Hours"/> and <see cref="Weekdays"/>, which go by calendar day.
    /// </summary>
    public Shift? Shift { get; init; }

    /// <summary>
    /// Whether rows carry their <see cref="EventRow.Time"/>, where the file has times, for the busiest hours. It slows reading.
    /// </summary>
    public bool TimesOfDay { get; init; }

    /// <summary>The month, from 1 to 12, in which a written year or its first quarter begins. Default: January.</summary>
    public int? YearStarts { get; init; }

    /// <summary>The day on which a numbered week begins. Default: Monday.</summary>
    public DayOfWeek? WeekStarts { get; init; }

    /// <summary>The column that says how many events a row stands for.</summary>
    public string? CountField { get; init; }

    /// <summary>
    /// The column of severities, which adds harm to a result. Without <see cref="Weights"/> it holds the weights.
    /// </summary>
    public string? SeverityField { get; init; }

    /// <summary>The weight of each value of <see cref="SeverityField"/>, whatever its case. Other values weigh 0.</summary>
    public IReadOnlyDictionary<string, double>? Weights { get; init; }

    /// <summary>The column that names each row's group.</summary>
    public string? GroupField { get; init; }

    /// <summary>The column whose rows with one value are one event, in all the sources of a run.</summary>
    public string? EventIdField { get; init; }

    /// <summary>The column, such as the street, whose commonest value names each cell.</summary>
    public string? LabelField { get; init; }

    /// <summary>The column that names each row's cell, by an H3 index or a grid's id. Rows then need no location.</summary>
    public string? CellField { get; init; }

    /// <summary>Whether a file with no usable row gives a note in place of an error, as suits one among several.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool MayBeEmpty { get; init; }
}
