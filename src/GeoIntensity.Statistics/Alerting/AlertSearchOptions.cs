namespace GeoIntensity.Statistics;

/// <summary>How to search a <see cref="CountTable"/> for alerts.</summary>
public sealed record AlertSearchOptions
{
    /// <summary>Alert on what chance gives once in so many periods. Default: a year's worth, and at least 12.</summary>
    public int? Recurrence { get; init; }

    /// <summary>The forecast's options, of which the season and the threads apply.</summary>
    public IntervalOptions Intervals { get; init; } = new();

    /// <summary>By period: its events by day, which show a backlog. Default: none is looked for.</summary>
    public IReadOnlyList<IReadOnlyList<DailyCount>>? Days { get; init; }

    /// <summary>Whether a rise that looks like a fault of the record alerts all the same.</summary>
    public bool TrustsRecord { get; init; }

    /// <summary>Whether the last period is still filling. An alert that was new in the period before then stays new.</summary>
    public bool LastIsFilling { get; init; }
}

/// <summary>Some of the events of one place on one day.</summary>
public readonly record struct DailyCount
{
    /// <summary>A cell's index; or for a zone, its index plus the number of cells.</summary>
    public required int Place { get; init; }

    /// <summary>The day.</summary>
    public required DateOnly Day { get; init; }

    /// <summary>The events.</summary>
    public required int Events { get; init; }
}
