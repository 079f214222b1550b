namespace GeoIntensity;

public sealed partial record CellLayer
{
    /// <summary>The events by weekday and hour; null where too few rows have a time of day.</summary>
    public WeeklyPattern? Week { get; init; }
}
