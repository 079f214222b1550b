namespace GeoIntensity.Statistics;

/// <summary>How often the ranges held when the latest periods were replayed, each from the periods before it.</summary>
public sealed record TrackRecord
{
    /// <summary>The number of periods replayed.</summary>
    public required int Periods { get; init; }

    /// <summary>The share of cells' counts that their tracked range held. The joined interval holds at least as many.</summary>
    public required double Coverage { get; init; }

    /// <summary>The same, for the tenth of cells with the highest expected counts in each period.</summary>
    public required double BusiestCoverage { get; init; }

    /// <summary>The share of the replayed periods' events that fell in that busiest tenth; null without events.</summary>
    public double? BusiestShare { get; init; }

    /// <summary>The share of them that the busiest tenth was expected to hold, given each period's total.</summary>
    public double? BusiestExpectedShare { get; init; }

    /// <summary>The share of periods whose total lay in its range.</summary>
    public required double TotalCoverage { get; init; }

    /// <summary>The share of the zones' counts that their ranges held; null without zones.</summary>
    public double? ZoneCoverage { get; init; }
}
