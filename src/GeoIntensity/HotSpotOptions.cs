namespace GeoIntensity;

/// <summary>What to pick, and how much of it. Null leaves a choice to the data.</summary>
public sealed record HotSpotOptions
{
    /// <summary>How much can be acted on. Default: 5% of the area, or of the streets' length.</summary>
    public HotSpotBudget? Budget { get; init; }

    /// <summary>
    /// In metres: a disc's width (default 200, or another that suits the area and the locations), or on streets a
    /// corridor's least length (default 400). Not for the user's own cells, H3 cells or junctions.
    /// </summary>
    public double? SpotSize { get; init; }

    /// <summary>On streets: whether to pick junctions, and not corridors.</summary>
    public bool Junctions { get; init; }
}
