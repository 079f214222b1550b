namespace GeoIntensity.Statistics;

/// <summary>The days of one period, which tell its season.</summary>
public sealed record DatedPeriod
{
    /// <summary>The first day.</summary>
    public required DateOnly First { get; init; }

    /// <summary>The last day, included.</summary>
    public required DateOnly Last { get; init; }

    /// <summary>The days on which events were recorded, or will count; 0 for none. Default: all its days.</summary>
    public double? RecordedDays { get; init; }

    /// <summary>
    /// Whether days that should count went unrecorded. Default: whether <see cref="RecordedDays"/> are fewer than its
    /// days. Set it to false where they are fewer by choice, as when only weekends count.
    /// </summary>
    public bool? HasGap { get; init; }

    internal int Days => Last.DayNumber - First.DayNumber + 1;

    /// <summary>What multiplies the period's mean.</summary>
    internal double Length => RecordedDays ?? Days;

    internal bool IsWhole => Length > 0 && !(HasGap ?? Length < Days);
}
