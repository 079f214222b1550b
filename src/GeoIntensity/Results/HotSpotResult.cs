namespace GeoIntensity;

/// <summary>What a hot spot has beyond its entry in <see cref="CellLayer.Features"/>.</summary>
public sealed record HotSpot
{
    /// <summary>The share of the map's expected events, or harm, that it should hold.</summary>
    public required double Share { get; init; }

    /// <summary>Its busiest hours, such as <c>Fri and Sat 22:00-03:00</c>; null where its week is like the map's.</summary>
    public string? Peak { get; init; }

    /// <summary>A corridor's outermost cross streets, such as <c>Mill Road to High Street</c>; null where it has none.</summary>
    public string? Stretch { get; init; }
}

/// <summary>What picks within one budget went on to hold.</summary>
public sealed record BudgetOutcome
{
    /// <summary>The budget, in the unit of <see cref="HotSpotResult.Budget"/>.</summary>
    public required double Amount { get; init; }

    /// <summary>The share of the held-out events, or of their harm, that lay in the picks.</summary>
    public required double HitRate { get; init; }

    /// <summary>
    /// The same for picks by the plain past count, or harm. In place of discs, those are hexagons of the same area.
    /// </summary>
    public required double PastCountHitRate { get; init; }
}

/// <summary>How picks did when they were made again in the latest periods, each time from the periods before.</summary>
public sealed record HotSpotTrackRecord
{
    /// <summary>The number of periods that the picks were tried on.</summary>
    public required int Periods { get; init; }

    /// <inheritdoc cref="BudgetOutcome.HitRate"/>
    public required double HitRate { get; init; }

    /// <inheritdoc cref="BudgetOutcome.PastCountHitRate"/>
    public required double PastCountHitRate { get; init; }
}

/// <summary>The places that expect most within a budget, and what acting on them should catch.</summary>
public sealed record HotSpotResult
{
    /// <summary>What the spots are.</summary>
    public required HotSpotShape Shape { get; init; }

    /// <summary>The budget.</summary>
    public required Choice<HotSpotBudget> Budget { get; init; }

    /// <summary>In metres: a disc's width, or a corridor's least length; null for cells and junctions.</summary>
    public Choice<double>? SpotSize { get; init; }

    /// <summary>One entry for each of the layer's features, which are in the order of their ranks.</summary>
    public required IReadOnlyList<HotSpot> Spots { get; init; }

    /// <summary>The spots' share of the area, or of the streets' length.</summary>
    public required double SizeShare { get; init; }

    /// <summary>
    /// The share of the events, or of their harm, that they should go on to hold, net of the luck that had them picked.
    /// </summary>
    public required double ExpectedShare { get; init; }

    /// <summary>The share of the recorded events, or harm, that they hold, which flatters them.</summary>
    public required double PastShare { get; init; }

    /// <summary>Null where the record has only one period.</summary>
    public HotSpotTrackRecord? TrackRecord { get; init; }

    /// <summary>
    /// What smaller and larger budgets went on to hold, in rising order. Without a track record, the held-out events
    /// are random fifths of all, and with severities there are none.
    /// </summary>
    public IReadOnlyList<BudgetOutcome> ByBudget { get; init; } = [];
}
