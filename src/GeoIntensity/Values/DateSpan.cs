namespace GeoIntensity;

/// <summary>A run of whole days.</summary>
/// <param name="First">The first day.</param>
/// <param name="Last">The last day, included.</param>
public readonly record struct DateSpan(DateOnly First, DateOnly Last)
{
    /// <summary>The number of days.</summary>
    public int Days => Last.DayNumber - First.DayNumber + 1;

    /// <summary>ISO dates, such as <c>2024-03-01 to 2024-03-31</c>, or one date for a single day.</summary>
    public override string ToString() => First == Last ? Wording.Iso(First) : $"{Wording.Iso(First)} to {Wording.Iso(Last)}";
}
