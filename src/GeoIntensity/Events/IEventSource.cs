namespace GeoIntensity;

/// <summary>What a source made of a row.</summary>
public enum RowStatus
{
    /// <summary>It has a location, and a date and count where those were asked for.</summary>
    Valid,

    /// <summary>A condition of the user's excludes it.</summary>
    Filtered,

    /// <summary>Its location, date or count is missing or unreadable.</summary>
    Invalid,
}

/// <summary>One row of events. A filtered or invalid row still carries its date and group, if readable.</summary>
/// <param name="X">Easting or longitude.</param>
/// <param name="Y">Northing or latitude.</param>
/// <param name="Date">The local calendar day; null for undated events.</param>
/// <param name="Count">How many events the row stands for.</param>
public readonly record struct EventRow(double X, double Y, DateOnly? Date = null, int Count = 1)
{
    /// <summary>The minutes since midnight, plus 1; 0 for none. Two bytes fit into the row's padding.</summary>
    private readonly short minute;

    /// <summary>
    /// The weight with its bits inverted, so that 0 stands for none. A nullable number would take twice the room.
    /// </summary>
    private readonly long weightBits;

    /// <summary>The local time of day, to the minute; null where it is unknown or was not read.</summary>
    public TimeOnly? Time
    {
        get => minute == 0 ? null : new TimeOnly((minute - 1) * TimeSpan.TicksPerMinute);
        init => minute = (short)(value is { } time ? (time.Ticks / TimeSpan.TicksPerMinute) + 1 : 0);
    }

    /// <summary>The harm that each of its events does, 0 or more; null where events have no severity.</summary>
    public double? Weight
    {
        get => weightBits == 0 ? null : BitConverter.Int64BitsToDouble(~weightBits);
        init => weightBits = value is { } weight ? ~BitConverter.DoubleToInt64Bits(weight) : 0;
    }

    /// <summary>The last day of a date that names a whole week, month or year. <see cref="Date"/> is the first.</summary>
    public DateOnly? LastDate { get; init; }

    /// <summary>The row's group, where results are wanted by group.</summary>
    public string? Group { get; init; }

    /// <summary>A name for the row's place, such as its street. The commonest in a cell names the cell.</summary>
    public string? Label { get; init; }

    /// <summary>The id of the row's cell, where rows name their cell in place of a location.</summary>
    public string? Cell { get; init; }

    /// <summary>The id of the row's event. Of the rows with one id, in all sources, only the first counts.</summary>
    public string? EventId { get; init; }

    /// <summary>Whether the row is <see cref="RowStatus.Filtered"/> because an earlier row has its event id.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>Whether the row can be used.</summary>
    public RowStatus Status { get; init; }

    /// <summary>Why the row is invalid.</summary>
    public string? Problem { get; init; }

    /// <summary>The row or feature number that a user sees in the file. Reliable only in a read with one thread.</summary>
    public long Number { get; init; }
}

/// <summary>Receives rows, from one thread at a time.</summary>
public interface IEventSink
{
    /// <summary>Takes the next rows, which are valid only during the call.</summary>
    /// <param name="rows">The rows.</param>
    void Add(ReadOnlySpan<EventRow> rows);
}

/// <summary>A stream of events that can be read more than once.</summary>
public interface IEventSource
{
    /// <summary>What messages call it, such as a file's name.</summary>
    string Name { get; }

    /// <summary>The system of the coordinates; null where nothing states it.</summary>
    CoordinateSystem? Crs { get; }

    /// <summary>What was detected or guessed in order to read it, as sentences. Complete after a read.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>The notes and warnings of reading it, with their facts. Default: <see cref="Notes"/>, without any.</summary>
    IReadOnlyList<Diagnostic> Diagnostics => [.. Notes.Select(CommonCodes.CallersNote)];

    /// <summary>What its rows carry, and which days they can speak for. Default: plain events, on any day.</summary>
    SourceTraits Traits => SourceTraits.Plain;

    /// <summary>
    /// Gives every row to exactly one sink. With one sink they come in order; with more, each may be fed by its own thread.
    /// </summary>
    /// <param name="sinks">At least one.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the read.</param>
    void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation);
}
