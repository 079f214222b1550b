namespace GeoIntensity.Statistics;

/// <summary>How one cell's or zone's rate has moved.</summary>
public readonly record struct PlaceChange
{
    /// <summary>The recent rate over the earlier one, net of the season; 1 is no change.</summary>
    public required double Change { get; init; }

    /// <summary>1 where it is rising against the whole map, −1 where it is falling, else 0.</summary>
    public required int Trend { get; init; }
}

/// <summary>What has changed in a <see cref="CountTable"/>, between an earlier run of periods and a recent one.</summary>
public sealed record ChangeEstimate
{
    /// <summary>One entry per cell, in the table's order; null where it is unobserved.</summary>
    public required IReadOnlyList<PlaceChange?> Cells { get; init; }

    /// <summary>One entry per zone, in the table's order; null where it has no event in either run.</summary>
    public required IReadOnlyList<PlaceChange?> Zones { get; init; }

    /// <summary>The index of the first earlier period.</summary>
    public required int EarlierFirst { get; init; }

    /// <summary>The index of the last earlier period.</summary>
    public required int EarlierLast { get; init; }

    /// <summary>The index of the first recent period.</summary>
    public required int RecentFirst { get; init; }

    /// <summary>The index of the last recent period.</summary>
    public required int RecentLast { get; init; }

    /// <summary>The whole map's recent rate over its earlier one, net of the season.</summary>
    public required double Overall { get; init; }

    /// <summary>
    /// Whether the record was long enough to take a yearly season out. If not, a season reads as change.
    /// </summary>
    public required bool NetOfSeason { get; init; }

    /// <summary>What the reader should know of the comparison.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];
}
