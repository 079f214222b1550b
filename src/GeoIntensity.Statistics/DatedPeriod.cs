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
}
