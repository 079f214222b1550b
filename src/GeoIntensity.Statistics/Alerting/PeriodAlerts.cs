namespace GeoIntensity.Statistics;

/// <summary>What a search would have found at the end of one period.</summary>
public sealed record PeriodAlerts
{
    /// <summary>The period's index.</summary>
    public required int Period { get; init; }

    /// <summary>In the order of their ranks.</summary>
    public IReadOnlyList<AlertWindow> Alerts { get; init; } = [];

    /// <summary>The rises in the periods that were searched which look like faults of the record, and were left out.</summary>
    public IReadOnlyList<SuspectRise> Suspects { get; init; } = [];

    /// <summary>The earlier periods that set the threshold. The fewer they are, the more it rests on the model.</summary>
    public int ThresholdPeriods { get; init; }
}

/// <summary>A rise that looks like a backlog entered on one day, or like a district that has begun to report.</summary>
public sealed record SuspectRise
{
    /// <summary>The day of a backlog; null for a district that has begun to report.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>The index of the period in which it began.</summary>
    public required int Period { get; init; }

    /// <summary>The index of the period at whose end it was found.</summary>
    public required int FoundIn { get; init; }

    /// <summary>Its cells; none for the whole map.</summary>
    public required IReadOnlyList<int> Cells { get; init; }

    /// <summary>Its events when it was found.</summary>
    public required long Events { get; init; }

    /// <summary>The events that were forecast there.</summary>
    public required double Expected { get; init; }
}
