namespace GeoIntensity.Statistics;

/// <summary>A cell that is a street segment or a junction. Its length is its <see cref="CellCounts.Area"/>.</summary>
public sealed record StreetCell
{
    /// <summary>The arms of a junction; 0 for a segment.</summary>
    public int Arms { get; init; }

    /// <summary>A segment's road class, or those of a junction's arms. Empty where unknown.</summary>
    public IReadOnlyList<string> RoadClasses { get; init; } = [];

    /// <summary>Vehicles a day, where known.</summary>
    public double? Traffic { get; init; }

    /// <summary>The cells that it meets, by their index.</summary>
    public IReadOnlyList<int> Adjoining { get; init; } = [];

    /// <summary>
    /// A number for each stroke that it lies on: a street, followed straight through its junctions. A segment has one.
    /// </summary>
    public IReadOnlyList<int> Strokes { get; init; } = [];
}
