namespace GeoIntensity;

/// <summary>Where the rows went. Each is counted under the first heading that fits.</summary>
/// <param name="Filtered">Excluded by a condition, or by dates or periods.</param>
/// <param name="Invalid">Without a usable location, date or count.</param>
/// <param name="Outside">Outside the study area.</param>
/// <param name="Unobserved">In a cell that counts as unobserved.</param>
/// <param name="Used">Counted in a cell.</param>
public readonly record struct RowTally(long Filtered, long Invalid, long Outside, long Unobserved, long Used)
{
    /// <summary>All rows.</summary>
    public long Read => Filtered + Invalid + Outside + Unobserved + Used;

    /// <summary>The rows among <see cref="Filtered"/> that repeat an earlier row's event id.</summary>
    public long Repeated { get; init; }

    /// <summary>The rows among <see cref="Outside"/> that lay in the study area, but too far from any street.</summary>
    public long OffStreet { get; init; }
}
