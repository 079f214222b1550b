namespace GeoIntensity;

/// <summary>What a source's rows carry, and which days they can speak for.</summary>
public sealed record SourceTraits
{
    /// <summary>Located rows of one event each, on any day.</summary>
    public static SourceTraits Plain { get; } = new();

    /// <summary>
    /// The days that conditions on the date let through; recording counts only within them. An open end is
    /// <see cref="DateOnly.MinValue"/> or <see cref="DateOnly.MaxValue"/>. Complete after a read.
    /// </summary>
    public DateSpan Days { get; init; } = new(DateOnly.MinValue, DateOnly.MaxValue);

    /// <summary>
    /// The runs within <see cref="Days"/> that such conditions leave out, in order. Complete after a read.
    /// </summary>
    public IReadOnlyList<DateSpan> SkippedDays { get; init; } = [];

    /// <summary>The days of the week whose rows are kept. Empty: all of them.</summary>
    public IReadOnlyCollection<DayOfWeek> Weekdays { get; init; } = [];

    /// <summary>Whether rows are totals, with a <see cref="EventRow.Count"/> of their own.</summary>
    public bool HasCounts { get; init; }

    /// <summary>Whether rows have a <see cref="EventRow.Weight"/>, which adds harm to a result.</summary>
    public bool HasWeights { get; init; }

    /// <summary>Whether rows have a <see cref="EventRow.Label"/>.</summary>
    public bool HasLabels { get; init; }

    /// <summary>Whether rows have a <see cref="EventRow.Cell"/> in place of coordinates.</summary>
    public bool NamesCells { get; init; }

    /// <summary>Whether rows have an <see cref="EventRow.EventId"/>.</summary>
    public bool HasEventIds { get; init; }

    /// <summary>
    /// Whether each row is known to be an event of its own, so that none is suspected of repeating another.
    /// </summary>
    public bool RowsAreDistinct { get; init; }

    /// <summary>A field that seems to tell events apart, for advice on repeated rows. Complete after a read.</summary>
    public string? LikelyIdField { get; init; }
}
