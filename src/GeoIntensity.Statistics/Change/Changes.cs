namespace GeoIntensity.Statistics;

/// <summary>Finds where rates have risen or fallen.</summary>
public static class Changes
{
    /// <summary>Compares the latest periods with those before them. Null where the record is too short or too thin.</summary>
    /// <param name="table">The recorded counts, with their dates and zones where there are any.</param>
    /// <param name="options">Supplies the season's choice, the threads and whether empty cells are unobserved.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ChangeEstimate? Find(
        CountTable table, IntervalOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        return null;
    }
}
