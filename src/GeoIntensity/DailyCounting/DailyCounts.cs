namespace GeoIntensity;

/// <summary>The events of one cell on one day, of one group and severity.</summary>
public readonly record struct CellDayCount
{
    /// <summary>The cell's id, or the street unit's.</summary>
    public required string CellId { get; init; }

    /// <summary>The local day; null for undated events.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>At least 1.</summary>
    public required long Count { get; init; }

    /// <summary>Null unless counted by group.</summary>
    public string? Group { get; init; }

    /// <summary>
    /// The events' <see cref="EventRow.Label"/>: read the severity's field as the label to keep its classes apart.
    /// </summary>
    public string? Severity { get; init; }

    /// <summary>That of each event; null where events have none.</summary>
    public double? Weight { get; init; }
}

/// <summary>Events reduced to cells and days. Counts of different events on the same cells add up.</summary>
public sealed record DailyCounts
{
    /// <summary>Only those with events, by date and then by cell.</summary>
    public required IReadOnlyList<CellDayCount> Rows { get; init; }

    /// <summary>Where the events' rows went.</summary>
    public RowTally Events { get; init; }

    /// <summary>
    /// From the first date of any row to the last, counted or not, within the dates asked for; null without any.
    /// </summary>
    public DateSpan? Recorded { get; init; }

    /// <summary>How far from a street an event could lie, in metres; null on cells.</summary>
    public double? Snap { get; init; }

    /// <summary>Whether the rows have dates.</summary>
    public bool IsDated { get; init; }

    /// <summary>Whether the rows have groups.</summary>
    public bool HasGroups { get; init; }

    /// <summary>Whether the rows have classes of severity.</summary>
    public bool HasSeverity { get; init; }

    /// <summary>Whether the rows have weights.</summary>
    public bool HasWeights { get; init; }

    /// <summary>The notes and warnings.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    /// <summary>Reads the events again, and passes on each row that was invalid or outside.</summary>
    public Action<Action<RejectedRow>, CancellationToken>? ListRejects { get; init; }
}
