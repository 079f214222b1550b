namespace GeoIntensity.Statistics;

/// <summary>A district that is predicted beside the cells. Zones may overlap or leave gaps.</summary>
public sealed record ZoneCounts
{
    /// <summary>The cells that it touches, by their index in the table.</summary>
    public required IReadOnlyList<int> Cells { get; init; }

    /// <summary>For each of <see cref="Cells"/>, the share of the cell's area that lies in the zone.</summary>
    public required IReadOnlyList<double> Shares { get; init; }

    /// <summary>The events that lay in the zone itself and in an observed cell, by period, oldest first.</summary>
    public required IReadOnlyList<int> Counts { get; init; }

    /// <summary>Its events in a run of periods.</summary>
    internal long SumOf(int first, int length) => Enumerable.Range(first, length).Sum(period => (long)Counts[period]);
}
