namespace GeoIntensity;

/// <summary>How rare a rise must be to alert, and what to tell of it.</summary>
public sealed record AlertOptions
{
    /// <summary>
    /// Alert on what chance gives once in so many periods, anywhere on the map; at least 2. Default: a year's worth, and
    /// at least 12.
    /// </summary>
    public int? Recurrence { get; init; }

    /// <summary>Whether to read the events once more, to fill each alert's <see cref="Alert.Cases"/>.</summary>
    public bool ListsCases { get; init; }
}
