namespace GeoIntensity;

/// <summary>The two spans that <see cref="CellResult.Change"/> compares.</summary>
public sealed record ComparedPeriods
{
    /// <summary>The earlier span.</summary>
    public required DateSpan Earlier { get; init; }

    /// <summary>The recent span.</summary>
    public required DateSpan Recent { get; init; }

    /// <summary>The whole map's recent rate over its earlier one, net of the season.</summary>
    public required double Change { get; init; }

    /// <summary>
    /// Whether a yearly season was taken out. In a record too short for that, a season reads as change.
    /// </summary>
    public bool NetOfSeason { get; init; }
}
