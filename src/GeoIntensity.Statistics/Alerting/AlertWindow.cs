namespace GeoIntensity.Statistics;

/// <summary>What an alert covers. Alerts rank in this order.</summary>
public enum AlertKind
{
    /// <summary>A unit, or a unit with its neighbours.</summary>
    Local,

    /// <summary>One of the table's zones.</summary>
    Zone,

    /// <summary>The whole map.</summary>
    Map,
}

/// <summary>
/// A place and a run of periods, in the terms of a <see cref="CountTable"/>, that held far more than was forecast.
/// </summary>
public sealed record AlertWindow
{
    /// <summary>What it covers.</summary>
    public required AlertKind Kind { get; init; }

    /// <summary>Its cells, by their index; for a zone those that lie mostly in it, and none for the whole map.</summary>
    public required IReadOnlyList<int> Cells { get; init; }

    /// <summary>The index of its zone, where it is one.</summary>
    public int? Zone { get; init; }

    /// <summary>The index of its first period.</summary>
    public required int First { get; init; }

    /// <summary>The first period of the earliest alert that it continues; else <see cref="First"/>.</summary>
    public int Began { get; init; }

    /// <summary>Whether it continues an earlier period's alert.</summary>
    public bool IsOngoing { get; init; }

    /// <summary>The events in it.</summary>
    public required long Actual { get; init; }

    /// <summary>The events that were forecast for it before it began.</summary>
    public required double Expected { get; init; }

    /// <summary>The periods in which one alert as strong is to be expected, anywhere on the map.</summary>
    public required double Recurrence { get; init; }

    /// <summary>Whether <see cref="Recurrence"/> is only the furthest that the record can speak for.</summary>
    public bool RecurrenceIsCapped { get; init; }

    /// <summary>The latest periods, oldest first; empty for an alert of an earlier period.</summary>
    public IReadOnlyList<AlertPeriod> Periods { get; init; } = [];
}

/// <summary>What an alert's place saw in one period.</summary>
public sealed record AlertPeriod
{
    /// <summary>The events.</summary>
    public required long Actual { get; init; }

    /// <summary>The forecast from the periods before this one, or before the alert where it lies in that.</summary>
    public required double Expected { get; init; }
}
