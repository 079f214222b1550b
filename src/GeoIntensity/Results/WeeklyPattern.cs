namespace GeoIntensity;

/// <summary>When in the week the events happened, as far as their times of day are known.</summary>
public sealed record WeeklyPattern
{
    /// <summary>168 counts, one for each hour from Monday 00:00 to Sunday 23:00.</summary>
    public required IReadOnlyList<double> Events { get; init; }

    /// <summary>The share of all events that have no time, or one that seems to stand in for an unknown time.</summary>
    public double UntimedShare { get; init; }

    /// <summary>The events in one hour of one day.</summary>
    /// <param name="day">The day.</param>
    /// <param name="hour">From 0 to 23.</param>
    public double At(DayOfWeek day, int hour) => Events[((((int)day + 6) % 7) * 24) + hour];
}
